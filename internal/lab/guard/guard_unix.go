//go:build unix

// Package guard lets tests place input against unreadable memory.
package guard

import (
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A Page is 64 KiB of memory between two pages that fault when read.
type Page []byte

// NewPage maps a Page for the duration of the test.
func NewPage(tb testing.TB) Page {
	tb.Helper()
	const size = 64 << 10 // a whole number of pages on every system
	mapping, err := unix.Mmap(-1, 0, 3*size, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		if err := unix.Munmap(mapping); err != nil {
			tb.Error(err)
		}
	})
	page := mapping[size : 2*size]
	if err := unix.Mprotect(page, unix.PROT_READ|unix.PROT_WRITE); err != nil {
		tb.Fatal(err)
	}
	return page
}

// Each calls f with a copy of s at the start of the page, then with one at its
// end. The copies are sound as strings as long as f keeps no part of them.
func (p Page) Each(s string, f func(placed string)) {
	for _, at := range []int{0, len(p) - len(s)} {
		copy(p[at:], s)
		f(unsafe.String(unsafe.SliceData(p[at:]), len(s)))
	}
}
