//go:build !purego

package marks

import (
	"golang.org/x/sys/cpu"

	"github.com/htmlfast/htmlfast/internal/isa"
)

var (
	canCount    = cpu.X86.HasBMI1 && cpu.X86.HasPOPCNT
	canCompress = cpu.X86.HasAVX512VBMI2 && cpu.X86.HasPOPCNT
)

// classify is classifyPortable on the active kernel.
func classify(list []int32, quotes []uint64, blocks string, at int) int {
	switch {
	case isa.Active == isa.AVX512 && canCompress:
		return classifyAVX512(&list[0], &quotes[0], blocks, at)
	case isa.Active != isa.Portable && canCount:
		return classifyAVX2(&list[0], &quotes[0], blocks, at)
	}
	return classifyPortable(list, quotes, blocks, at)
}

//go:noescape
func classifyAVX512(list *int32, quotes *uint64, blocks string, at int) int

//go:noescape
func classifyAVX2(list *int32, quotes *uint64, blocks string, at int) int
