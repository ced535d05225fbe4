package layout

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
)

// Styled returns s, the text of node i, in the letters that its flags call for.
func (w *Walker) Styled(i uint32, s string, f Flags) string {
	if f&transformFlags != 0 {
		s = w.transform(i, s, f)
	}
	if f&italic != 0 {
		s = asItalic(s)
	}
	return s
}

// transform returns the text of node i with text-transform applied.
// https://drafts.csswg.org/css-text/#text-transform-property
func (w *Walker) transform(i uint32, s string, f Flags) string {
	if f&transformFlags == capitalized {
		return capitalize(s, w.characterBefore(i))
	}
	var special unicode.SpecialCase
	if strings.ContainsAny(s, "iIİ") && w.isTurkish(i) {
		special = unicode.TurkishCase
	}
	if f&transformFlags == upperCase {
		return strings.ToUpperSpecial(special, longUpperCases.Replace(s))
	}
	if special == nil {
		s = strings.ReplaceAll(s, "İ", "i\u0307")
	}
	return strings.ToLowerSpecial(special, withFinalSigmas(s))
}

// longUpperCases has the Latin letters whose upper case is more than one letter.
var longUpperCases = strings.NewReplacer("ß", "SS", "ŉ", "ʼN", "ǰ", "J\u030c", "ﬀ", "FF", "ﬁ", "FI", "ﬂ", "FL", "ﬃ", "FFI", "ﬄ", "FFL", "ﬅ", "ST", "ﬆ", "ST")

// withFinalSigmas gives each capital sigma that ends a word the small form for that place.
func withFinalSigmas(s string) string {
	if !strings.Contains(s, "Σ") {
		return s
	}
	letters := []rune(s)
	for i := 1; i < len(letters); i++ {
		if letters[i] == 'Σ' && unicode.IsLetter(letters[i-1]) && (i+1 == len(letters) || !unicode.IsLetter(letters[i+1])) {
			letters[i] = 'ς'
		}
	}
	return string(letters)
}

// isTurkish reports whether the language of node i has a dotted and a dotless i.
func (w *Walker) isTurkish(i uint32) bool {
	const mostAncestors = 64 // This keeps the cost for each text constant.
	for range mostAncestors {
		i = w.Nodes[i].Parent
		if i == 0 {
			break
		}
		if len(w.Tree.Attributes(&w.Nodes[i])) > fewAttributes {
			continue
		}
		if language, ok := w.attribute(i, "lang"); ok {
			language, _, _ = strings.Cut(language[:min(len(language), 3)], "-")
			return ascii.EqualFold(language, "tr") || ascii.EqualFold(language, "az")
		}
	}
	return false
}

// capitalize puts the first letter of each word in title case. previous is the character before s.
func capitalize(s string, previous rune) string {
	var out strings.Builder
	out.Grow(len(s))
	inWord, afterLetter := isWordCharacter(previous), unicode.IsLetter(previous)
	for i, r := range s {
		_, size := utf8.DecodeRuneInString(s[i:])
		if title := unicode.ToTitle(r); !inWord && title != r {
			out.WriteRune(title)
		} else {
			out.WriteString(s[i : i+size])
		}
		// An apostrophe after a letter does not end the word, as in "it's".
		inWord = isWordCharacter(r) || afterLetter && (r == '\'' || r == '’' || r == '‘' || r == '·')
		afterLetter = unicode.IsLetter(r)
	}
	return out.String()
}

func isWordCharacter(r rune) bool {
	isIdeographic := r >= 0x2e80 && !unicode.Is(unicode.Latin, r)
	return r == '_' || r == '\u00ad' || !isIdeographic && unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
}

// characterBefore returns the last character of the text before text node i, if only the tags
// of inline elements stand between them, and otherwise a space.
func (w *Walker) characterBefore(i uint32) rune {
	const mostNodes = 16 // This keeps the cost for each text constant.
	place := i
	for j := i - 1; j > 0 && i-j <= mostNodes; j-- {
		n := &w.Nodes[j]
		if n.Kind == store.Element && !w.isInline(j) {
			break
		}
		if n.Kind != store.Text {
			continue
		}
		for parent := n.Parent; w.Nodes[parent].End <= place; parent = w.Nodes[parent].Parent {
			if j-parent > mostNodes || !w.isInline(parent) {
				return ' '
			}
		}
		r, _ := utf8.DecodeLastRuneInString(w.Tree.String(n.Content))
		return r
	}
	return ' '
}

func (w *Walker) isInline(i uint32) bool { return w.boxOf(i, Context{}).Level == Inline }
