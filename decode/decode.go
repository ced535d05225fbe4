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
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

const (
	utf8Name    = "utf-8"
	utf16LE     = "utf-16le"
	utf16BE     = "utf-16be"
	windows1252 = "windows-1252"

	// replacement stands for ISO-2022-KR, HZ and others that the web has banned.
	// Its decoder turns a whole input into one U+FFFD.
	replacement = "replacement"
)

// Bytes returns data as UTF-8, and the name of the encoding that it was in.
// contentType is an HTTP Content-Type header, or empty. The first of these decides:
//
//  1. a byte order mark, which is removed;
//  2. the zero bytes of UTF-16 that has no such mark;
//  3. the charset in contentType;
//  4. the first meta tag that names an encoding, however far into data;
//  5. UTF-8, if all of data is valid UTF-8;
//  6. windows-1252.
//
// As in a browser, an unknown name in the header or a meta tag is passed over. The
// only error is for an encoding that the web has banned, such as ISO-2022-KR.
func Bytes(data []byte, contentType string) (text, encoding string, err error) {
	if encoding, rest := cutBOM(data); encoding != "" {
		return convert(rest, encoding)
	}
	return convert(data, detect(data, contentType))
}

// BytesAs is [Bytes] for a caller who knows the encoding, by any of its labels,
// such as "latin1" or "Shift_JIS". An unknown label is an error that names it. As
// in a browser, only a byte order mark overrules the caller.
func BytesAs(data []byte, label string) (text, encoding string, err error) {
	if encoding = canonical(label); encoding == "" {
		return "", "", fmt.Errorf("decode: unknown encoding %q", label)
	}
	if marked, rest := cutBOM(data); marked != "" {
		return convert(rest, marked)
	}
	return convert(data, label)
}

// detect returns a known label.
func detect(data []byte, contentType string) string {
	if label := unmarkedUTF16(data); label != "" {
		return label
	}
	if label := headerLabel(contentType); canonical(label) != "" {
		return label
	}
	if label := metaLabel(data); label != "" {
		return label
	}
	if utf8.Valid(data) {
		return utf8Name
	}
	return windows1252
}

// canonical returns the name of the encoding that has a label, or "".
func canonical(label string) string {
	_, name := charset.Lookup(label)
	return name
}

func convert(data []byte, label string) (text, encoding string, err error) {
	encoding = canonical(label)
	codec, err := htmlindex.Get(label)
	if err != nil || encoding == replacement {
		return "", "", fmt.Errorf("decode: encoding %q is not supported", label)
	}
	if encoding == utf8Name && utf8.Valid(data) {
		return string(data), encoding, nil
	}
	if table, ok := codec.(*charmap.Charmap); ok {
		return convertSingleBytes(data, table), encoding, nil
	}
	converted, err := codec.NewDecoder().Bytes(data)
	if err != nil {
		return "", "", fmt.Errorf("decode: reading %s: %w", encoding, err)
	}
	return string(converted), encoding, nil
}

// convertSingleBytes gives an unassigned byte from 0x80 to 0x9f the control
// character of that number, as the standard does. The table's decoder would lose it.
func convertSingleBytes(data []byte, table *charmap.Charmap) string {
	var text strings.Builder
	text.Grow(len(data) + len(data)/8)
	for _, c := range data {
		r := table.DecodeByte(c)
		if r == utf8.RuneError && c < 0xa0 {
			r = rune(c)
		}
		text.WriteRune(r)
	}
	return text.String()
}

func cutBOM(data []byte) (encoding string, rest []byte) {
	for _, bom := range [...]struct{ mark, encoding string }{
		{"\xef\xbb\xbf", utf8Name}, {"\xff\xfe", utf16LE}, {"\xfe\xff", utf16BE},
	} {
		if rest, ok := bytes.CutPrefix(data, []byte(bom.mark)); ok {
			return bom.encoding, rest
		}
	}
	return "", data
}
