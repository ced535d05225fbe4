package builder

import (
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// Most tokens need no recovery rule: text joins nothing, a start tag closes
// nothing, an end tag matches the current node. The short road takes those, and
// leaves each other token to step. It is only a shortcut: step alone builds the
// same tree.

// A road is what the short road knows about a tag.
type road struct {
	// An end tag matches if the word at its '<', shifted past "</" and masked
	// with closerMask, is closer. The mask ignores the case of letters.
	closer, closerMask uint64
	effect
	obstacles  state // any of these sends the start tag to step
	closerLen  uint8
	void       bool
	formatting bool
}

var roads = func() (roads [256]road) {
	for i := range roads {
		id := tag.ID(i)
		r := &roads[i]
		r.effect, r.obstacles = effectOf(id), obstaclesOf(id)|onForeign
		r.void, r.formatting = id.Is(tag.Void), id.Rule() == tag.AsFormatting
		r.closer = 1 // No word matches.
		if closer := id.Name() + ">"; closesPlainly(id) && len(closer) <= 8 {
			word := ascii.Word(closer)
			r.closerMask = ^uint64(0) >> (64 - 8*len(closer)) &^ (word >> 1 & (0x20 * eachByte))
			r.closer, r.closerLen = word&r.closerMask, uint8(len("</")+len(closer))
		}
	}
	return roads
}()

// obstaclesOf returns the states in which a start tag does more than add its element.
func obstaclesOf(id tag.ID) state {
	switch rule := id.Rule(); {
	case id == tag.Unknown, id == tag.Nobr:
		return always
	case rule == tag.AsInline, rule == tag.AsFormatting, rule == tag.AsVoid, rule == tag.AsParameter,
		rule == tag.AsMetadata && id.Is(tag.Void):
		return 0
	case rule == tag.AsBlock:
		return pInScope
	case rule == tag.AsHeading:
		return pInScope | onHeading
	case id == tag.Li:
		return pInScope | liToClose
	case rule == tag.AsItem:
		return pInScope | definitionToClose
	case rule == tag.AsOption:
		return onImpliedEnd
	case id == tag.Button:
		return buttonInScope
	case id == tag.Input:
		return selectInScope | inOddContext
	case id == tag.Hr:
		return pInScope | selectInScope
	}
	return always
}

// closesPlainly reports whether the end tag of the current node only closes it.
func closesPlainly(id tag.ID) bool {
	switch id.Rule() {
	case tag.AsInline, tag.AsBlock, tag.AsHeading, tag.AsItem, tag.AsFormatting, tag.AsOption, tag.AsForeign:
		return id != tag.Unknown
	default:
		return id == tag.Button || id == tag.Select
	}
}

// run parses from b.pos to the end of the input.
func (b *Builder) run() {
	b.obstacles = always
	if b.context.kind == nilContext || b.context.id == tag.Select {
		b.obstacles |= inOddContext
	}
	for src := b.tree.Source; b.more(); {
		if b.mode <= inCaption && b.top < roadDepth && !b.awaitsReopening(len(b.formatting)-1) && (src[b.pos] == '<' || !b.endsInText()) {
			if b.shortRoad(); b.pos == len(src) {
				return
			}
		}
		b.step()
	}
}

// roadDepth is how much of the stack the short road uses. Deeper markup is for step.
const roadDepth = 512

// mayBeActive reports false if a quick look shows that the list has no entry for a
// tag since the last marker.
func (b *Builder) mayBeActive(id tag.ID) bool {
	const quick = 8
	for i := len(b.formatting) - 1; i >= 0 && !b.formatting[i].isMarker(); i-- {
		if b.formatting[i].id == id || len(b.formatting)-i > quick {
			return true
		}
	}
	return false
}

func (b *Builder) shortRoad() {
	open, deepest := (*[roadDepth]openElement)(b.open), min(b.maxDepth, roadDepth)-1
	i := b.pos
	mark := b.marks.Next(i)
	for {
		top := &open[b.top&(roadDepth-1)]
		n := len(b.tree.Nodes)
		if n+2 > cap(b.tree.Nodes) {
			break
		}
		w := b.words.at(mark)
		if byte(w) != '<' && mark != len(b.tree.Source) {
			break
		}
		if mark > i {
			if top.state&onPre != 0 {
				break
			}
			b.tree.Nodes = b.tree.Nodes[:n+1]
			text := &b.tree.Nodes[n]
			text.Set(store.Text, tag.Unknown, top.node, store.SpanOf(i, mark), uint32(i))
			n++
			text.End = uint32(n)
			i = mark
		}
		if byte(w>>8) == '/' {
			r := &roads[top.id]
			if b.words.at(i+2)&r.closerMask != r.closer {
				break
			}
			if r.formatting && top.namespace == tag.InHTML {
				last := len(b.formatting) - 1
				if last < 0 || b.formatting[last].node != top.node {
					break
				}
				b.formatting = b.formatting[:last]
			}
			b.tree.Nodes[top.node].End = uint32(n)
			b.top--
			mark = b.marks.Next(i + 1)
			i += int(r.closerLen)
			continue
		}
		id, length := shortTagName(b.words.at(i + 1))
		r := &roads[id]
		if (top.state|b.obstacles)&r.obstacles != 0 || b.top >= deepest || r.formatting && b.mayBeActive(id) {
			break
		}
		end := i + 1 + length
		mark = b.marks.Next(i + 1)
		var attrs store.Span
		if c := byte(b.words.at(end)); c != '>' {
			if !ascii.EndsTagName(c) {
				break
			}
			first := len(b.tree.Attrs)
			b.token.mayRepeat = false
			end = b.plainAttributes(end, first)
			if w := b.words.at(end); uint16(w) == '/'|'>'<<8 {
				end++
			} else if byte(w) != '>' {
				b.tree.Attrs = b.tree.Attrs[:first]
				break
			}
			if b.token.mayRepeat {
				b.dropDuplicates(first, 0)
			}
			attrs = store.SpanOf(first, len(b.tree.Attrs))
			if mark < end {
				b.decodeValues(b.tree.Attrs[first:])
				mark = b.marks.Next(end)
			}
			if r.formatting && attrs.Len() > 1 {
				b.sortAttributes(b.tree.Attrs[first:])
			}
		}
		b.tree.Nodes = b.tree.Nodes[:n+1]
		element := &b.tree.Nodes[n]
		element.Set(store.Element, id, top.node, attrs, uint32(i))
		i = end + 1
		if r.void {
			element.End = uint32(n + 1)
			continue
		}
		b.top++
		open[b.top&(roadDepth-1)] = openElement{node: uint32(n), state: r.on(top.state), id: id}
		if r.formatting {
			b.formatting = append(b.formatting, formatting{node: uint32(n), id: id})
		}
	}
	b.pos = i
}
