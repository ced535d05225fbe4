//go:build !purego

package isa

import "golang.org/x/sys/cpu"

func vectorKernels() []Kernel {
	var kernels []Kernel
	if !cpu.X86.HasAVX2 {
		return nil
	}
	// GODEBUG=cpu.avx512=off clears only HasAVX512.
	if cpu.X86.HasAVX512 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasBMI2 {
		kernels = append(kernels, AVX512)
	}
	return append(kernels, AVX2)
}
