//go:build !purego

package findfirst

func vectorMethods() []Method {
	return []Method{
		{"16-byte-webkit", func(s string) (int, int) {
			return visit(s, func(s string) int { return indexWebKit(&Text, s) })
		}},
		{"16-byte-blink", func(s string) (int, int) {
			return visit(s, func(s string) int { return Index(&Text, s) })
		}},
	}
}

// Index returns the position of the first byte of s that is in table, or -1. It is Blink's method.
//
//go:noescape
func Index(table *Table, s string) int

//go:noescape
func indexWebKit(table *Table, s string) int
