package sanitize

import (
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/css"
)

// checkStyle returns the declarations that are allowed, and whether those are all.
func (v *valueRules) checkStyle(style string) (checked string, isWhole bool) {
	var kept []string
	for isWhole = true; style != ""; {
		declaration, rest, isPlain := css.NextDeclaration(style)
		property, value, _ := strings.Cut(declaration, ":")
		property, style = ascii.ToLower(css.TrimSpace(property)), rest
		value, isImportant := css.CutImportant(value)
		switch {
		case !isPlain || !slices.Contains(v.properties, property) || !isPlainValue(value):
			isWhole = isWhole && declaration == ""
		case isImportant:
			kept = append(kept, property+": "+value+" !important")
		default:
			kept = append(kept, property+": "+value)
		}
	}
	return strings.Join(kept, "; "), isWhole
}

// plainFunctions load nothing and run nothing.
var plainFunctions = []string{"rgb", "rgba", "hsl", "hsla", "hwb", "lab", "lch", "oklab", "oklch", "calc", "min", "max", "clamp"}

// isPlainValue reports whether a value has only words, numbers, closed strings and plainFunctions.
// It allows no byte that could start an escape, a comment, a block or another declaration.
func isPlainValue(value string) bool {
	depth, word, quote := 0, 0, byte(0) // word is where the current one starts
	for i := range len(value) {
		switch c := value[i]; {
		case ascii.IsLetter(c), ascii.IsDigit(c), c == '-', c == '_', c >= 0x80:
			continue
		case c == quote && quote != 0:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		case quote == 0 && c == '(' && (slices.Contains(plainFunctions, ascii.ToLower(value[word:i])) || word == i && depth > 0):
			depth++
		case quote == 0 && c == ')' && depth > 0:
			depth--
		case c == '*' && depth > 0 && value[i-1] != '/':
		case strings.IndexByte(" #%.,+/", c) < 0 && (quote != 0 || !ascii.IsSpace(c)):
			return false
		}
		word = i + 1
	}
	return value != "" && depth == 0 && quote == 0
}
