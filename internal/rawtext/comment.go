package rawtext

import "strings"

// CommentEnds takes what lies between a comment's "<!--" and a '>'. It reports
// whether that '>' ends the comment and, if so, the length of the comment's text.
// https://html.spec.whatwg.org/multipage/parsing.html#comment-start-state
func CommentEnds(before string) (length int, ends bool) {
	switch {
	case strings.HasSuffix(before, "--"):
		return len(before) - len("--"), true
	case strings.HasSuffix(before, "--!"):
		return len(before) - len("--!"), true
	}
	return 0, before == "" || before == "-"
}
