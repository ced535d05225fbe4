// Package doctype applies the internal subset of an XML doctype, which is the part in brackets
// of <!DOCTYPE html [<!ENTITY shop "The Tea Room">]>. HTML has no such thing.
package doctype

import (
	"regexp"
	"strings"

	"github.com/htmlfast/htmlfast/html"
)

// The limits on what entities can cost. All that is read of their values, at every level,
// may be growthFactor times the length of the text, plus growthAllowance.
const (
	growthFactor    = 4
	growthAllowance = 1 << 20
	maxDepth        = 32
)

const quoted = `"[^"]*"|'[^']*'`

var (
	// prolog matches up to the end of a doctype and captures its name with any addresses, and its subset with
	// the brackets. Within a string, a comment or an instruction, a bracket starts and ends nothing.
	prolog = regexp.MustCompile(`\A(?s)(?:[\s\x{feff}]|<\?[^>]*>|<!--(?:[^-]|-[^-]|--+[^->])*--+>)*<!(?i:doctype)((?:` + quoted + `|[^"'\[>])*)` +
		`(\[(?:` + quoted + `|<!--.*?-->|<\?.*?\?>|.)*?\]\s*|)>`)

	// declaration captures the name of a general entity, and its value unless that is in another file.
	declaration = regexp.MustCompile(`(?s)<!--.*?(?:-->|\z)|<!ENTITY\s+([^\s%]+)\s+(` + quoted + `)?|` + quoted)

	entityReference    = regexp.MustCompile(`\A&[A-Za-z_][\w.:-]*;\z`)
	characterReference = regexp.MustCompile(`&#(?:[0-9]+|x[0-9a-fA-F]+);`)
)

// ApplySubset returns text without its internal subset, and with the entities which that defines
// replaced. Every line keeps its number. A reference stays as it is if its entity is defined elsewhere,
// refers to itself, or would pass the limits; unreplaced is then the name in the first such reference.
func ApplySubset(text string) (applied, unreplaced string) {
	match := prolog.FindStringSubmatchIndex(text)
	if match == nil {
		return text, ""
	}
	before, subset, after := text[:match[2]], text[match[4]:match[5]], text[match[5]:]
	e := expander{entities: entitiesIn(subset), budget: growthAllowance + growthFactor*int64(len(text))}
	e.out = append(e.out, before...)
	e.out = append(e.out, strings.ReplaceAll(text[match[2]:match[3]], ">", "%3E")...) // HTML would end the doctype there.
	e.out = append(e.out, LineBreaksOf(subset)...)
	e.expand(after, 0)
	return string(e.out), e.unreplaced
}

// LineBreaksOf returns the CRs and LFs of s.
func LineBreaksOf(s string) string {
	return strings.Map(func(c rune) rune {
		if c == '\n' || c == '\r' {
			return c
		}
		return -1
	}, s)
}

type entity struct {
	value      string
	isExternal bool
}

// A value that is text may be used between either kind of quotes. Neither kind of value may add a line.
var (
	textEscaper = strings.NewReplacer(`"`, "&quot;", "'", "&#39;", "\r\n", "&#10;", "\n", "&#10;", "\r", "&#10;")
	lineJoiner  = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ")
)

func entitiesIn(subset string) map[string]entity {
	entities := map[string]entity{}
	for _, match := range declaration.FindAllStringSubmatch(subset, -1) {
		name, literal := match[1], match[2]
		switch _, isRepeated := entities[name]; {
		case isRepeated, name == "", name == "amp", name == "lt", name == "gt", name == "quot", name == "apos":
		case literal == "":
			entities[name] = entity{isExternal: true}
		default:
			value := characterReference.ReplaceAllStringFunc(literal[1:len(literal)-1], html.UnescapeString)
			if strings.Contains(value, "<") {
				entities[name] = entity{value: lineJoiner.Replace(value)}
			} else {
				entities[name] = entity{value: textEscaper.Replace(value)}
			}
		}
	}
	return entities
}
