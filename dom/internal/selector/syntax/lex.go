package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// The tokens of https://drafts.csswg.org/css-syntax-3/#tokenization. They are read
// on demand, because a regular expression is not made of them.

func (p *parser) atEnd() bool { return p.pos == len(p.src) }

// peek returns the byte that is offset bytes ahead, without consuming it. Past the end it
// returns a newline, which can continue no name, number or string, so most callers need no test
// for the end.
func (p *parser) peek(offset int) byte {
	if p.pos+offset < len(p.src) {
		return p.src[p.pos+offset]
	}
	return '\n'
}

func (p *parser) at(s string) bool { return strings.HasPrefix(p.src[p.pos:], s) }

// take skips s if it comes next.
func (p *parser) take(s string) bool {
	if !p.at(s) {
		return false
	}
	p.pos += len(s)
	return true
}

// closeBlock reads a closing bracket, for which the end of the input may stand.
func (p *parser) closeBlock(bracket string) {
	p.skipSpace()
	if !p.atEnd() && !p.take(bracket) {
		p.fail(strconv.Quote(bracket))
	}
}

func (p *parser) skipComments() {
	for p.take("/*") {
		_, rest, _ := strings.Cut(p.src[p.pos:], "*/")
		p.pos = len(p.src) - len(rest)
	}
}

// skipSpace skips whitespace and comments, and reports whether there were any.
func (p *parser) skipSpace() bool {
	start := p.pos
	for p.pos = ascii.SkipSpace(p.src, p.pos); p.at("/*"); p.pos = ascii.SkipSpace(p.src, p.pos) {
		p.skipComments()
	}
	return p.pos > start
}

func isNewline(c byte) bool { return c == '\n' || c == '\r' || c == '\f' }

func isHex(c byte) bool { return ascii.IsDigit(c) || c|0x20-'a' < 6 }

// startsName reports whether a letter, or what counts as one, stands at an offset.
func (p *parser) startsName(offset int) bool {
	c := p.peek(offset)
	if c == '\\' {
		return !isNewline(p.peek(offset+1)) || p.pos+offset+1 == len(p.src)
	}
	return ascii.IsLetter(c) || c == '_' || c >= utf8.RuneSelf || c == 0
}

func (p *parser) atNameCharacter() bool {
	return p.startsName(0) || p.peek(0) == '-' || ascii.IsDigit(p.peek(0))
}

func (p *parser) atIdentifier() bool {
	if p.peek(0) == '-' {
		return p.startsName(1) || p.peek(1) == '-' && p.peek(2) != '>'
	}
	return p.startsName(0)
}

// identifier reads an identifier. If there is none it fails, and expected describes what was
// wanted.
func (p *parser) identifier(expected string) string {
	if !p.atIdentifier() {
		p.fail(expected)
	}
	return p.name()
}

// name reads as many name characters as there are.
func (p *parser) name() string {
	var name []byte
	for p.atNameCharacter() {
		name = p.appendCharacter(name)
	}
	return string(name)
}

// appendCharacter reads one byte or one escape.
func (p *parser) appendCharacter(dst []byte) []byte {
	if p.take(`\`) && isHex(p.peek(0)) {
		return utf8.AppendRune(dst, p.hexEscape())
	}
	if p.atEnd() || p.take("\x00") {
		return utf8.AppendRune(dst, utf8.RuneError)
	}
	p.pos++
	return append(dst, p.src[p.pos-1])
}

func (p *parser) hexEscape() rune {
	start := p.pos
	for p.pos < start+6 && isHex(p.peek(0)) {
		p.pos++
	}
	code, _ := strconv.ParseInt(p.src[start:p.pos], 16, 32) // Six digits always fit.
	p.skipOneSpace()
	if code == 0 {
		return utf8.RuneError
	}
	return rune(code)
}

func (p *parser) skipOneSpace() {
	if !p.take("\r\n") && !p.atEnd() && ascii.IsSpace(p.peek(0)) {
		p.pos++
	}
}

func (p *parser) atString() bool { return p.peek(0) == '"' || p.peek(0) == '\'' }

// quoted reads a string. It reports false at a newline, which it leaves unread.
func (p *parser) quoted() (value string, ok bool) {
	quote := p.src[p.pos : p.pos+1]
	var text []byte
	for p.pos++; !p.atEnd() && !p.take(quote); {
		switch {
		case isNewline(p.peek(0)):
			return "", false
		case p.peek(0) == '\\' && isNewline(p.peek(1)):
			p.pos++
			p.skipOneSpace()
		default:
			text = p.appendCharacter(text)
		}
	}
	return string(text), true
}

// value reads a string or an identifier.
func (p *parser) value() string {
	if !p.atString() {
		return p.identifier("an identifier or a quoted string")
	}
	value, ok := p.quoted()
	if !ok {
		p.fail("a closing quote")
	}
	return value
}

// skipUntil skips tokens and whole blocks, up to the end or one of the given bytes.
func (p *parser) skipUntil(stops string) {
	var closers []byte
	for p.skipSpace(); !p.atEnd(); p.skipSpace() {
		c := p.peek(0)
		switch opener := strings.IndexByte("([{", c); {
		case len(closers) == 0 && strings.IndexByte(stops, c) >= 0:
			return
		case p.atString():
			p.quoted()
			continue
		case p.atNameCharacter():
			p.name()
			continue
		case opener >= 0:
			closers = append(closers, ")]}"[opener])
		case len(closers) > 0 && c == closers[len(closers)-1]:
			closers = closers[:len(closers)-1]
		}
		p.pos++
	}
}
