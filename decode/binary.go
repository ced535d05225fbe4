package decode

import (
	"bytes"
	"compress/flate"
	"io"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/decode/internal/declared"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/codec"
)

// This file tells text from other bytes. The evidence is control characters: one
// in ten random bytes is one, and text in any encoding has a few strays at most.

const (
	// sniffBytes is how much of the input is looked at.
	sniffBytes = 4096

	// Text may have strayControls, and one more for each bytesPerControl.
	strayControls, bytesPerControl = 4, 24

	// headerBytes is how soon a binary format has a control character, in a length or a version.
	headerBytes = 32

	// padding is what fills up a file after its text. Ctrl-Z is how DOS ends one.
	padding = "\x00\x1a"

	unknownKind = "compressed or other binary data"
)

// binaryKind says what data looks like, or returns "" if that is text.
func binaryKind(data []byte, contentType string) string {
	if bytes.HasPrefix(data, []byte("%PDF-")) { // It may go on with any amount of text.
		return "a PDF document"
	}
	rest := bytes.TrimLeft(data, "\x00")
	if len(rest) == 0 && len(data) > strayControls {
		return "nothing but zero bytes"
	}
	// A few zero bytes may belong to a signature or to UTF-16BE, and so are kept.
	if mark, _ := cutBOM(rest); mark == codec.UTF8 || mark == codec.UTF16LE || len(data)-len(rest) > sniffBytes/2 {
		data = rest
	}
	head := data[:min(len(data), sniffBytes)]
	encoding, body := cutBOM(head)
	if encoding == "" {
		encoding = unmarkedUTF16(head)
	}
	if encoding == "" {
		encoding = codec.Name(declared.ByHeader(contentType))
	}
	switch encoding {
	case codec.UTF16LE, codec.UTF16BE, codec.UTF32LE, codec.UTF32BE:
		return kindOfWide(body, encoding)
	}
	return kindOfNarrow(body)
}

// kindOfNarrow is binaryKind for the start of an input whose encoding, whichever
// it is, has the control characters of ASCII.
func kindOfNarrow(head []byte) string {
	if startsWithTag(head) {
		return ""
	}
	if isShortCompressed(head) {
		return kindOrUnknown(head)
	}
	return kindByControls(head, head)
}

// kindOfWide is binaryKind for the start of an input that claims to be UTF-16 or UTF-32.
func kindOfWide(head []byte, encoding string) string {
	buffer := codec.NewBuffer()
	defer buffer.Release()
	text := buffer.Decode(head, encoding)
	if startsWithTag(text) {
		return ""
	}
	// Random units are seldom controls, but one in 32 is half of a surrogate pair.
	if bytes.Count(text, []byte(string(utf8.RuneError))) > strayControls+len(head)/256 {
		return kindOrUnknown(head)
	}
	return kindByControls(head, text)
}

// kindByControls judges head by the control characters in text, which is head in
// an encoding that extends ASCII.
func kindByControls(head, text []byte) string {
	content := bytes.TrimRight(bytes.TrimLeft(text, "\x00"), padding)
	if countControls(content) > strayControls+len(content)/bytesPerControl {
		return kindOrUnknown(head)
	}
	if unpadded := bytes.TrimRight(head, padding); countControls(unpadded[:min(len(unpadded), headerBytes)]) > 0 {
		return kindBySignature(head)
	}
	return ""
}

func kindOrUnknown(head []byte) string {
	if kind := kindBySignature(head); kind != "" {
		return kind
	}
	return unknownKind
}

// countControls counts the characters that text does not have. To those that the standard
// allows it adds the vertical tab, which office programs write for a line break.
// https://mimesniff.spec.whatwg.org/#binary-data-byte
func countControls(text []byte) (count int) {
	for _, c := range text {
		if c < ' ' && c != '\x1b' && c != '\v' && !ascii.IsSpace(c) {
			count++
		}
	}
	return count
}

// startsWithTag reports whether text, after a byte order mark, white space and NULs, has a
// whole tag name or the start of a comment, a doctype or an XML declaration. Less than that
// is too likely in random bytes.
func startsWithTag(text []byte) bool {
	_, text = cutBOM(text)
	rest, opens := bytes.CutPrefix(bytes.TrimLeft(text, "\x00"+ascii.Whitespace), []byte("<"))
	if !opens || bytes.HasPrefix(rest, []byte("!--")) {
		return opens
	}
	name := bytes.TrimLeft(rest, "!?/")
	end := 0
	for end < len(name) && (ascii.IsLetter(name[end]) || end > 0 && (ascii.IsDigit(name[end]) || name[end] == '-' || name[end] == ':')) {
		end++
	}
	return 0 < end && end < len(name) && ascii.EndsTagName(name[end])
}

// isShortCompressed knows the bodies in Brotli and deflate, which have no signature,
// that are too short for a count of their control characters to be sure.
func isShortCompressed(body []byte) bool {
	const shortBytes = 1024
	if len(body) < 5 || len(body) > shortBytes || countControls(body) == 0 {
		return false
	}
	return isShortBrotli(body) || inflatesToMarkup(body) || inflatesToMarkup(body[2:]) // zlib adds two bytes.
}

// isShortBrotli goes by the first three or four bytes, which hold the length.
// https://www.rfc-editor.org/rfc/rfc7932#section-9.2
func isShortBrotli(body []byte) bool {
	// What is too short to shrink is stored as it is, and an empty block ends the stream.
	const emptyLastBlock = 0x03
	if body[len(body)-1] == emptyLastBlock && (startsWithTag(body[3:]) || startsWithTag(body[4:])) {
		return true
	}
	// A small length has a high byte that is a control character. Text may start with
	// a stray one too, but then it has few others, or is UTF-8, or goes on with a tag.
	content := bytes.TrimRight(bytes.TrimLeft(body, "\x00"), padding)
	return len(content) > 4 && countControls(content[1:4]) > 0 && countControls(content) > len(content)/48 &&
		!utf8.Valid(content) && !bytes.Contains(content, []byte("</"))
}

// inflatesToMarkup reports whether body is a deflate stream whose content starts with a tag.
func inflatesToMarkup(body []byte) bool {
	content, err := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(body)), sniffBytes))
	return err == nil && startsWithTag(content)
}
