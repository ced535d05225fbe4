package innertext

import (
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

func (c *collector) styleOf(n *store.Node) *style {
	sheet := sheets[n.Namespace]
	if n.Tag == tag.Unknown {
		if s := sheet.byName[c.tree.Name(n)]; s != nil {
			return s
		}
	}
	return &sheet.byID[n.Tag]
}

// boxOf returns the box of element i, whose parent is rendered.
func (c *collector) boxOf(i uint32, in context) box {
	n := &c.nodes[i]
	s := c.styleOf(n)
	if s.level == none && (c.nameLengths&styleName == 0 || n.Namespace != tag.InHTML) {
		return box{}
	}
	b := box{level: s.level, breaks: s.breaks, part: s.part, context: context{s.holds, in.flags&^s.clears | s.sets}}
	mayHide, styleAttr := c.commonAttributes(i)
	var values declared
	if styleAttr != nil {
		values = c.declaredBy(i, styleAttr.Value)
	}
	isPlainParent := (in.holds == flow || in.holds == tableParts) && in.flags&inlinifies == 0
	if !mayHide && s.rule == noRule && n.Namespace == tag.InHTML && isPlainParent && values == (declared{}) {
		return b
	}
	return c.adjusted(b, i, s, in, mayHide, values)
}

// adjusted is the rest of boxOf, for an element whose box depends on more than its name.
func (c *collector) adjusted(b box, i uint32, s *style, in context, mayHide bool, values declared) box {
	n, hasDisplay := &c.nodes[i], values[displayProperty] != undeclared
	if !c.admits(in.holds, i, s) || s.level == none && !hasDisplay {
		return box{}
	}
	if s.level == none {
		b.level = inline
		if n.IsTemplate() {
			b.holds = nothing
		}
	}
	switch n.Namespace {
	case tag.InHTML:
		c.adjustHTML(&b, i, s.rule, in, hasDisplay)
	case tag.InSVG:
		c.adjustSVG(&b, i, s.rule, in, hasDisplay)
	case tag.InMath:
		c.adjustMath(&b, i, s.rule, in)
	}
	if b.level != none && values != (declared{}) {
		if mayHide && c.has(i, "popover") && values[positionProperty] == undeclared {
			values[positionProperty] = on
		}
		c.restyle(&b, i, s, in, values)
	}
	b.fitInto(in, s)
	if mayHide && n.Namespace == tag.InHTML {
		c.hide(&b, i, s.rule, hasDisplay)
	}
	if values[contentVisibilityProperty] == on {
		c.skipContent(&b, s.rule)
	}
	return b
}

// admits reports whether element i may be rendered in a parent with such content.
func (c *collector) admits(h holds, i uint32, s *style) bool {
	switch ns := c.nodes[i].Namespace; h {
	case closedDetails:
		return s.rule == asSummary && c.isFirst(i, s)
	case graphics, firstGraphic:
		return ns == tag.InSVG && s.level != inline && (h == graphics || c.isFirst(i, nil))
	case svgText:
		return s.rule == asSpan || s.rule == asLink || s.rule == asTextPath
	case formula, firstFormula:
		return ns == tag.InMath && (h == formula || c.isFirst(i, nil))
	case listBox:
		return true
	default:
		return h < nothing
	}
}

// fitInto changes the level of a box as its parent requires.
func (b *box) fitInto(in context, s *style) {
	switch {
	case b.level == none, b.level == lineBreak, b.level == wordBreak, b.part == transparent:
	case in.holds == items && b.level != outOfFlow:
		b.blockify()
	case in.holds == token && b.level != outOfFlow:
		b.level, b.breaks = block, max(b.breaks, 1)
	case in.flags&inlinifies != 0 && b.level >= block && b.part == noPart && (in.holds == flow || in.holds == token):
		b.level, b.breaks = atomic, b.breaks&2 // Only a p keeps its breaks.
	}
	if b.level >= atomic {
		b.flags = b.flags&^inlinifies | s.sets&inlinifies
	}
}

// adjustHTML applies the rule of an HTML element. hasDisplay says whether its style attribute
// declares display, which overrules some ways of hiding it.
func (c *collector) adjustHTML(b *box, i uint32, r rule, in context, hasDisplay bool) {
	shown := true
	switch r {
	case asAligned:
		c.align(b, i)
	case asEmbed:
		c.align(b, i)
		shown = c.has(i, "src") || c.has(i, "type")
	case asInput:
		if c.is(i, "type", "image") {
			c.align(b, i)
		}
		shown = !c.is(i, "type", "hidden")
	case asAudio:
		shown = c.has(i, "controls")
	case asDialog:
		shown = c.has(i, "open") || hasDisplay
	case asNoscript:
		shown = c.tree.ScriptingOff
	case asForm:
		shown = !c.nodes[c.nodes[i].Parent].Tag.Is(tag.Fosters) || c.nodes[i].End > i+1
	case asCanvas:
		if c.tree.ScriptingOff {
			b.level, b.holds = inline, flow
		}
	case asDetails:
		if c.has(i, "open") {
			b.holds = openDetails
		}
	case asSummary, asLegend:
		if (r == asSummary && in.holds == openDetails || r == asLegend && in.holds == fieldset) && c.isFirst(i, c.styleOf(&c.nodes[i])) {
			b.level = outOfFlow
		}
	case asSelect:
		// Only the start of the size is read, since a call on each option comes here again.
		if size, _ := c.attribute(i, "size"); c.has(i, "multiple") || ascii.ExceedsOne(size[:min(len(size), 32)]) {
			b.holds = listBox
		}
	case asNobr, asMarquee:
		b.flags &^= whiteSpaceFlags
	case asCell:
		if in.flags&whiteSpaceFlags != 0 && c.has(i, "nowrap") {
			b.flags &^= whiteSpaceFlags
		}
	default:
	}
	// In quirks mode a table does not inherit the treatment of white space.
	if c.tree.Quirks && c.nodes[i].Tag == tag.Table {
		b.flags &^= whiteSpaceFlags
	}
	if !shown {
		*b = box{}
	}
}

// align floats a box whose align attribute says so.
func (c *collector) align(b *box, i uint32) {
	if side, _ := c.attribute(i, "align"); ascii.EqualFold(side, "left") || ascii.EqualFold(side, "right") {
		b.level, b.breaks = outOfFlow, 1
	}
}

// hide applies the attributes hidden and popover.
func (c *collector) hide(b *box, i uint32, r rule, hasDisplay bool) {
	switch value, hidden := c.attribute(i, "hidden"); {
	case c.has(i, "popover") && r != asDialog && !hasDisplay:
		*b = box{}
	case !hidden, r == asEmbed:
	case ascii.EqualFold(value, "until-found"):
		c.skipContent(b, r)
	case r != asMarquee && !hasDisplay:
		*b = box{}
	}
}

// skipContent applies content-visibility: hidden, which has no effect on inline boxes and tables.
func (c *collector) skipContent(b *box, r rule) {
	if (b.level >= atomic || r == asCanvas) && b.holds != tableParts && b.part != caption && b.part != column {
		b.breaks = 0
		if b.holds != nothing {
			b.holds = skipped
		}
	}
}

func (c *collector) adjustSVG(b *box, i uint32, r rule, in context, hasDisplay bool) {
	parent := &c.nodes[c.nodes[i].Parent]
	shown := !c.is(i, "display", "none") || hasDisplay
	switch r {
	case asRoot:
		if in.holds != graphics && in.holds != firstGraphic {
			b.level, b.flags = atomic, b.flags&^unpainted
		}
	case asForeignObject:
		shown = shown && in.flags&unpainted == 0
	case asLink:
		if in.holds == svgText {
			b.level, b.holds = inline, svgText
		}
		shown = shown && (parent.Tag != tag.A || parent.Namespace != tag.InSVG)
	case asTextPath:
		shown = shown && (parent.Kind != store.Element || c.styleOf(parent).level != inline)
	default:
	}
	if b.holds == svgText {
		if space, ok := c.attribute(i, "xml:space"); space == "preserve" {
			b.flags |= preserves
		} else if ok || b.level != inline {
			b.flags &^= whiteSpaceFlags
		}
	}
	if !shown {
		*b = box{}
	}
}

func (c *collector) adjustMath(b *box, i uint32, r rule, in context) {
	switch r {
	case asRoot:
		if in.holds != formula && in.holds != firstFormula && !c.is(i, "display", "block") {
			b.level, b.breaks = atomic, 0
		}
	case asIdentifier:
		b.flags |= italic
		if c.is(i, "mathvariant", "normal") {
			b.flags &^= italic
		}
	default:
	}
}
