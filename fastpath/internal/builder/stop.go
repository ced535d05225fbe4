package builder

// A Stop says why a parse ended early, and at which byte.
type Stop struct {
	Cause  Cause
	Offset int
}

// A Cause is markup that the fast path leaves to x/net/html, or a limit.
type Cause uint8

// The causes. Package fastpath describes each, as a Reason or an error.
const (
	AtNUL Cause = iota + 1
	AtMisnestedFormatting
	AtFosterParenting
	AtFrameset
	AtPlaintext
	AtForeignContent
	AtDoctype
	AtContext

	TooDeep
	TooManyNodes
)

const (
	maxDepth = 512

	reopenAllowance    = 1 << 16
	reopenBytesPerUnit = 64
)

func (b *Builder) stopped() bool { return b.stop.Cause != 0 }

// giveUp ends the parse because of the current token.
func (b *Builder) giveUp(cause Cause) { b.giveUpAt(cause, b.tokenStart) }

func (b *Builder) giveUpAt(cause Cause, offset int) {
	if !b.stopped() {
		b.stop = Stop{cause, offset}
	}
}
