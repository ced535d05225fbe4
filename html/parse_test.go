package html_test

import (
	"errors"
	"strings"
	"testing"
	"testing/iotest"

	xhtml "golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/html"
)

func TestOptionsOfEitherPackageWorkInBoth(t *testing.T) {
	const markup = "<p><noscript><b>x</b></noscript>"
	on, off := html.ParseOptionEnableScripting(true), html.ParseOptionEnableScripting(false)
	theirOn, theirOff := xhtml.ParseOptionEnableScripting(true), xhtml.ParseOptionEnableScripting(false)
	context := &html.Node{Type: html.ElementNode, Data: "div", DataAtom: atom.Div}
	for i, opts := range [][]html.ParseOption{
		nil, {on}, {off}, {theirOn}, {theirOff}, {on, off}, {off, on}, {off, theirOn}, {theirOff, on}, {on, theirOff}, {theirOn, off},
	} {
		want, wantErr := xhtml.ParseWithOptions(strings.NewReader(markup), opts...)
		got, gotErr := html.ParseWithOptions(strings.NewReader(markup), opts...)
		if diff := conformance.Diff(want, got); diff != "" || wantErr != nil || gotErr != nil {
			t.Errorf("options %d: %v, %v, %s", i, wantErr, gotErr, diff)
		}
		wantNodes, wantErr := xhtml.ParseFragmentWithOptions(strings.NewReader(markup), context, opts...)
		gotNodes, gotErr := html.ParseFragmentWithOptions(strings.NewReader(markup), context, opts...)
		if wantErr != nil || gotErr != nil || len(gotNodes) != 1 || conformance.Diff(wantNodes[0], gotNodes[0]) != "" {
			t.Errorf("options %d give another fragment: %v, %v", i, wantErr, gotErr)
		}
	}
}

// A probe is a parse by x/net/html, which allocates many times.
func TestOurOptionsNeedNoProbe(t *testing.T) {
	allocations := func(opt html.ParseOption) float64 {
		return testing.AllocsPerRun(50, func() {
			if _, err := html.ParseWithOptions(strings.NewReader("a"), opt); err != nil {
				t.Error(err)
			}
		})
	}
	for _, enable := range []bool{true, false} {
		if ours, theirs := allocations(html.ParseOptionEnableScripting(enable)), allocations(xhtml.ParseOptionEnableScripting(enable)); ours > theirs-8 {
			t.Errorf("with scripting %v: %v allocations, and %v with a probe", enable, ours, theirs)
		}
	}
}

func TestParseErrors(t *testing.T) {
	broken := errors.New("broken")
	for _, opt := range []html.ParseOption{html.ParseOptionEnableScripting(true), html.ParseOptionEnableScripting(false)} {
		if _, err := html.ParseWithOptions(iotest.ErrReader(broken), opt); err != broken { //nolint:errorlint // It must come back as it is.
			t.Errorf("a reader's error: %v", err)
		}
		if _, err := html.ParseWithOptions(strings.NewReader(strings.Repeat("<div>", 600)), opt); !errors.Is(err, fastpath.ErrTooDeep) {
			t.Errorf("deep markup: %v", err)
		}
		if _, err := html.ParseFragmentWithOptions(nil, nil, opt); err == nil {
			t.Error("a nil reader is no error")
		}
	}
	if _, err := html.ParseWithOptions(strings.NewReader("a"), nil); err == nil {
		t.Error("a nil option is no error")
	}
}
