package main

// compare.sh points these imports at the other commit.
import (
	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/fastpath"
)

var baseDecode = decode.Bytes

type baseParser = fastpath.Parser

var baseParse, baseParseFragment = fastpath.Parse, fastpath.ParseFragment

// baseTakes reports whether the other commit parses an input on its fast path.
func baseTakes(markup, context string) bool {
	fellBack := false
	p := baseParser{OnFallback: func(fastpath.Fallback) { fellBack = true }}
	var err error
	if context == "" {
		_, err = p.Document(markup)
	} else {
		_, err = p.Fragment(markup, context)
	}
	return err == nil && !fellBack
}
