//go:build !purego

package simd

import "github.com/htmlfast/htmlfast/internal/isa"

func hasIndexKernel() bool { return isa.Active == isa.NEON }

// indexBlocks is IndexText for one or more whole blocks. It returns the number of positions.
//
//go:noescape
func indexBlocks(positions *int32, quotes, text *uint64, blocks string, base int32) int
