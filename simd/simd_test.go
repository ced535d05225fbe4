package simd_test

import (
	"math"
	"math/rand/v2"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/internal/isa"
	"github.com/htmlfast/htmlfast/internal/lab/guard"
	"github.com/htmlfast/htmlfast/simd"
)

const textMembers = "<&\r\x00"

// sets has at least one set for each classifier of each kernel.
var sets = []string{
	textMembers, "", `"`, "\x00", "\x01", "ab", "aq", "abc", "abcde", "\x7f\x00",
	"\x80", "\xff\x00", "&<>\xa0", "<<<", "0123456789:;<=>?", everyByte(),
}

func everyByte() string {
	all := make([]byte, 256)
	for i := range all {
		all[i] = byte(i)
	}
	return string(all)
}

func eachKernel(t *testing.T, test func(t *testing.T)) {
	for _, k := range isa.Available() {
		t.Run(k.String(), func(t *testing.T) { isa.With(k, func() { test(t) }) })
	}
}

// check compares every operation on s with a byte loop.
func check(t *testing.T, set *simd.Set, members, s string) {
	t.Helper()
	want := make(simd.Bitmap, (len(s)+63)/64)
	var positions []int
	for i := range len(s) {
		if strings.IndexByte(members, s[i]) >= 0 {
			want[i/64] |= 1 << (i % 64)
			positions = append(positions, i)
		}
	}
	// Stale bits in spare capacity must not show, and the next word must survive.
	const stale = math.MaxUint64
	room := slices.Repeat(simd.Bitmap{stale}, len(want)+2)
	if got := set.Scan(room[:1], s); !slices.Equal(got[1:], want) || got[0] != stale || room[len(want)+1] != stale {
		t.Fatalf("set %q: Scan(%q) = %x, want %x after one word", members, s, got, want)
	}
	if got := slices.Collect(set.All(s)); !slices.Equal(got, positions) {
		t.Fatalf("set %q: All(%q) = %v, want %v", members, s, got, positions)
	}
	if got, first := set.Index(s), append(positions, -1)[0]; got != first {
		t.Fatalf("set %q: Index(%q) = %d, want %d", members, s, got, first)
	}
	if members == textMembers {
		if got := simd.ScanText(nil, s); !slices.Equal(got, want) {
			t.Fatalf("ScanText(%q) = %x, want %x", s, got, want)
		}
		checkIndexText(t, want, s)
	}
}

func randomText(rng *rand.Rand, n int, members string) string {
	text := make([]byte, n)
	for i := range text {
		text[i] = byte(rng.Uint32())
		if members != "" && rng.IntN(16) == 0 {
			text[i] = members[rng.IntN(len(members))]
		}
	}
	return string(text)
}

func TestEveryByteInEveryLane(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		for _, members := range sets {
			set := simd.NewSet(members)
			for shift := range 64 {
				check(t, set, members, strings.Repeat("z", shift)+everyByte())
			}
		}
		for c := range 256 {
			member := everyByte()[c : c+1]
			check(t, simd.NewSet(member), member, everyByte())
		}
	})
}

func TestEveryLengthAndAlignment(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		rng := rand.New(rand.NewPCG(1, 1))
		for _, members := range []string{textMembers, `"`, "&<>\xa0"} {
			set, text := simd.NewSet(members), randomText(rng, 400, members)
			for start := range 64 {
				for n := range 330 {
					check(t, set, members, text[start:start+n])
				}
			}
		}
	})
}

func TestLoneMemberAtEveryPosition(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		set := simd.NewSet(textMembers)
		for n := range 140 {
			for at := range n {
				check(t, set, textMembers, strings.Repeat("x", at)+"<"+strings.Repeat("x", n-at-1))
			}
		}
	})
}

func TestRandomSets(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		rng := rand.New(rand.NewPCG(2, 2))
		for i := range 300 {
			members := []byte(randomText(rng, rng.IntN(1+i%20), ""))
			for j := range members {
				members[j] &= 0xff >> (i % 2) // Every second set is ASCII.
			}
			check(t, simd.NewSet(string(members)), string(members), randomText(rng, rng.IntN(10000), string(members)))
		}
	})
}

func TestNoReadOutsideTheInput(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		page := guard.NewPage(t)
		for _, members := range sets {
			set := simd.NewSet(members)
			for n := range 330 {
				page.Each(strings.Repeat("z", n), func(s string) { check(t, set, members, s) })
			}
		}
	})
}

func TestPrefetchCannotFault(t *testing.T) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	for _, address := range []uintptr{0, 1, 1 << 31, math.MaxUint - 64, math.MaxUint} {
		func() {
			defer func() {
				if fault := recover(); fault != nil {
					t.Errorf("at %#x: %v", address, fault)
				}
			}()
			simd.Prefetch(address)
		}()
	}
}

func TestZeroSetIsEmpty(t *testing.T) {
	eachKernel(t, func(t *testing.T) { check(t, new(simd.Set), "", everyByte()) })
}

func TestNext(t *testing.T) {
	b := simd.Bitmap{1 | 1<<63, 0, 1 << 5}
	for from, want := range map[int]int{math.MinInt: 0, -1: 0, 0: 0, 1: 63, 63: 63, 64: 133, 133: 133, 134: -1, 192: -1, math.MaxInt: -1} {
		if got := b.Next(from); got != want {
			t.Errorf("Next(%d) = %d, want %d", from, got, want)
		}
	}
	if got := simd.Bitmap(nil).Next(0); got != -1 {
		t.Errorf("Next on an empty bitmap = %d, want -1", got)
	}
}

func TestAllStopsAndRestarts(t *testing.T) {
	all := simd.NewSet("a").All("-a-a")
	for range 2 {
		var seen []int
		for i := range all {
			seen = append(seen, i)
			break
		}
		if !slices.Equal(seen, []int{1}) {
			t.Errorf("saw %v, want [1]", seen)
		}
	}
}

func TestNoAllocations(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		set, text := simd.NewSet("<>"), strings.Repeat("<p>text", 999)
		bitmap, sum := simd.ScanText(nil, text), 0
		positions, quotes := simd.IndexText(nil, nil, bitmap, text, 0)
		allocs := testing.AllocsPerRun(10, func() {
			bitmap = simd.ScanText(bitmap[:0], text[:9])
			positions, quotes = simd.IndexText(positions[:0], quotes[:0], bitmap, text[:9], 0)
			bitmap = set.Scan(bitmap[:0], text)
			for i := range set.All(text) {
				sum += i + set.Index(text[i:])
			}
		})
		if allocs != 0 {
			t.Errorf("%v allocations, want none", allocs)
		}
	})
}

// CI names the kernel that each emulated CPU must choose, so that a run cannot
// pass by silently testing the portable one.
func TestKernel(t *testing.T) {
	want := os.Getenv("HTMLFAST_EXPECT_KERNEL")
	if want == "" {
		want = isa.Available()[0].String()
	}
	if got := simd.Kernel(); got != want {
		t.Errorf("Kernel() = %q, want %q", got, want)
	}
}
