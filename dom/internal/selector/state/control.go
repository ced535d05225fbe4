package state

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// input records the states of an input element, and reports whether a user could type in it.
func (s *survey) input(e Element, i uint32, in *ancestry) (writable bool) {
	writable = !s.control(e, i, in) && !e.has("readonly")
	required := e.has("required")
	switch kind := e.keyword("type"); kind {
	case "submit", "image":
		s.submitButton(e, i, in)
		writable, required = false, false
	case "hidden", "range", "color", "reset", "button":
		writable, required = false, false
	case "file":
		writable = false
	case "checkbox":
		s.add(i, choose(e.has("checked"), Checked|Default, 0))
		writable = false
	case "radio":
		s.radio(e, i, in)
		writable = false
	case "date", "month", "week", "time", "datetime-local":
	default:
		value, _ := e.attr("value")
		s.add(i, choose(e.has("placeholder") && showsNothing(kind, value), PlaceholderShown, 0))
	}
	s.add(i, choose(required, Required, Optional))
	return writable
}

// https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#valid-floating-point-number
var floatSyntax = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^-?(\d+|\d*\.\d+)([eE][-+]?\d+)?$`)
})

// showsNothing reports whether a value is empty once an input of that kind has sanitized it.
func showsNothing(kind, value string) bool {
	switch kind {
	case "number":
		_, err := strconv.ParseFloat(value, 64)
		return err != nil || !floatSyntax().MatchString(value)
	case "url", "email":
		return strings.Trim(value, ascii.Whitespace) == ""
	}
	return strings.Trim(value, "\r\n") == ""
}

func (s *survey) textarea(e Element, i uint32, in *ancestry) (writable bool) {
	s.add(i, choose(e.has("required"), Required, Optional))
	s.add(i, choose(e.has("placeholder") && e.End == i+1, PlaceholderShown, 0))
	return !s.control(e, i, in) && !e.has("readonly")
}

func (s *survey) button(e Element, i uint32, in *ancestry) {
	s.control(e, i, in)
	s.add(i, Optional)
	kind := e.keyword("type")
	if kind == "submit" || kind != "reset" && kind != "button" && !e.has("command") && !e.has("commandfor") {
		s.submitButton(e, i, in)
	}
}

// submitButton records a submit button. The first one of each form is that form's default
// button.
func (s *survey) submitButton(e Element, i uint32, in *ancestry) {
	if form := s.owner(e, in); form != 0 && !s.hasDefault[form] {
		s.hasDefault[form] = true
		s.add(i, Default)
	}
}

// isEditable returns what a value of contenteditable makes of an element.
func isEditable(value string, inherited bool) bool {
	switch ascii.ToLower(value) {
	case "", "true", "plaintext-only":
		return true
	case "false":
		return false
	}
	return inherited
}
