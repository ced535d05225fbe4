package charref

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// The bounds on a name, with its '&' and without its ';'.
const (
	shortestName = len("&lt")
	longestName  = len("&CounterClockwiseContourIntegral")
	longestBare  = len("&frac12") // of those that need no ';'
)

func named(s string, inAttribute bool) Reference {
	end := 1
	for end < len(s) && end <= longestName && (ascii.IsLetter(s[end]) || ascii.IsDigit(s[end])) {
		end++
	}
	if end < shortestName {
		return Reference{}
	}
	if end < len(s) && s[end] == ';' {
		if r := terminated(s[:end+1]); r.Length != 0 || inAttribute {
			return r
		}
	}
	if inAttribute {
		// There, "&copy=1" and "&copyright" are parts of a URL.
		if end > longestBare || end < len(s) && s[end] == '=' {
			return Reference{}
		}
		return bare(s[:end])
	}
	for end = min(end, longestBare); end >= shortestName; end-- {
		if r := bare(s[:end]); r.Length != 0 {
			return r
		}
	}
	return Reference{}
}

// bare takes '&' and a name without a ';'.
func bare(s string) Reference {
	if c, ok := bareNames[s[1:]]; ok {
		return Reference{First: c, Length: len(s)}
	}
	return Reference{}
}

// bareNames are the names that need no ';': those of markup's own characters, and
// those of Latin-1, which are here in the order of their codes.
var bareNames = func() map[string]rune {
	names := map[string]rune{
		"amp": '&', "lt": '<', "gt": '>', "quot": '"',
		"AMP": '&', "LT": '<', "GT": '>', "QUOT": '"', "COPY": '©', "REG": '®',
	}
	const latin1 = `
		nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr
		deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest
		Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml
		ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig
		agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml
		eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml`
	code := '\u00a0'
	for name := range strings.FieldsSeq(latin1) {
		names[name] = code
		code++
	}
	return names
}()
