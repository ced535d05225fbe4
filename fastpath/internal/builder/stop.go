package builder

// A Stop says why a parse ended early, and at which byte.
type Stop struct {
	Cause  Cause
	Offset int
}

// A Cause is markup that the fast path leaves to x/net/html, or a limit.
type Cause uint8

// The causes. Package fastpath describes each, as a Reason or an error. Those
// that share a Reason differ in what is known about the rest of x/net/html's parse.
const (
	AtPlaintext       Cause = iota + 1 // the rest is text
	AtFailure                          // x/net/html fails here, and reads no further
	AtFrameset                         // nearly all of the rest is ignored
	AtFramesetContext                  // likewise
	AtForeignFrameset                  // nothing is known
	AtContext                          // likewise

	TooDeep
	TooManyNodes
	TooMuchWork
	TooMuchText
)

func (b *Builder) stopped() bool { return b.stop.Cause != 0 }

// giveUp ends the parse because of the current token.
func (b *Builder) giveUp(cause Cause) {
	if !b.stopped() {
		b.stop = Stop{cause, b.tokenStart}
	}
}
