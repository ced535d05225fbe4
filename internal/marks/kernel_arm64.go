//go:build !purego

package marks

import "github.com/htmlfast/htmlfast/internal/isa"

// classify is classifyPortable on the active kernel.
func classify(list []int32, quotes []uint64, blocks string, at int) int {
	if isa.Active == isa.NEON {
		return classifyNEON(&list[0], &quotes[0], blocks, at)
	}
	return classifyPortable(list, quotes, blocks, at)
}

//go:noescape
func classifyNEON(list *int32, quotes *uint64, blocks string, at int) int
