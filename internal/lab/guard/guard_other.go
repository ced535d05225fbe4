//go:build !unix

// Package guard lets tests place input against unreadable memory.
package guard

import "testing"

// Page is not available on this system.
type Page []byte

// NewPage skips the test.
func NewPage(tb testing.TB) Page {
	tb.Skip("guard pages need mmap")
	return nil
}

// Each calls f with s.
func (Page) Each(s string, f func(placed string)) { f(s) }
