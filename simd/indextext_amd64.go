//go:build !purego

package simd

import "github.com/htmlfast/htmlfast/internal/isa"

func hasIndexKernel() bool { return isa.Active != isa.Portable }

// indexBlocks is IndexText for one or more whole blocks. It returns the number of positions.
func indexBlocks(positions *int32, quotes, text *uint64, blocks string, base int32) int {
	if isa.Active == isa.AVX512 && isa.HasVBMI2 {
		return indexBlocksAVX512(positions, quotes, text, blocks, base)
	}
	return indexBlocksAVX2(positions, quotes, text, blocks, base)
}

//go:noescape
func indexBlocksAVX512(positions *int32, quotes, text *uint64, blocks string, base int32) int

//go:noescape
func indexBlocksAVX2(positions *int32, quotes, text *uint64, blocks string, base int32) int
