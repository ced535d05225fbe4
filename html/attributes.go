package html

import (
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
)

// TagAttr returns the next attribute of the current tag, with its key in lower case and its
// value decoded, and whether more follow. Both are copies, which the caller may keep and change.
func (z *Tokenizer) TagAttr() (key, val []byte, moreAttr bool) {
	if z.kind != StartTagToken && z.kind != SelfClosingTagToken {
		return nil, nil, false
	}
	list := z.remainingAttributes()
	if len(list) == 0 {
		return nil, nil, false
	}
	z.attrs.taken++
	a := &list[0]
	key = z.copyName(z.inToken(a.key))
	if a.value.end > a.value.start {
		val = z.strings.copy(z.inToken(a.value))
		if z.hasTextStop(a.value) {
			val = decode(val, markup.AttributeValue)
		}
	}
	return key, val, len(list) > 1
}

// takeAttributes hands out the remaining attributes, of which there is at least one, for a Token.
func (z *Tokenizer) takeAttributes() []Attribute {
	list := z.remainingAttributes()
	z.attrs.taken += len(list)

	// One copy of the source serves all keys and values. Any decoding happens inside the copy.
	all := span{list[0].key.start, list[len(list)-1].value.end}
	source, needsDecoding := z.inToken(all), z.hasTextStop(all)
	if len(list) > mostAttrs || len(source) > largestBlock || needsDecoding && hasNUL(source) {
		return z.separateAttributes(list)
	}
	text := z.copyOf(span{z.start + all.start, z.start + all.end})
	out := z.piece.takeAttrs(len(list), z.start+all.start)
	for i := range list {
		a := &list[i]
		value := text[a.value.start-all.start : a.value.end-all.start : a.value.end-all.start]
		if needsDecoding && z.hasTextStop(a.value) {
			value = decode(value, markup.AttributeValue)
		}
		key := text[a.key.start-all.start : a.key.end-all.start]
		if !z.attrs.hasPlainNames {
			ascii.AppendLower(key[:0], view(key))
		}
		out[i].Key, out[i].Val = view(key), view(value)
	}
	return out
}

// separateAttributes is takeAttributes for a tag that is large or has a NUL. The
// slice and each string get memory of their own.
func (z *Tokenizer) separateAttributes(list []attribute) []Attribute {
	out := make([]Attribute, len(list))
	for i, a := range list {
		key := ascii.AppendLower(make([]byte, 0, a.key.end-a.key.start), view(z.inToken(a.key)))
		value := append([]byte(nil), z.inToken(a.value)...)
		out[i].Key, out[i].Val = view(replaceNULs(key)), view(decode(value, markup.AttributeValue))
	}
	return out
}
