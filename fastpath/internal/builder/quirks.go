package builder

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// Quirks mode is decided twice. x/net/html's answer is used to build the tree, and a browser's
// answer is kept in tree.Quirks for selectors and rendered text.
// https://html.spec.whatwg.org/multipage/parsing.html#the-initial-insertion-mode

// A declaration is what a doctype says.
type declaration struct {
	name, public, system string

	hasSystem  bool
	incomplete bool // a keyword promised a system identifier that did not come
	broken     bool // a keyword has no identifier, or an identifier no closing quote
	trailing   bool // more text follows
}

const quirkySystem = "http://www.ibm.com/data/dtd/v11/ibmxhtml1-transitional.dtd"

// quirksInXNet reports whether x/net/html parses the document in quirks mode.
// Departure: quirksInBrowser has the standard's rules.
func (d declaration) quirksInXNet() bool {
	public := d.public
	if !isASCII(public) {
		public = strings.ToLower(public)
	}
	return d.name != "html" || d.incomplete || d.trailing || strings.EqualFold(d.system, quirkySystem) ||
		isQuirkyDTD(public) || ascii.EqualFold(public, "-/W3D/DTD HTML 4.0 Transitional/EN")
}

func (d declaration) quirksInBrowser() bool {
	needsSystem := ascii.HasPrefixFold(d.public, "-//W3C//DTD HTML 4.01 Frameset//") ||
		ascii.HasPrefixFold(d.public, "-//W3C//DTD HTML 4.01 Transitional//")
	return !ascii.EqualFold(d.name, "html") || d.broken || d.trailing && !d.hasSystem || needsSystem && d.system == "" ||
		ascii.EqualFold(d.system, quirkySystem) ||
		isQuirkyDTD(d.public) || ascii.EqualFold(d.public, "-/W3C/DTD HTML 4.0 Transitional/EN")
}

// isQuirkyDTD reports whether a public identifier means quirks mode both to x/net/html and to a
// browser.
func isQuirkyDTD(public string) bool {
	if ascii.EqualFold(public, "HTML") || ascii.EqualFold(public, "-//W3O//DTD W3 HTML Strict 3.0//EN//") {
		return true
	}
	for i := 0; public != "" && i < len(quirkyDTDs); i++ {
		family := &quirkyDTDs[i]
		if !ascii.HasPrefixFold(public, family.prefix) {
			continue
		}
		version, _, complete := strings.Cut(public[len(family.prefix):], "//")
		for listed := range strings.SplitSeq(family.versions, "|") {
			if complete && ascii.EqualFold(version, listed) {
				return true
			}
		}
	}
	return false
}

// quirkyDTDs lists the public identifiers that start with a prefix, one of its
// versions and "//".
var quirkyDTDs = [...]struct{ prefix, versions string }{
	{"-//W3C//DTD ", "W3 HTML|HTML 3 1995-03-24|HTML 3.2|HTML 3.2 Draft|HTML 3.2 Final|HTML 3.2S Draft"},
	{"-//W3C//DTD HTML ", "4.0 Frameset|4.0 Transitional|Experimental 19960712|Experimental 970421"},
	{"-//W3O//DTD W3 HTML ", "3.0"},
	{"-//IETF//DTD HTML", "| 2.0| 2.1E| 3| 3.0| 3.2| 3.2 Final| Strict"},
	{"-//IETF//DTD HTML 2.0 ", "Level 1|Level 2|Strict|Strict Level 1|Strict Level 2"},
	{"-//IETF//DTD HTML Level ", "0|1|2|3"},
	{"-//IETF//DTD HTML Strict Level ", "0|1|2|3"},
	{"-//Microsoft//DTD Internet Explorer 2.0 ", "HTML|HTML Strict|Tables"},
	{"-//Microsoft//DTD Internet Explorer 3.0 ", "HTML|HTML Strict|Tables"},
	{"-//Netscape Comm. Corp.//DTD ", "HTML|Strict HTML"},
	{"-//O'Reilly and Associates//DTD HTML ", "2.0|Extended 1.0|Extended Relaxed 1.0"},
	{"-//Sun Microsystems Corp.//DTD HotJava ", "HTML|Strict HTML"},
	{"-//WebTechs//DTD Mozilla HTML", "| 2.0"},
	{"-//AS//DTD HTML ", "3.0 asWedit + extensions"},
	{"-//AdvaSoft Ltd//DTD HTML ", "3.0 asWedit + extensions"},
	{"-//Metrius//DTD Metrius ", "Presentational"},
	{"-//SoftQuad//DTD HoTMetaL PRO ", "4.0::19971010::extensions to HTML 4.0"},
	{"-//SoftQuad Software//DTD HoTMetaL PRO ", "6.0::19990601::extensions to HTML 4.0"},
	{"-//Spyglass//DTD HTML ", "2.0 Extended"},
	{"-//SQ//DTD HTML ", "2.0 HoTMetaL + extensions"},
	{"+//Silmaril//dtd html Pro ", "v0r11 19970101"},
}
