//go:build purego || !(amd64 || arm64)

package isa

func vectorKernels() []Kernel { return nil }
