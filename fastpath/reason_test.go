package fastpath_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/fastpath"
)

func TestFallbackReasons(t *testing.T) {
	// '|' marks the offset.
	for _, test := range []struct{ context, markup, reason string }{
		{"", "<title></title>|<frameset>", "frameset"},
		{"", "<div> <input type=hidden>|<frameset>", "frameset"},
		{"div", "x|<plaintext>", "plaintext"},
		{"frameset", "|<frame>", "context"},
		{"svg tr", "|<td>", "context"},
	} {
		markup := strings.Replace(test.markup, "|", "", 1)
		var got []fastpath.Fallback
		p := &fastpath.Parser{OnFallback: func(f fastpath.Fallback) { got = append(got, f) }}
		eachMethod(p, markup, test.context, func(method string, err error) {
			if err != nil || len(got) != 1 || got[0].Reason.String() != test.reason || got[0].Offset != strings.Index(test.markup, "|") {
				t.Errorf("%s(%q): fallbacks %+v, error %v; want one for %s", method, test.markup, got, err, test.reason)
			}
			got = nil
		})
		if diff := conformance.Check(conformance.Input{HTML: markup, Context: test.context}).Diff; diff != "" {
			t.Errorf("%q: %s", markup, diff)
		}
	}
}

func TestReasonNames(t *testing.T) {
	got := []string{fastpath.Reason(0).String(), fastpath.ReasonContext.String(), fastpath.Reason(200).String()}
	if want := []string{"Reason(0)", "context", "Reason(200)"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestStaysOnTheFastPath(t *testing.T) {
	for _, test := range []struct{ context, markup string }{
		// All that the browsers' fast path takes.
		{"div", `<footer><p><a><b><i><span><strong>x<br></strong></span></i></b></a></p><label><input></label><button></button></footer>`},
		{"div", `<ol><li></li></ol><ul><li></li></ul><select><option>x</option></select><div></div>`},
		{"span", "<B ID=a Class='b' title = \"c\" hidden>\r\n\r&eacute;&#233;&#xE9;&notit;&nGt;</B>"},
		{"div", `<a href="?a&copy=1&amp;b&lt">`},

		{"div", `<my-el a a=2><!--c--><x:y></x:y><img/><?php ?>`},
		{"div", "<script>a<b</script><style></style><textarea>\n&lt;</textarea><title></title><iframe><p></iframe><noscript><p></noscript><pre>\nx"},
		{"div", `<ul><li><li></li></li></ul><p><p><dl><dt><dd></dl><h1><h2></h1>a</span>b</p></br>`},
		{"div", `<table><col><td>a<td>b<tr><th>c</table><form><form></form><template><tr></template>`},
		{"div", `<svg viewbox="0"><clippath/><foreignobject><p>x</p></foreignobject><a xlink:href=x /></svg><math><mi>x`},
		{"div", "<p><b><i>x<p>y\xff"},
		{"select", `<optgroup><option>a<option>b`},
		{"table", `<tr><td>`}, {"tbody", `<td>`}, {"tr", `<td><td>`}, {"colgroup", `<col>`}, {"td", `x<table>`},
		{"", `<!DOCTYPE html><html a><title></title></head><meta><body b><html c><body d></body><!--c--> x</html>y`},
		{"", `<p><table>`},

		{"div", "<p\x00 a\x00=\x00>a\x00b<!--\x00--><script>\x00</script><svg>\x00"},
		{"div", "<b>1<p>2</b>3<a><div><a>"}, {"div", "<table>x"}, {"tbody", "<tr><div>"},
		{"div", "<svg><template><option><tr>"}, {"div", "<svg><desc><template>x"},
		{"", "<!DOCTYPE é>"}, {"", "<p><img><frameset>"}, {"", "<p>x<frameset>"}, {"div", "<frameset>"},
		{"colgroup", "<script><col></script>"}, {"head", "<title></title><p>x"},
	} {
		if r := conformance.Check(conformance.Input{HTML: test.markup, Context: test.context}); r != (conformance.Result{}) {
			t.Errorf("%q in %q: fallback %+v, error %v, %s", test.markup, test.context, r.Fallback, r.Err, r.Diff)
		}
	}
}
