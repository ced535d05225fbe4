package interop_test

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

// asASCII makes offsets in bytes and in JavaScript's units the same.
func asASCII(r rune) rune {
	if r >= utf8.RuneSelf {
		return 'x'
	}
	return r
}

func TestRangesAgreeWithParse5(t *testing.T) {
	const variable = "HTMLFAST_PARSE5"
	if os.Getenv(variable) == "" {
		t.Skipf("set %s to a folder in which \"npm install parse5\" has run", variable)
	}
	var pages []string
	for _, name := range []string{"pages", "recent"} {
		for _, in := range fixture.ReadSet(t, name).Inputs {
			pages = append(pages, strings.Map(asASCII, in.HTML))
		}
	}
	input, err := json.Marshal(pages)
	if err != nil {
		t.Fatal(err)
	}
	node := exec.Command("node", "testdata/parse5.mjs", os.Getenv(variable))
	node.Stdin, node.Stderr = bytes.NewReader(input), os.Stderr
	output, err := node.Output()
	var theirs []map[int][3]int
	if err == nil {
		err = json.Unmarshal(output, &theirs)
	}
	if err != nil {
		t.Fatal(err)
	}
	all, same := map[bool]int{}, map[bool]int{} // by whether the element is html or body
	for i, page := range pages {
		tree, err := fastpath.Document(page)
		if err != nil {
			t.Fatal(err)
		}
		for n := range tree.Root().Descendants() {
			start, ok := n.StartTag()
			if !ok {
				continue
			}
			whole, _ := n.Range()
			ours := [3]int{start.End, -1, whole.End}
			if end, ok := n.EndTag(); ok {
				ours[1] = end.Start
			}
			isRoot := n.Name() == "html" || n.Name() == "body"
			if all[isRoot]++; ours == theirs[i][start.Start] {
				same[isRoot]++
			}
		}
	}
	t.Logf("%d of %d html and body elements agree, and %d of %d others", same[true], all[true], same[false], all[false])
	if 1000*same[false] <= 998*all[false] || 100*same[true] <= 98*all[true] {
		t.Error("that is too few")
	}
}
