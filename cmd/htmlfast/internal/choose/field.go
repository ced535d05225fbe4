package choose

import (
	"errors"
	"strings"

	"github.com/htmlfast/htmlfast/dom"
)

// A Field is a value to take from each match: text, or else an attribute.
type Field struct {
	Name      string
	selector  *dom.Selector // nil for the match itself
	attribute string
}

// ParseField reads NAME=CSS or NAME=CSS@ATTR, in which CSS may be empty.
func ParseField(text string) (Field, error) {
	name, css, found := strings.Cut(text, "=")
	if !found || name == "" || strings.ContainsAny(name, "[(") {
		return Field{}, errors.New("want NAME=CSS or NAME=CSS@ATTR, such as link=a@href")
	}
	f := Field{Name: name}
	if at := attributeSign(css); at >= 0 {
		css, f.attribute = css[:at], strings.TrimSpace(css[at+1:])
		if f.attribute == "" {
			return Field{}, errors.New("want the name of an attribute after the @")
		}
		if strings.ContainsAny(f.attribute, ", ") {
			return Field{}, errors.New("want one attribute after the @; give each its own -field")
		}
	}
	if strings.TrimSpace(css) == "" {
		return f, nil
	}
	var err error
	f.selector, err = dom.Compile(css)
	return f, err
}

// attributeSign returns the position of the first '@' that is no part of a selector, or -1.
// A selector can have one in a string, in brackets or after a backslash.
func attributeSign(css string) int {
	depth, quote := 0, byte(0)
	for i := 0; i < len(css); i++ {
		switch c := css[i]; {
		case c == '\\':
			i++
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"', c == '\'':
			quote = c
		case c == '(', c == '[':
			depth++
		case c == ')', c == ']':
			depth--
		case c == '@' && depth <= 0:
			return i
		}
	}
	return -1
}

// Value returns the field's value for a match, and whether it has one.
func (f Field) Value(match dom.Node, links *Links) (string, bool) {
	if f.selector != nil {
		var found bool
		match, found = match.Query(f.selector)
		if !found {
			return "", false
		}
	}
	if f.attribute == "" {
		return match.InnerText(), true
	}
	return links.Attr(match, f.attribute)
}
