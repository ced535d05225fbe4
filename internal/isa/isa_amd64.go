//go:build !purego

package isa

import "golang.org/x/sys/cpu"

// HasVBMI2 reports whether the CPU has VPCOMPRESSB, which the first CPUs with AVX-512 lack.
// They run the AVX2 version of the one kernel that uses it.
var HasVBMI2 = cpu.X86.HasAVX512VBMI2

// vectorKernels requires, for each kernel, every feature that any of its assembly uses.
func vectorKernels() []Kernel {
	x86 := &cpu.X86
	if !x86.HasAVX || !x86.HasAVX2 || !x86.HasBMI1 || !x86.HasPOPCNT {
		return nil
	}
	// GODEBUG=cpu.avx512=off clears only HasAVX512.
	if x86.HasAVX512 && x86.HasAVX512F && x86.HasAVX512BW && x86.HasAVX512VL && x86.HasBMI2 {
		return []Kernel{AVX512, AVX2}
	}
	return []Kernel{AVX2}
}
