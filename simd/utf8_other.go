//go:build purego || !(amd64 || arm64)

package simd

func validBlocks(s string, from int, dst []byte) int { return validBlocksPortable(s, from, dst) }
