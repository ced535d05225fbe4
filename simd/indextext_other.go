//go:build purego || !(amd64 || arm64)

package simd

// This build has no kernel, so IndexText never calls indexBlocks.

func hasIndexKernel() bool { return false }

func indexBlocks(*int32, *uint64, *uint64, string, int32) int { return 0 }
