package marks_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/internal/isa"
	"github.com/htmlfast/htmlfast/internal/lab/guard"
	"github.com/htmlfast/htmlfast/internal/marks"
)

// check compares every answer about s with a byte loop.
func check(t *testing.T, x *marks.Index, s string) {
	t.Helper()
	list, quotes := x.Scan(s)
	if list.At(0) != -1 {
		t.Fatalf("%q: the first entry is %d", s, list.At(0))
	}
	mark, quote, entry := len(s), len(s), 0
	for i := len(s); i >= 0; i-- {
		if i < len(s) && strings.IndexByte("<&\r\x00", s[i]) >= 0 {
			mark = i
		} else if i < len(s) && s[i] == '"' {
			quote = i
		}
		entry = list.Seek(entry, i)
		if list.At(entry) != mark {
			t.Fatalf("%q: the next mark from %d is %d, want %d", s, i, list.At(entry), mark)
		}
		if got := quotes.Next(i); got != quote {
			t.Fatalf("%q: the next quote from %d is %d, want %d", s, i, got, quote)
		}
		if c := list.Cursor(entry); c.Position() != mark || list.Number(c) != entry || !list.Cursor(entry-1).Before(c) {
			t.Fatalf("%q: the cursor at entry %d is at position %d and entry %d", s, entry, c.Position(), list.Number(c))
		}
		if last := list.LastUpTo(i); list.At(last) > i || last < entry-1 || mark == i && last != entry {
			t.Fatalf("%q: the last entry up to %d is %d, and the next from there %d", s, i, last, entry)
		}
	}
	if entry != 1 {
		t.Fatalf("%q: the first mark is entry %d", s, entry)
	}
}

func eachKernel(t *testing.T, test func(t *testing.T, x *marks.Index)) {
	for _, k := range isa.Available() {
		t.Run(k.String(), func(t *testing.T) { isa.With(k, func() { test(t, new(marks.Index)) }) })
	}
}

func TestEveryByteAtEveryPlace(t *testing.T) {
	eachKernel(t, func(t *testing.T, x *marks.Index) {
		for c := range 256 {
			for at := range 65 {
				check(t, x, strings.Repeat("x", at)+string([]byte{byte(c)})+strings.Repeat("x", 64-at))
			}
		}
	})
}

func TestEveryNumberOfMarksInABlock(t *testing.T) {
	eachKernel(t, func(t *testing.T, x *marks.Index) {
		for n := range 65 {
			check(t, x, strings.Repeat(strings.Repeat("<", n)+strings.Repeat(`"`, 64-n), 3))
		}
		check(t, new(marks.Index), strings.Repeat("\x00", 20_000))
	})
}

// A read outside the input would fault.
func TestRandomInputsOfEveryLength(t *testing.T) {
	eachKernel(t, func(t *testing.T, x *marks.Index) {
		page, r := guard.NewPage(t), rand.New(rand.NewPCG(1, 2))
		for _, start := range []int{0, 4<<10 - 100} { // The second range crosses the end of a batch.
			for length := start; length < start+200; length++ {
				s, sparseness := []byte(strings.Repeat("x", length)), 1<<r.IntN(9)
				for range length / sparseness {
					s[r.IntN(length)] = "<&\r\x00\"\"\xbc\xa2"[r.IntN(8)]
				}
				page.Each(string(s), func(placed string) { check(t, x, placed) })
			}
		}
	})
}
