package html

import (
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
)

// attributes are those of the current start tag. They are parsed when the first is asked for.
type attributes struct {
	state attributeState
	from  int // where the tag's name ends
	list  []attribute
	taken int // how many of list have been handed out

	hasPlainNames bool // no name has a capital or a NUL
}

type attributeState uint8

const (
	noAttributes attributeState = iota
	unparsed
	parsed
)

type attribute struct{ key, value span }

// hasAttributes reports whether any attribute is left to hand out.
func (z *Tokenizer) hasAttributes() bool {
	if z.attrs.state != unparsed {
		return z.attrs.state == parsed && z.attrs.taken < len(z.attrs.list)
	}
	i := z.attrs.from
	for i < z.end-1 && markup.IsSeparator(z.src.Byte(i)) {
		i++
	}
	return i < z.end-1
}

// remainingAttributes returns the attributes that have not been handed out.
func (z *Tokenizer) remainingAttributes() []attribute {
	if z.attrs.state == unparsed {
		z.parseAttributes()
	}
	return z.attrs.list[z.attrs.taken:]
}

// parseAttributes lists the attributes of the current tag, which is whole.
func (z *Tokenizer) parseAttributes() {
	src, end, list := z.src, z.end-len(">"), z.attrs.list[:0]
	var seen, repeated uint64
	hasPlainNames := true
	for i := z.attrs.from; i < end; {
		if markup.IsSeparator(src.Byte(i)) {
			i++
			continue
		}
		name, nameEnd := i, i
		for stop := uint64(0); stop == 0 && nameEnd < end; nameEnd += markup.BytesBefore(stop) {
			stop = markup.PlainNameStop(src.Word(nameEnd))
		}
		var value span
		if uint16(src.Word(nameEnd)) == '='|'"'<<8 && name < nameEnd && nameEnd+len(`="`) < end {
			value.start = nameEnd + len(`="`)
			value.end = min(z.quotes.Next(value.start), end)
			i = value.end + 1
		} else {
			tag, plainEnd := view(z.buf[:end]), min(nameEnd, end)
			nameEnd = markup.NameEnd(tag, name, plainEnd)
			hasPlainNames = hasPlainNames && isPlain(tag[plainEnd:nameEnd])
			value.start, value.end, i = markup.Value(tag, nameEnd)
			if value.start == value.end {
				value = span{nameEnd, nameEnd}
			}
		}
		bit := src.NameBit(name, nameEnd)
		seen, repeated = seen|bit, repeated|seen&bit
		list = append(list, attribute{})
		a := &list[len(list)-1]
		a.key.start, a.key.end, a.value.start, a.value.end = name, nameEnd, value.start, value.end
	}
	if repeated != 0 {
		list = z.withoutDuplicates(list)
	}
	z.attrs.state, z.attrs.list, z.attrs.taken, z.attrs.hasPlainNames = parsed, list, 0, hasPlainNames
}

// isPlain reports whether a name has neither a capital nor a NUL.
func isPlain(name string) bool {
	for i := range len(name) {
		if name[i] == 0 || ascii.IsUpper(name[i]) {
			return false
		}
	}
	return true
}

// withoutDuplicates keeps the first attribute of each name.
func (z *Tokenizer) withoutDuplicates(list []attribute) []attribute {
	const few = 24 // up to here, comparing every pair is quickest
	nameOf := func(a attribute) string { return view(z.buf[a.key.start:a.key.end]) }
	kept := list[:0]
	if len(list) > few {
		seen := make(map[string]bool, len(list))
		for _, a := range list {
			if name := ascii.ToLower(nameOf(a)); !seen[name] {
				seen[name] = true
				kept = append(kept, a)
			}
		}
		return kept
	}
next:
	for _, a := range list {
		for _, k := range kept {
			if k.key.end-k.key.start == a.key.end-a.key.start && ascii.EqualFold(nameOf(k), nameOf(a)) {
				continue next
			}
		}
		kept = append(kept, a)
	}
	return kept
}

// TagAttr returns the next attribute of the current tag, with its key in lower case and its
// value decoded, and whether more follow. Both are copies, which the caller may keep and change.
func (z *Tokenizer) TagAttr() (key, val []byte, moreAttr bool) {
	if z.kind != StartTagToken && z.kind != SelfClosingTagToken || z.attrs.state == noAttributes {
		return nil, nil, false
	}
	list := z.remainingAttributes()
	if len(list) == 0 {
		return nil, nil, false
	}
	z.attrs.taken++
	a := &list[0]
	key = z.copyName(z.buf[a.key.start:a.key.end])
	if a.value.end > a.value.start {
		val = z.strings.copy(z.buf[a.value.start:a.value.end])
		if z.hasTextStop(a.value) {
			val = decode(val, attributeValue)
		}
	}
	return key, val, len(list) > 1
}

// takeAttributes hands out the remaining attributes, for a Token.
func (z *Tokenizer) takeAttributes() []Attribute {
	list := z.remainingAttributes()
	if len(list) == 0 {
		return nil
	}
	z.attrs.taken += len(list)

	// One copy of the source serves all keys and values. Any decoding happens inside the copy.
	all := span{list[0].key.start, list[len(list)-1].value.end}
	source, needsDecoding := z.buf[all.start:all.end], z.hasTextStop(all)
	if !fitsAttrBlock(len(list), len(source)) || !z.attrs.hasPlainNames || needsDecoding && hasNUL(source) {
		return z.separateAttributes(list)
	}
	out, text := z.attrBlocks.take(len(list), source)
	for i := range list {
		a := &list[i]
		value := text[a.value.start-all.start : a.value.end-all.start : a.value.end-all.start]
		if needsDecoding && z.hasTextStop(a.value) {
			value = decode(value, attributeValue)
		}
		out[i].Key, out[i].Val = view(text[a.key.start-all.start:a.key.end-all.start]), view(value)
	}
	return out
}

// separateAttributes is takeAttributes for a tag that is large or has unusual names. The
// slice and each string get memory of their own.
func (z *Tokenizer) separateAttributes(list []attribute) []Attribute {
	out := make([]Attribute, len(list))
	for i, a := range list {
		key := ascii.AppendLower(make([]byte, 0, a.key.end-a.key.start), view(z.buf[a.key.start:a.key.end]))
		value := append([]byte(nil), z.buf[a.value.start:a.value.end]...)
		out[i].Key, out[i].Val = view(replaceNULs(key)), view(decode(value, attributeValue))
	}
	return out
}
