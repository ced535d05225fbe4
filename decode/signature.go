package decode

import (
	"bytes"
	"net/http"
)

// kindBySignature names the format that data starts like, or returns "". Text can
// start so too, as "BMW" does like a BMP picture, so this alone refuses nothing.
func kindBySignature(data []byte) string {
	if kind, ok := kindOfType[http.DetectContentType(data)]; ok {
		return kind
	}
	for _, s := range otherSignatures {
		if bytes.HasPrefix(data[min(len(data), s.offset):], []byte(s.mark)) {
			return s.kind
		}
	}
	return ""
}

// kindOfType puts into words the binary types that package http knows.
var kindOfType = map[string]string{
	"image/png":                    "a PNG picture",
	"image/jpeg":                   "a JPEG picture",
	"image/gif":                    "a GIF picture",
	"image/webp":                   "a WebP picture",
	"image/bmp":                    "a BMP picture",
	"image/x-icon":                 "an icon",
	"audio/mpeg":                   "an MP3 sound",
	"audio/wave":                   "a WAV sound",
	"audio/aiff":                   "an AIFF sound",
	"audio/midi":                   "a MIDI file",
	"application/ogg":              "an Ogg file",
	"video/webm":                   "a WebM or Matroska video",
	"video/avi":                    "an AVI video",
	"font/woff":                    "a WOFF font",
	"font/woff2":                   "a WOFF2 font",
	"font/otf":                     "an OpenType font",
	"font/ttf":                     "a TrueType font",
	"application/zip":              "a ZIP archive, or a document in one such as .docx or .epub",
	"application/x-rar-compressed": "a RAR archive",
	"application/x-gzip":           "compressed gzip data",
	"application/wasm":             "a WebAssembly module",
}

// otherSignatures are those that package http lacks: the bytes by which a kind of
// file is known, and where they stand.
var otherSignatures = []struct {
	offset     int
	mark, kind string
}{
	{4, "ftypavif", "an AVIF picture"},
	{4, "ftypheic", "a HEIC picture"},
	{4, "ftyp", "an MP4 or QuickTime file"},
	{0, "II*\x00", "a TIFF picture"},
	{0, "MM\x00*", "a TIFF picture"},
	{0, "\xd0\xcf\x11\xe0", "an Office document or an Outlook message"},
	{0, "bplist0", "a binary property list, such as Safari's .webarchive"},
	{0, "SQLite format 3", "an SQLite database"},
	{257, "ustar", "a tar archive"},
	{0, "7z\xbc\xaf", "a 7z archive"},
	{4, "1AY&SY", "compressed bzip2 data"},
	{0, "\xfd7zXZ", "compressed xz data"},
	{0, "\x28\xb5\x2f\xfd", "compressed Zstandard data"},
	{0, "\x7fELF", "a program"},
	{0, "\xcf\xfa\xed\xfe", "a program"},
	{0, "MZ", "a Windows program"},
}
