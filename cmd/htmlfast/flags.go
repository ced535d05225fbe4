package main

import (
	"errors"
	"flag"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/htmlfast/htmlfast/fastpath"
)

// contextFlag declares -context, and refuses a value that is no tag name.
func contextFlag(flags *flag.FlagSet, context *string, usage string) {
	flags.Func("context", usage, func(name string) error {
		if _, err := fastpath.Fragment("", name); err != nil {
			return errors.New(cause(err))
		}
		*context = name
		return nil
	})
}

// timeFlag declares -time.
func timeFlag(flags *flag.FlagSet, each *time.Duration, what string) {
	flags.Func("time", fmt.Sprintf("spend this `duration` on each %s (default %v)", what, *each), func(value string) error {
		d, err := time.ParseDuration(value)
		if err != nil || d <= 0 {
			return errors.New("want a positive duration, such as 500ms or 2s")
		}
		*each = d
		return nil
	})
}

// parseSize reads a number of bytes, which may end in K, M or G for a power of 1,024.
func parseSize(text string) (int, error) {
	const most = 1 << 30 // the parser's ceiling
	digits := strings.TrimRightFunc(text, unicode.IsLetter)
	unit, isUnit := map[string]int{"": 1, "k": 1 << 10, "m": 1 << 20, "g": 1 << 30}[strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(text[len(digits):]), "b"), "i")]
	n, err := strconv.Atoi(digits)
	if err != nil || !isUnit || n < 1 || n > most/unit {
		return 0, errors.New("want a size from 1 to 1G, such as 500000, 64K or 10M")
	}
	return n * unit, nil
}
