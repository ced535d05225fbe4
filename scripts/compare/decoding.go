package main

import (
	"log"
	"regexp"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
)

var declaration = regexp.MustCompile(`(?i)<\?xml[^>]*>|<meta[^>]*charset[^>]*>`)

// compareDecoding saves inputs that are UTF-8 in another encoding, without their own
// declarations. It then times decode.Bytes on them, with that encoding in the header and without.
func compareDecoding(inputs []corpus.Input, label string, each time.Duration) {
	target, err := htmlindex.Get(label)
	if err != nil {
		log.Fatalf("-encoding %s: %v", label, err)
	}
	var files [][]byte
	bytes := 0
	for _, in := range inputs {
		file, err := encoding.HTMLEscapeUnsupported(target.NewEncoder()).Bytes(declaration.ReplaceAll([]byte(in.HTML), nil))
		if err != nil {
			log.Fatalf("%s: %v", in.Path, err)
		}
		files, bytes = append(files, file), bytes+len(file)
	}
	for _, row := range []struct{ name, header string }{{"declared", "text/html; charset=" + label}, {"undeclared", ""}} {
		contender := func(decodeBytes func([]byte, string) (string, string, error)) measure.Contender {
			return measure.Contender{Name: row.name, Run: func() {
				for i, file := range files {
					if _, _, err := decodeBytes(file, row.header); err != nil {
						log.Fatalf("%s: %v", inputs[i].Path, err)
					}
				}
			}}
		}
		printRow(contender(baseDecode), contender(decode.Bytes), bytes, each)
	}
}
