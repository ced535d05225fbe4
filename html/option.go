package html

import (
	"errors"
	"strings"
	"unsafe"

	xhtml "golang.org/x/net/html"
)

// A ParseOption configures a parse. Those made by x/net/html work here, and ours work there.
type ParseOption = xhtml.ParseOption

var (
	scriptingOn  = xhtml.ParseOptionEnableScripting(true)
	scriptingOff = xhtml.ParseOptionEnableScripting(false)
)

// ParseOptionEnableScripting says whether the content of noscript is text, as in a browser
// that runs scripts, or markup. By default it is text.
func ParseOptionEnableScripting(enable bool) ParseOption {
	if enable {
		return scriptingOn
	}
	return scriptingOff
}

var errNilOption = errors.New("htmlfast: a ParseOption is nil")

// scriptingOf reports whether scripting is on after all the options.
func scriptingOf(opts []ParseOption) (bool, error) {
	scripting, known := true, true
	for _, opt := range opts {
		switch identity(opt) {
		case nil:
			return false, errNilOption
		case identity(scriptingOn):
			scripting, known = true, true
		case identity(scriptingOff):
			scripting, known = false, true
		default:
			known = false
		}
	}
	if known {
		return scripting, nil
	}
	return probeScripting(opts)
}

// identity returns the closure that a function value points to, since Go cannot compare
// functions. Equal results mean the very same closure, and so the same effect. Different
// results prove nothing, and cost only a probe.
func identity(opt ParseOption) unsafe.Pointer { return *(*unsafe.Pointer)(unsafe.Pointer(&opt)) }

// probeScripting finds out what x/net/html's options say. An option is a function of a
// private type, so the only way is to let x/net/html parse a noscript with it.
func probeScripting(opts []ParseOption) (bool, error) {
	root, err := xhtml.ParseWithOptions(strings.NewReader("<noscript><b>"), opts...)
	if err != nil {
		return false, err
	}
	for n := range root.Descendants() {
		if n.Type == TextNode {
			return true, nil
		}
	}
	return false, nil
}
