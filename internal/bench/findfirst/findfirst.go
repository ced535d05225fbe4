// Package findfirst has the scanners that the paper compares the bitmap with.
// Each finds the first '<', '&', '\r' or NUL, and starts afresh after a match.
// They are baselines for measurements, and no part of the parser.
package findfirst

import "strings"

// A Method finds the next match.
type Method struct {
	Name string

	// Visit calls the method until it has seen every match in s, and returns their
	// number and the sum of their bytes. The calls are direct, as a parser's would be.
	Visit func(s string) (matches, sum int)
}

// Methods lists what this build can run on this CPU.
func Methods() []Method {
	return append([]Method{
		{"strings.IndexAny", func(s string) (int, int) { return visit(s, indexAny) }},
		{"byte-loop", func(s string) (int, int) { return visit(s, byteLoop) }},
	}, vectorMethods()...)
}

// visit is inlined into each Method, which makes index a direct call.
func visit(s string, index func(string) int) (matches, sum int) {
	for {
		i := index(s)
		if i < 0 {
			return matches, sum
		}
		matches++
		sum += int(s[i])
		s = s[i+1:]
	}
}

func indexAny(s string) int { return strings.IndexAny(s, "<&\r\x00") }

func byteLoop(s string) int {
	for i := range len(s) {
		if c := s[i]; c == '<' || c == '&' || c == '\r' || c == 0 {
			return i
		}
	}
	return -1
}
