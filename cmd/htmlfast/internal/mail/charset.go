package mail

import (
	"encoding/base64"
	"regexp"
	"strings"
	"unicode/utf16"

	"golang.org/x/text/encoding/ianaindex"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/codec"
)

// InWebEncoding returns the part with a Charset that browsers know, or with none. Mail has
// more labels than the web, and a few more encodings, which are converted to UTF-8.
// It reports false if the label is unknown.
func (p Part) InWebEncoding() (converted Part, ok bool) {
	label := labelIn.FindString(ascii.ToLower(p.Charset))
	key := labelKey(label)
	p.Charset = codec.Name(label)
	if p.Charset == "" {
		p.Charset = webEncodingOf(key)
	}
	switch {
	case key == "", key == "usascii", key == "ascii", key == "ansix3.41968":
		p.Charset = "" // Programs write this by default. It says nothing of any byte beyond ASCII.
	case strings.HasSuffix(key, "utf7"), key == "cp65000":
		p.Body, p.Charset = fromUTF7(p.Body), codec.UTF8
	case p.Charset == "", p.Charset == codec.Replacement:
		other, err := ianaindex.IANA.Encoding(label)
		if err != nil {
			other, err = ianaindex.IANA.Encoding(key)
		}
		if err != nil || other == nil {
			return p, p.Charset != ""
		}
		p.Body, _ = other.NewDecoder().Bytes(p.Body) // A decoder replaces what is invalid.
		p.Charset = codec.UTF8
	}
	return p, true
}

var (
	labelIn        = regexp.MustCompile(`[a-z0-9][^"',;(]*[a-z0-9]`) // without any quotes or comment
	punctuation    = strings.NewReplacer("-", "", "_", "", " ", "")
	codePagePrefix = regexp.MustCompile(`\A(?:windows|win|ms|ibm)([0-9]+)\z`)
)

// labelKey reduces the spellings of a label to one: "x-windows-949" and "MS_949" give "cp949".
func labelKey(label string) string {
	return codePagePrefix.ReplaceAllString(punctuation.Replace(strings.TrimPrefix(label, "x-")), "cp$1")
}

// webLabels holds the keys that are no label of the web themselves.
var webLabels = map[string]string{
	"cp932": "shift_jis", "cp943": "shift_jis", "shiftjis": "shift_jis", "windows31j": "shift_jis", "sjiswin": "shift_jis",
	"eucjp": "euc-jp", "eucjpms": "euc-jp", "eucjpwin": "euc-jp", "cp20932": "euc-jp", "cp51932": "euc-jp",
	"iso2022jp": "iso-2022-jp", "iso2022jp1": "iso-2022-jp", "iso2022jp2": "iso-2022-jp", "iso2022jpms": "iso-2022-jp",
	"cp50220": "iso-2022-jp", "cp50221": "iso-2022-jp", "cp50222": "iso-2022-jp",
	"cp949": "euc-kr", "cp51949": "euc-kr", "euckr": "euc-kr", "uhc": "euc-kr", "ksc56011987": "euc-kr",
	"cp936": "gbk", "euccn": "gbk", "cp54936": "gb18030", "cp950": "big5", "big5hkscs": "big5",
	"cp874": "windows-874", "tis620": "windows-874", "cp20866": "koi8-r", "koi8r": "koi8-r", "koi8u": "koi8-u",
	"cp10000": "macintosh", "macroman": "macintosh", "maccyrillic": "x-mac-cyrillic",
	"latin9": "iso-8859-15", "cp65001": "utf-8", "utf8mb4": "utf-8",
}

func webEncodingOf(key string) string {
	if label, ok := webLabels[key]; ok {
		return codec.Name(label)
	}
	return codec.Name(key) // As "cp1250", "iso88592" and "latin1" are.
}

// utf7Run matches UTF-16 in base64, between a '+' and an optional '-'.
var utf7Run = regexp.MustCompile(`\+(?:[A-Za-z0-9+/]+-?|-)`)

// fromUTF7 converts to UTF-8, as RFC 2152 defines it.
func fromUTF7(data []byte) []byte {
	return utf7Run.ReplaceAllFunc(data, func(run []byte) []byte {
		digits := strings.TrimSuffix(string(run[1:]), "-")
		if digits == "" {
			return []byte("+")
		}
		pairs, err := base64.RawStdEncoding.DecodeString(digits)
		if err != nil || len(pairs) < 2 {
			return run
		}
		units := make([]uint16, len(pairs)/2)
		for i := range units {
			units[i] = uint16(pairs[2*i])<<8 | uint16(pairs[2*i+1])
		}
		return []byte(string(utf16.Decode(units)))
	})
}
