package builder

import "github.com/htmlfast/htmlfast/internal/tag"

// A frameset can take the place of a body that shows nothing yet. The fast path does not build
// framesets: it only finds out whether that happens, and then gives up.
// https://html.spec.whatwg.org/multipage/parsing.html#frameset-ok-flag

// noteContent clears framesetOK if the element for the current token rules a frameset out.
func (b *Builder) noteContent() {
	if id := b.token.id; id.Is(tag.Content) && (id != tag.Input || !b.isHiddenInput()) {
		b.framesetOK = false
	}
}

// body returns the index of the body if that is the second open element, or else 0.
func (b *Builder) body() int {
	second := 1
	if b.htmlIsClosed {
		second = 2
	}
	if b.top < second || !b.open[second].is(tag.Body) {
		return 0
	}
	return second
}

func (b *Builder) framesetInBody() {
	if b.framesetOK && b.body() > 0 {
		b.giveUpAtFrameset()
	}
}

func (b *Builder) giveUpAtFrameset() {
	if b.underForeign() || b.context.namespace != tag.InHTML {
		b.giveUp(AtForeignFrameset)
	} else {
		b.giveUp(AtFrameset)
	}
}
