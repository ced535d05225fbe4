package simd

import "unsafe"

// scanPadded is scan for a kernel that takes whole blocks only. The last,
// partial block is read again as the final 64 bytes of s or, if s is shorter
// than that, from a padded copy.
func (set *Set) scanPadded(dst []uint64, s string) {
	whole, left := len(s)/blockSize, len(s)%blockSize
	if whole == 0 {
		var padded [blockSize]byte
		copy(padded[:], s)
		// The string is sound: padded does not change while the kernel reads it.
		set.scanBlocks(dst, unsafe.String(&padded[0], blockSize))
		dst[0] &= 1<<left - 1
		return
	}
	set.scanBlocks(dst, s[:whole*blockSize])
	if left != 0 {
		set.scanBlocks(dst[whole:], s[len(s)-blockSize:])
		dst[whole] >>= blockSize - left
	}
}
