// Package decode turns HTML in any encoding of the web into the UTF-8 that
// package fastpath takes. It stands apart so that the parser links no encoding
// tables.
//
// The text that it returns is always valid UTF-8: a byte sequence that is invalid
// in the chosen encoding becomes U+FFFD. Line ends stay as they are, and the
// parser normalizes them. Encodings have the lower-case names of
// https://encoding.spec.whatwg.org/#names-and-labels.
package decode

import (
	"bytes"
	"fmt"

	"github.com/htmlfast/htmlfast/decode/internal/detect"
	"github.com/htmlfast/htmlfast/internal/codec"
	"github.com/htmlfast/htmlfast/internal/declared"
)

// Bytes returns data as UTF-8, and the name of the encoding that it was in.
// contentType is an HTTP Content-Type header, or empty. The first of these decides:
//
//  1. a byte order mark, which is removed;
//  2. the zero bytes of UTF-16 that has no such mark;
//  3. the charset in contentType;
//  4. the first meta tag that names an encoding, in the head or the first 1024 bytes;
//  5. an XML declaration;
//  6. UTF-8, if data is more than ASCII and is mostly valid UTF-8;
//  7. a meta tag further on;
//  8. the encoding in which a sample of data reads most like a language, with
//     the benefit of the doubt for windows-1252. Plain ASCII is UTF-8.
//
// As in a browser, an unknown name in the header or a meta tag is passed over. The
// only error is for an encoding that the web has banned, such as ISO-2022-KR.
func Bytes(data []byte, contentType string) (text, encoding string, err error) {
	if encoding, rest := cutBOM(data); encoding != "" {
		return codec.Decode(rest, encoding), encoding, nil
	}
	return convertAs(data, labelOf(data, contentType))
}

// BytesAs is [Bytes] for a caller who knows the encoding, by any of its labels,
// such as "latin1" or "Shift_JIS". An unknown label is an error that names it. As
// in a browser, only a byte order mark overrules the caller.
func BytesAs(data []byte, label string) (text, encoding string, err error) {
	if codec.Name(label) == "" {
		return "", "", fmt.Errorf("decode: unknown encoding %q", label)
	}
	if encoding, rest := cutBOM(data); encoding != "" {
		return codec.Decode(rest, encoding), encoding, nil
	}
	return convertAs(data, label)
}

// labelOf returns a known label.
func labelOf(data []byte, contentType string) string {
	if label := unmarkedUTF16(data); label != "" {
		return label
	}
	if label := declared.ByHeader(contentType); label != "" {
		return label
	}
	if label := declared.Early(data); label != "" {
		return label
	}
	if detect.IsUTF8(data) {
		return codec.UTF8
	}
	// What is left may be about a quoted mail, so it cannot get the page refused,
	// nor make UTF-8 of what is none.
	switch label := declared.Anywhere(data); codec.Name(label) {
	case "", codec.UTF8, codec.Replacement:
		return detect.Encoding(data)
	default:
		return label
	}
}

func convertAs(data []byte, label string) (text, encoding string, err error) {
	encoding = codec.Name(label)
	if encoding == codec.Replacement {
		return "", "", fmt.Errorf("decode: encoding %q is not supported", label)
	}
	return codec.Decode(data, encoding), encoding, nil
}

func cutBOM(data []byte) (encoding string, rest []byte) {
	for _, bom := range [...]struct{ mark, encoding string }{
		{"\xff\xfe\x00\x00", codec.UTF32LE}, {"\x00\x00\xfe\xff", codec.UTF32BE},
		{"\xef\xbb\xbf", codec.UTF8}, {"\xff\xfe", codec.UTF16LE}, {"\xfe\xff", codec.UTF16BE},
	} {
		if rest, ok := bytes.CutPrefix(data, []byte(bom.mark)); ok {
			return bom.encoding, rest
		}
	}
	return "", data
}
