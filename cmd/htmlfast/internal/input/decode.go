package input

import (
	"bytes"
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/internal/codec"
)

const (
	utf8Mark, utf16LEMark = "\xef\xbb\xbf", "\xff\xfe"

	endPadding = "\x00\x1a" // Ctrl-Z is how DOS ends a file.
)

// A decoding is a file's text, without any padding.
type decoding struct {
	text, encoding string
	isLossy        bool // invalid bytes became U+FFFD
}

// decode takes the label of the encoding that came with data, or "". It refuses a binary file.
// It allows for padding where decoding would spoil it: before a byte order mark, or after the
// last whole unit of UTF-16 or UTF-32.
func (r *Reader) decode(data []byte, label string) (decoding, error) {
	if rest := bytes.TrimLeft(data, "\x00"); bytes.HasPrefix(rest, []byte(utf8Mark)) || bytes.HasPrefix(rest, []byte(utf16LEMark)) {
		data = rest
	}
	contentType := ""
	if given := strings.TrimSpace(cmp.Or(r.Charset, label)); codec.Name(given) != "" {
		contentType = "text/html; charset=" + given
	}
	text, encoding, err := decode.Read(bytes.NewReader(data), contentType, len(data))
	if err == nil && r.Charset != "" && encoding != codec.Name(r.Charset) {
		text, encoding, err = decode.BytesAs(data, r.Charset) // The user also overrules what looks like UTF-16.
	}
	if err != nil {
		return decoding{}, err
	}
	if odd := len(data) % unitSize(encoding); odd > 0 && len(bytes.Trim(data[len(data)-odd:], endPadding)) == 0 {
		data = data[:len(data)-odd]
		text = strings.TrimSuffix(text, string(utf8.RuneError))
	}
	return decoding{strings.TrimRight(strings.TrimLeft(text, "\x00"), endPadding), encoding, isLossy(data, text, encoding)}, nil
}

func unitSize(encoding string) int {
	switch encoding {
	case codec.UTF16LE, codec.UTF16BE:
		return 2
	case codec.UTF32LE, codec.UTF32BE:
		return 4
	}
	return 1
}

// isLossy reports whether decoding data into text replaced invalid bytes.
func isLossy(data []byte, text, encoding string) bool {
	// Looking for the first byte alone is much quicker, and it is rare in most languages.
	const replacement = string(utf8.RuneError)
	first := strings.IndexByte(text, replacement[0])
	return first >= 0 && strings.Contains(text[first:], replacement) && codec.Replaces(data, encoding)
}
