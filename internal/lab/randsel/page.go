package randsel

import "strings"

// Page returns a document with about so many elements. Every tag is closed in
// place, so that parsers seldom disagree on the tree.
func (g *Generator) Page(elements int) string {
	p := page{Generator: g, left: elements}
	if !g.speaks(Browser) || !g.oneIn(4) {
		p.WriteString("<!DOCTYPE html>")
	}
	if g.speaks(Browser) && g.oneIn(8) {
		p.WriteString("<meta http-equiv=Content-Language content=de>")
	}
	p.WriteString("<body>")
	for p.left > 0 {
		p.flow(0)
	}
	return p.String()
}

type page struct {
	*Generator
	strings.Builder
	left   int
	inForm bool
}

const (
	commonAttributes = `class=a class=b class="a␣b" class="ab␣␣c" class=a-b class=A id=x id=y id=X title=Tea title=tea
		title="green␣tea" title="" data-x=1 data-x=en-GB data-y href=#top href=/a.html rel=next`
	browserAttributes = `lang=en lang=EN-gb lang=de lang="" lang=en_US rel=NEXT contenteditable contenteditable=false
		contenteditable=x xml:lang=de xlink:href=#top xmlns=a viewBox=1 is=x-y open`
	controlAttributes = `disabled required readonly checked checked selected multiple size=2 size=1 name=a name=a name=b
		placeholder=a placeholder value=1 value=x value="␣" value command=x`
	inputTypes = `radio radio radio RADIO checkbox text number email submit image hidden date range file button reset x`
)

func (p *page) open(name, extra string) {
	p.left--
	p.WriteString("<" + name)
	for range p.IntN(4) {
		choices := commonAttributes
		if extra != "" && !p.oneIn(4) {
			choices = extra
		} else if p.speaks(Browser) && p.oneIn(4) {
			choices = browserAttributes
		}
		p.WriteString(" " + strings.ReplaceAll(p.word(choices), "␣", " "))
	}
	p.WriteString(" >")
}

// element writes one with some children.
func (p *page) element(name, extra string, depth int, child func(depth int)) {
	p.open(name, extra)
	for n := p.IntN(6); n > 0 && p.left > 0 && depth < 8; n-- {
		child(depth + 1)
	}
	p.WriteString("</" + strings.Fields(name)[0] + ">")
}

func (p *page) text(int) {
	p.WriteString(p.pick("a", "b", "ab", "Tea ", " ", "\n", "É", "é1", "&amp;", "<!--a-->"))
}

func (p *page) flow(depth int) {
	switch kind := p.IntN(20); {
	case kind < 5:
		p.text(depth)
	case kind < 13 || kind > 15 && !p.speaks(Browser):
		p.element(p.word("div div span section ul x-y x-z"), "", depth, p.flow)
	case kind < 15:
		p.element(p.word("p a h1"), "", depth, p.text)
	case kind < 16:
		p.open(p.word("img br area input"), "")
	case kind < 17 && p.oneIn(2):
		p.element("template", "", depth, p.flow)
	case kind < 17:
		p.element("svg", "", depth, p.svg)
	default:
		p.control(depth)
	}
}

func (p *page) svg(depth int) {
	if p.oneIn(6) {
		p.element("foreignObject", "", depth, p.flow)
		return
	}
	p.element(p.word("g a clipPath section input"), browserAttributes, depth, p.svg)
}

func (p *page) control(depth int) {
	switch kind := p.IntN(12); {
	case kind < 4:
		p.open("input type="+p.word(inputTypes), controlAttributes)
	case kind < 6:
		p.element(p.word("button textarea progress option"), controlAttributes, depth, p.text)
	case kind < 8:
		p.element(p.word("select select datalist"), controlAttributes, depth, p.options)
	case kind < 11 || p.inForm:
		p.element(p.word("fieldset fieldset legend details"), "disabled open", depth, p.fields)
	default:
		p.inForm = true
		p.element("form", "", depth, p.control)
		p.inForm = false
	}
}

func (p *page) fields(depth int) {
	switch p.IntN(3) {
	case 0:
		p.element("legend", "", depth, p.control)
	case 1:
		p.control(depth)
	default:
		p.flow(depth)
	}
}

func (p *page) options(depth int) {
	option := func(depth int) { p.element("option", "selected disabled", depth, p.text) }
	if p.oneIn(4) {
		p.element("optgroup", "disabled", depth, option)
	} else {
		option(depth)
	}
}
