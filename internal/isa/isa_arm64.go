//go:build !purego

package isa

import "golang.org/x/sys/cpu"

func vectorKernels() []Kernel {
	if !cpu.ARM64.HasASIMD {
		return nil
	}
	return []Kernel{NEON}
}
