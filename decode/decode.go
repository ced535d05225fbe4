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
	"unsafe"

	"github.com/htmlfast/htmlfast/decode/internal/declared"
	"github.com/htmlfast/htmlfast/decode/internal/detect"
	"github.com/htmlfast/htmlfast/internal/codec"
	"github.com/htmlfast/htmlfast/simd"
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
	label := earlyLabel(data, contentType)
	if label != "" {
		return convertAs(data, label)
	}
	isASCII, mayBeUTF8 := detect.FirstLook(data)
	if mayBeUTF8 {
		if text, ok := simd.CloneUTF8(view(data)); ok {
			return text, codec.UTF8, nil
		}
	}
	return convertAs(data, lateLabel(data, isASCII))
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

// earlyLabel returns the known label that the first five rules give, or "".
func earlyLabel(data []byte, contentType string) string {
	if label := unmarkedUTF16(data); label != "" {
		return label
	}
	if label := declared.ByHeader(contentType); label != "" {
		return label
	}
	return declared.Early(view(data))
}

// lateLabel returns the known label that the other rules give, for data that is
// either ASCII or no valid UTF-8.
func lateLabel(data []byte, isASCII bool) string {
	if !isASCII && detect.IsUTF8(data) {
		return codec.UTF8
	}
	// A meta tag this far on may be that of a quoted mail. So it cannot get the page
	// refused, nor make UTF-8 of what is none.
	label := declared.Anywhere(view(data))
	switch name := codec.Name(label); {
	case name != "" && name != codec.UTF8 && name != codec.Replacement:
		return label
	case !isASCII:
		return detect.Encoding(data)
	case detect.IsISO2022JP(data):
		return codec.ISO2022JP
	}
	return codec.UTF8
}

// view returns data as a string without a copy. That is sound for a call whose results are
// not kept once decoding is over.
func view(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }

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
