package layout

import (
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

func (w *Walker) styleOf(n *store.Node) *style {
	sheet := sheets[n.Namespace]
	if n.Tag == tag.Unknown {
		if s := sheet.byName[w.Tree.Name(n)]; s != nil {
			return s
		}
	}
	return &sheet.byID[n.Tag]
}

// boxOf returns the box of element i, whose parent is rendered.
func (w *Walker) boxOf(i uint32, in Context) Box {
	n := &w.Nodes[i]
	s := w.styleOf(n)
	if s.Level == None && (w.nameLengths&styleName == 0 || n.Namespace != tag.InHTML) {
		return Box{}
	}
	b := Box{Level: s.Level, Breaks: s.Breaks, Part: s.Part, Context: Context{s.Holds, in.Flags&^s.clears | s.sets}}
	mayHide, styleAttr := w.commonAttributes(i)
	var values declared
	if styleAttr != nil {
		values = w.declaredBy(i, styleAttr.Value)
	}
	isPlainParent := (in.Holds == Flow || in.Holds == TableParts) && in.Flags&inlinifies == 0
	if !mayHide && s.rule == noRule && n.Namespace == tag.InHTML && isPlainParent && values == (declared{}) {
		return b
	}
	return w.adjusted(b, i, s, in, mayHide, values)
}

// adjusted is the rest of boxOf, for an element whose box depends on more than its name.
func (w *Walker) adjusted(b Box, i uint32, s *style, in Context, mayHide bool, values declared) Box {
	n, hasDisplay := &w.Nodes[i], values[displayProperty] != undeclared
	if !w.admits(in.Holds, i, s) || s.Level == None && !hasDisplay {
		return Box{}
	}
	if s.Level == None {
		b.Level = Inline
		if n.IsTemplate() {
			b.Holds = Nothing
		}
	}
	switch n.Namespace {
	case tag.InHTML:
		w.adjustHTML(&b, i, s.rule, in, hasDisplay)
	case tag.InSVG:
		w.adjustSVG(&b, i, s.rule, in, hasDisplay)
	case tag.InMath:
		w.adjustMath(&b, i, s.rule, in)
	}
	if b.Level != None && values != (declared{}) {
		if mayHide && w.has(i, "popover") && values[positionProperty] == undeclared {
			values[positionProperty] = on
		}
		w.restyle(&b, i, s, in, values)
	}
	b.fitInto(in, s)
	if mayHide && n.Namespace == tag.InHTML {
		w.hide(&b, i, s.rule, hasDisplay)
	}
	if values[contentVisibilityProperty] == on {
		w.skipContent(&b, s.rule)
	}
	return b
}

// admits reports whether element i may be rendered in a parent with such content.
func (w *Walker) admits(h Holds, i uint32, s *style) bool {
	switch ns := w.Nodes[i].Namespace; h {
	case ClosedDetails:
		return s.rule == asSummary && w.isFirst(i, s)
	case Graphics, FirstGraphic:
		return ns == tag.InSVG && s.Level != Inline && (h == Graphics || w.isFirst(i, nil))
	case SVGText:
		return s.rule == asSpan || s.rule == asLink || s.rule == asTextPath
	case Formula, FirstFormula:
		return ns == tag.InMath && (h == Formula || w.isFirst(i, nil))
	case ListBox:
		return true
	default:
		return h < Nothing
	}
}

// fitInto changes the level of a box as its parent requires.
func (b *Box) fitInto(in Context, s *style) {
	switch {
	case b.Level == None, b.Level == LineBreak, b.Level == WordBreak, b.Part == Transparent:
	case in.Holds == Items && b.Level != OutOfFlow:
		b.blockify()
	case in.Holds == Token && b.Level != OutOfFlow:
		b.Level, b.Breaks = Block, max(b.Breaks, 1)
	case in.Flags&inlinifies != 0 && b.Level >= Block && b.Part == NoPart && (in.Holds == Flow || in.Holds == Token):
		b.Level, b.Breaks = Atomic, b.Breaks&2 // Only a p keeps its breaks.
	}
	if b.Level >= Atomic {
		b.Flags = b.Flags&^inlinifies | s.sets&inlinifies
	}
}

// adjustHTML applies the rule of an HTML element. hasDisplay says whether its style attribute
// declares display, which overrules some ways of hiding it.
func (w *Walker) adjustHTML(b *Box, i uint32, r rule, in Context, hasDisplay bool) {
	shown := true
	switch r {
	case asAligned:
		w.align(b, i)
	case asEmbed:
		w.align(b, i)
		shown = w.has(i, "src") || w.has(i, "type")
	case asInput:
		if w.is(i, "type", "image") {
			w.align(b, i)
		}
		shown = !w.is(i, "type", "hidden")
	case asAudio:
		shown = w.has(i, "controls")
	case asDialog:
		shown = w.has(i, "open") || hasDisplay
	case asNoscript:
		shown = w.Tree.ScriptingOff
	case asForm:
		shown = !w.Nodes[w.Nodes[i].Parent].Tag.Is(tag.Fosters) || w.Nodes[i].End > i+1
	case asCanvas:
		if w.Tree.ScriptingOff {
			b.Level, b.Holds = Inline, Flow
		}
	case asDetails:
		if w.options.OpensDetails || w.has(i, "open") {
			b.Holds = OpenDetails
		}
	case asSummary, asLegend:
		if (r == asSummary && in.Holds == OpenDetails || r == asLegend && in.Holds == Fieldset) && w.isFirst(i, w.styleOf(&w.Nodes[i])) {
			b.Level = OutOfFlow
		}
	case asSelect:
		// Only the start of the size is read, since a call on each option comes here again.
		if size, _ := w.attribute(i, "size"); w.has(i, "multiple") || ascii.ExceedsOne(size[:min(len(size), 32)]) {
			b.Holds = ListBox
		}
	case asNobr, asMarquee:
		b.Flags &^= WhiteSpaceFlags
	case asCell:
		if in.Flags&WhiteSpaceFlags != 0 && w.has(i, "nowrap") {
			b.Flags &^= WhiteSpaceFlags
		}
	default:
	}
	// In quirks mode a table does not inherit the treatment of white space.
	if w.Tree.Quirks && w.Nodes[i].Tag == tag.Table {
		b.Flags &^= WhiteSpaceFlags
	}
	if !shown {
		*b = Box{}
	}
}

// align floats a box whose align attribute says so.
func (w *Walker) align(b *Box, i uint32) {
	if side, _ := w.attribute(i, "align"); ascii.EqualFold(side, "left") || ascii.EqualFold(side, "right") {
		b.Level, b.Breaks = OutOfFlow, 1
	}
}

// hide applies the attributes hidden and popover.
func (w *Walker) hide(b *Box, i uint32, r rule, hasDisplay bool) {
	switch value, hidden := w.attribute(i, "hidden"); {
	case w.has(i, "popover") && r != asDialog && !hasDisplay:
		*b = Box{}
	case !hidden, r == asEmbed:
	case ascii.EqualFold(value, "until-found"):
		w.skipContent(b, r)
	case r != asMarquee && !hasDisplay:
		*b = Box{}
	}
}

// skipContent applies content-visibility: hidden, which has no effect on inline boxes and tables.
func (w *Walker) skipContent(b *Box, r rule) {
	if (b.Level >= Atomic || r == asCanvas) && b.Holds != TableParts && b.Part != Caption && b.Part != Column {
		b.Breaks = 0
		if b.Holds != Nothing {
			b.Holds = Skipped
		}
	}
}

func (w *Walker) adjustSVG(b *Box, i uint32, r rule, in Context, hasDisplay bool) {
	parent := &w.Nodes[w.Nodes[i].Parent]
	shown := !w.is(i, "display", "none") || hasDisplay
	switch r {
	case asRoot:
		if in.Holds != Graphics && in.Holds != FirstGraphic {
			b.Level, b.Flags = Atomic, b.Flags&^unpainted
		}
	case asForeignObject:
		shown = shown && in.Flags&unpainted == 0
	case asLink:
		if in.Holds == SVGText {
			b.Level, b.Holds = Inline, SVGText
		}
		shown = shown && (parent.Tag != tag.A || parent.Namespace != tag.InSVG)
	case asTextPath:
		shown = shown && (parent.Kind != store.Element || w.styleOf(parent).Level != Inline)
	default:
	}
	if b.Holds == SVGText {
		if space, ok := w.attribute(i, "xml:space"); space == "preserve" {
			b.Flags |= Preserves
		} else if ok || b.Level != Inline {
			b.Flags &^= WhiteSpaceFlags
		}
	}
	if !shown {
		*b = Box{}
	}
}

func (w *Walker) adjustMath(b *Box, i uint32, r rule, in Context) {
	switch r {
	case asRoot:
		if in.Holds != Formula && in.Holds != FirstFormula && !w.is(i, "display", "block") {
			b.Level, b.Breaks = Atomic, 0
		}
	case asIdentifier:
		b.Flags |= italic
		if w.is(i, "mathvariant", "normal") {
			b.Flags &^= italic
		}
	default:
	}
}
