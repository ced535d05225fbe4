package charref

import (
	"fmt"
	"testing"

	"golang.org/x/net/html"
)

// The standard has 106 such names, so 106 right ones are all of them.
func TestBareNamesAreThoseOfXNet(t *testing.T) {
	if len(bareNames) != 106 {
		t.Errorf("%d names, want 106", len(bareNames))
	}
	for name, c := range bareNames {
		if want := html.UnescapeString("&" + name); string(c) != want {
			t.Errorf("&%s is %q, want %q", name, c, want)
		}
	}
}

// Each question must leave the pooled tokenizer ready for the next.
func TestAnswersDoNotDependOnEarlierQuestions(t *testing.T) {
	for i := range 5000 {
		for _, s := range []string{"&nLt;", fmt.Sprintf("&a%d;", i), "&notit;", "&fjlig;", "&CounterClockwiseContourIntegral;"} {
			want := html.UnescapeString(s)
			if s == "&notit;" {
				want = s // Only a prefix is a reference.
			}
			got := s
			if r := resolve(s); r.Length != 0 {
				got = string(r.Append(nil))
			}
			if got != want {
				t.Fatalf("%s is %q, want %q", s, got, want)
			}
		}
	}
}
