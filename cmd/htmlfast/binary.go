package main

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// A signature is the bytes by which a kind of file is known, and where they stand.
type signature struct {
	offset     int
	mark, kind string
}

var signatures = []signature{
	{0, "\x89PNG", "a PNG picture"},
	{0, "\xff\xd8\xff", "a JPEG picture"},
	{0, "GIF8", "a GIF picture"},
	{8, "WEBP", "a WebP picture"},
	{4, "ftypavif", "an AVIF picture"},
	{4, "ftypheic", "a HEIC picture"},
	{0, "II*\x00", "a TIFF picture"},
	{0, "MM\x00*", "a TIFF picture"},
	{0, "BM", "a BMP picture"},
	{0, "\x00\x00\x01\x00", "an icon"},
	{4, "ftyp", "an MP4 or QuickTime file"},
	{0, "\x1a\x45\xdf\xa3", "a WebM or Matroska video"},
	{0, "OggS", "an Ogg file"},
	{0, "ID3", "an MP3 sound"},
	{8, "WAVE", "a WAV sound"},
	{0, "wOFF", "a WOFF font"},
	{0, "wOF2", "a WOFF2 font"},
	{0, "OTTO", "an OpenType font"},
	{0, "\x00\x01\x00\x00\x00", "a TrueType font"},
	{0, "PK\x03\x04", "a ZIP archive, or a document in one such as .docx or .epub"},
	{0, "\xd0\xcf\x11\xe0", "an Office document or an Outlook message"},
	{0, "bplist0", "a binary property list, such as Safari's .webarchive"},
	{0, "SQLite format 3", "an SQLite database"},
	{257, "ustar", "a tar archive"},
	{0, "7z\xbc\xaf", "a 7z archive"},
	{0, "Rar!", "a RAR archive"},
	{0, gzipMark, "gzip data inside gzip data"},
	{4, "1AY&SY", "bzip2 data"},
	{0, "\xfd7zXZ", "xz data"},
	{0, "\x28\xb5\x2f\xfd", "Zstandard data"},
	{0, "\x7fELF", "a program"},
	{0, "\xcf\xfa\xed\xfe", "a program"},
	{0, "MZ", "a Windows program"},
	{0, "\x00asm", "a WebAssembly module"},
}

const (
	sniffBytes = 4096

	// One in ten random bytes is a control character. Text has a few strays at most.
	strayControls, bytesPerControl = 4, 24
)

// refuseBinary returns an error that says what data is, unless that is text in
// the given encoding or, without one, in any.
func refuseBinary(data []byte, charset string) error {
	if kind := binaryKind(data, charset); kind != "" {
		return fmt.Errorf("this is %s, not HTML", kind)
	}
	return nil
}

func binaryKind(data []byte, charset string) string {
	if bytes.HasPrefix(data, []byte("%PDF-")) { // It may start with any amount of text.
		return "a PDF document"
	}
	switch rest := bytes.TrimLeft(data, "\x00"); {
	case len(rest) == 0 && len(data) > strayControls:
		return "nothing but zero bytes"
	case len(data)-len(rest) > sniffBytes/2:
		data = rest
	}
	head := data[:min(len(data), sniffBytes)]
	text, _, err := decodeAs(head, charset)
	// Only text declares an encoding. Text may also start like a signature, as "BMW" does.
	if err != nil || countControls(text) == 0 || startsWithTag(text) {
		return ""
	}
	for _, s := range signatures {
		if bytes.HasPrefix(head[min(len(head), s.offset):], []byte(s.mark)) {
			return s.kind
		}
	}
	if countControls(unpadded(text)) > strayControls+len(bytes.Trim(head, "\x00"))/bytesPerControl {
		return "binary data"
	}
	return ""
}

// countControls counts the characters that text does not have.
// https://mimesniff.spec.whatwg.org/#binary-data-byte
func countControls(text string) (count int) {
	for _, c := range []byte(text) {
		if c < ' ' && c != '\x1b' && !ascii.IsSpace(c) {
			count++
		}
	}
	return count
}

// startsWithTag wants two characters of a name or a tag's end after the '<', since
// less is too likely in random bytes.
func startsWithTag(text string) bool {
	rest, opens := strings.CutPrefix(strings.TrimLeft(text, "\x00"+ascii.Whitespace), "<")
	if !opens || len(rest) < 2 {
		return false
	}
	return (ascii.IsLetter(rest[0]) || rest[0] == '!' || rest[0] == '?') &&
		(ascii.IsLetter(rest[1]) || ascii.IsDigit(rest[1]) || ascii.EndsTagName(rest[1]) || rest[1] == '-')
}
