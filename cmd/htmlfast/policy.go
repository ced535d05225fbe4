package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/htmlfast/htmlfast/cmd/htmlfast/internal/input"
	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/sanitize"
)

var policies = map[string]func() sanitize.Policy{"usercontent": sanitize.UserContent, "browser": sanitize.Browser}

// sanitizerFor takes the name of a policy, or the path of a JSON file that holds one.
func sanitizerFor(nameOrPath string) (*sanitize.Sanitizer, error) {
	if policy, ok := policies[strings.ToLower(strings.ReplaceAll(nameOrPath, "-", ""))]; ok {
		return sanitize.New(policy())
	}
	if nameOrPath == input.Stdin {
		return nil, errNoPolicy
	}
	data, err := (&input.Reader{MaxBytes: 1 << 20, Warn: func(string) {}}).Bytes(nameOrPath)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errNoPolicy
	}
	if err != nil {
		return nil, err
	}
	text, _, err := decode.BytesAs(data, "utf-8") // Windows saves JSON with a byte order mark, and as UTF-16.
	if err != nil {
		return nil, err
	}
	var policy sanitize.Policy
	values := json.NewDecoder(strings.NewReader(text))
	values.DisallowUnknownFields() // A misspelt field would otherwise be ignored.
	if err := values.Decode(&policy); err != nil {
		return nil, fmt.Errorf("this is no policy in JSON: %w", err)
	}
	if _, err := values.Token(); !errors.Is(err, io.EOF) {
		return nil, errors.New("there is more after the policy's closing brace")
	}
	return sanitize.New(policy)
}

var errNoPolicy = errors.New("want user-content, browser, or the path of a JSON file")
