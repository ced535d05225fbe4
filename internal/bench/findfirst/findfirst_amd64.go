//go:build !purego

package findfirst

import "golang.org/x/sys/cpu"

func vectorMethods() []Method {
	if !cpu.X86.HasSSSE3 {
		return nil
	}
	return []Method{{"16-byte-ssse3", func(s string) (int, int) {
		return visit(s, func(s string) int { return Index(&Text, s) })
	}}}
}

// Index returns the position of the first byte of s that is in table, or -1. It needs SSSE3.
//
//go:noescape
func Index(table *Table, s string) int
