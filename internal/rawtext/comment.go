package rawtext

import "strings"

// CommentExtent takes all the input after a "<!--". It returns the length of the
// comment's text, and that length with the "-->".
func CommentExtent(s string) (length, used int) {
	for {
		n := strings.IndexByte(s[used:], '>')
		if n < 0 {
			return len(TrimUnfinished(s)), len(s)
		}
		used += n + 1
		if length, ends := CommentEnds(s[:used-1]); ends {
			return length, used
		}
	}
}

// TrimUnfinished returns the text of a comment that the input ends in: what follows
// its "<!--", without any start of a closing "-->" or "--!>".
func TrimUnfinished(s string) string {
	for _, unfinished := range [...]string{"--!", "--", "-"} {
		if text, found := strings.CutSuffix(s, unfinished); found {
			return text
		}
	}
	return s
}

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
