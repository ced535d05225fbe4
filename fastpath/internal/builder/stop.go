package builder

// A Stop says why a parse ended early, and at which byte.
type Stop struct {
	Cause  Cause
	Offset int
}

// A Cause is markup that the fast path leaves to x/net/html, or a limit.
type Cause uint8

// The causes. Package fastpath describes each, as a Reason or an error. The comments
// say what x/net/html does with the rest of the input, which the forecast needs to know.
const (
	AtPlaintext       Cause = iota + 1 // it reads the rest as text
	AtFailure                          // it fails here, and reads no further
	AtFrameset                         // it ignores nearly all of the rest
	AtFramesetContext                  // it ignores nearly all of the rest
	AtForeignFrameset                  // it may do anything
	AtContext                          // it may do anything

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
