//go:build !purego && (amd64 || arm64)

package findfirst

// A Table holds each byte to find at the index of its low nibble.
type Table [16]byte

var (
	// Text finds '<', '&', '\r' and NUL.
	Text = Table{'&' & 15: '&', '<' & 15: '<', '\r': '\r'}
	// Quote finds '"'. The 1 keeps NUL from matching.
	Quote = Table{0: 1, '"' & 15: '"'}
)
