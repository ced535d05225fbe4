package markdown

import (
	"bytes"
	"slices"
)

// blocks is the output, and the containers around its end.
type blocks struct {
	out        []byte
	containers []container
	prefix     []byte // what those containers put before a line that is not their first
	started    int    // how many of them have had their first line

	// These are about the block that was written last.
	takesNextLine bool // a line of text just after it would become a part of it
	endedQuote    bool // it was in a quote that has ended
	endedList     byte // it was in a list that has ended, and this was the last character of its marker
}

// A container is a quote or a list item.
type container struct {
	marker string // starts its first line

	// These are for an item.
	task                  string // "[ ] " or "[x] ", until that is written
	isItem                bool
	isFirst               bool // in its list
	isLoose, followsLoose bool // it has paragraphs; the item before it has
}

// maxPrefix bounds what nesting adds to each line. Deeper quotes and lists add no more.
const maxPrefix = 48

// push opens a container, and reports false if it would be too deep.
func (b *blocks) push(c container) bool {
	if len(b.prefix)+len(c.marker) > maxPrefix {
		return false
	}
	b.containers = append(b.containers, c)
	if c.isItem {
		for range len(c.marker) {
			b.prefix = append(b.prefix, ' ')
		}
	} else {
		b.prefix = append(b.prefix, c.marker...)
	}
	return true
}

// pop closes the innermost container. If it has had no content, it is written only if isWanted.
// pop reports whether it is in the output.
func (b *blocks) pop(isWanted bool) (isWritten bool) {
	last := len(b.containers) - 1
	c := &b.containers[last]
	if b.started <= last && (isWanted || c.task != "") {
		// Markers alone could pass for a rule, as "- - -" does, or end the item around them.
		needsContent := c.isItem && c.task == "" && isInItem(b.containers[:last])
		b.startBlock(true)
		b.out = append(b.out, c.task...)
		if needsContent {
			b.out = append(b.out, "<!-- -->"...)
		}
		b.out = bytes.TrimRight(b.out, " ")
	}
	isWritten = b.started > last
	if isWritten {
		b.endedQuote, b.takesNextLine = !c.isItem, true
	}
	b.containers, b.prefix, b.started = b.containers[:last], b.prefix[:len(b.prefix)-len(c.marker)], min(b.started, last)
	return isWritten
}

func isInItem(containers []container) bool {
	return slices.ContainsFunc(containers, func(c container) bool { return c.isItem })
}

// startBlock starts the first line of a block, after a blank line if one is needed. interrupts
// says whether the block can follow a line of text without one.
func (b *blocks) startBlock(interrupts bool) {
	fresh, startedPrefix := b.containers[b.started:], len(b.prefix)
	for i := range fresh {
		startedPrefix -= len(fresh[i].marker)
	}
	if len(b.out) > 0 {
		if b.needsBlankLine(interrupts) {
			b.newBlankLine(b.prefix[:startedPrefix])
		}
		b.newLine(b.prefix[:startedPrefix])
	}
	for i := range fresh {
		b.out = appendShort(b.out, fresh[i].marker)
	}
	b.started, b.takesNextLine, b.endedQuote, b.endedList = len(b.containers), false, false, 0
}

func (b *blocks) newLine(prefix []byte) { b.out = appendShort(append(b.out, '\n'), prefix) }

// newBlankLine leaves out the spaces that end the prefix, which has only those and the '>' of quotes.
func (b *blocks) newBlankLine(prefix []byte) { b.newLine(prefix[:bytes.LastIndexByte(prefix, '>')+1]) }

// appendShort is append for a few bytes or none, for which a loop is quicker than the call of a copy.
func appendShort[T string | []byte](dst []byte, s T) []byte {
	for i := range len(s) {
		dst = append(dst, s[i])
	}
	return dst
}

// needsBlankLine is false only between and in the items of a tight list.
func (b *blocks) needsBlankLine(interrupts bool) bool {
	if b.started < len(b.containers) {
		switch c := &b.containers[b.started]; {
		case !c.isItem:
			interrupts = !b.endedQuote
		case !c.isFirst:
			return c.isLoose || c.followsLoose
		default: // Only a list that starts with no number but 1 interrupts a paragraph.
			interrupts = len(c.marker) == len("- ") || c.marker[:len(c.marker)-len(". ")] == "1"
		}
	}
	isInTightItem := b.started > 0 && b.containers[b.started-1].isItem && !b.containers[b.started-1].isLoose
	return !isInTightItem || b.takesNextLine && !interrupts
}

func (c *converter) endParagraph() {
	if c.line.isEmpty() {
		c.line.clear()
		return
	}
	var task string
	if last := len(c.containers) - 1; last >= c.started {
		task = c.containers[last].task
	}
	c.startBlock(false)
	c.out = c.line.appendTo(appendShort(c.out, task), inParagraph, c.prefix)
	c.takesNextLine = true
}

func (c *converter) endHeading(i uint32) {
	c.leaf = noRole
	if c.line.isEmpty() && !c.isBlank(i) {
		c.line.clear()
		return
	}
	c.startBlock(true)
	level := c.Nodes[i].Tag.Name()[1] - '0'
	c.out = append(c.out, "######"[:level]...)
	if !c.line.isEmpty() {
		c.out = append(c.out, ' ')
	}
	c.out = c.line.appendTo(c.out, inHeading, nil)
}

func (c *converter) addRule() {
	c.endParagraph()
	c.startBlock(true)
	if isInItem(c.containers) {
		c.out = append(c.out, "___"...) // Dashes could pass for markers, or for the line under a heading.
	} else {
		c.out = append(c.out, "---"...)
	}
}
