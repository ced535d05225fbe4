package corpus

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// readLines reads a .jsonl set: one object a line, with name, context and html.
func readLines(path string, data []byte, yield func(Input, error) bool) bool {
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return yield(Input{}, fmt.Errorf("%s: %w", path, err))
	}
	number := 0
	for line := range bytes.Lines(data) {
		number++
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		in, err := parseLine(line)
		if err != nil {
			err = fmt.Errorf("%s:%d: %w", path, number, err)
		}
		in.Path, in.Set, in.Line = path, path, number
		if !yield(in, err) {
			return false
		}
	}
	return true
}

func parseLine(line []byte) (Input, error) {
	if !utf8.Valid(line) {
		return Input{}, errors.New("the line is not UTF-8")
	}
	var fields struct {
		Name, Context string
		HTML          *string
	}
	if err := json.Unmarshal(line, &fields); err != nil {
		return Input{}, fmt.Errorf(`want an object such as {"name":"x","context":"div","html":"..."}: %w`, err)
	}
	if fields.HTML == nil {
		return Input{}, errors.New(`the object has no "html"`)
	}
	return Input{Name: fields.Name, Context: fields.Context, HTML: *fields.HTML}, nil
}

// readHTML5Lib reads the inputs of a tree-construction test file.
func readHTML5Lib(path, text string, yield func(Input, error) bool) bool {
	tests := strings.Split("\n"+text, "\n#data\n")
	if len(tests) == 1 {
		return yield(Input{}, fmt.Errorf("%s: no #data section, so not an html5lib test file", path))
	}
	line := 1 + strings.Count(tests[0], "\n")
	for _, test := range tests[1:] {
		markup, sections, _ := strings.Cut("\n"+test, "\n#errors\n")
		in := Input{
			HTML: strings.TrimPrefix(markup, "\n"), Path: path, Set: path, Line: line,
			DisableScripting: strings.Contains(sections, "#script-off\n"),
		}
		if _, rest, ok := strings.Cut(sections, "#document-fragment\n"); ok {
			in.Context, _, _ = strings.Cut(rest, "\n")
		}
		if !yield(in, nil) {
			return false
		}
		line += strings.Count(test, "\n") + 2
	}
	return true
}
