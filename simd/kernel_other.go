//go:build purego || !(amd64 || arm64)

package simd

func (set *Set) scan(dst []uint64, s string)       { set.scanPadded(dst, s) }
func (set *Set) scanBlocks(dst []uint64, s string) { set.scanPortable(dst, s) }
func (set *Set) index(s string) int                { return set.indexPortable(s) }
