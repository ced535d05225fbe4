package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/htmlfast/htmlfast/internal/bench/corpus"
)

const gzipMark = "\x1f\x8b"

var errUnpacksTooLarge = fmt.Errorf("input is too large once unpacked: the limit is %d MiB", corpus.MaxFileBytes>>20)

// unpacked returns the content of gzipped data, and any other data as it is.
func unpacked(data []byte) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte(gzipMark)) {
		return data, nil
	}
	// Measuring first refuses a bomb before it has taken any memory.
	size, err := gunzip(io.Discard, data)
	if err != nil {
		return nil, err
	}
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = gunzip(content, data)
	return content.Bytes(), err
}

// gunzip writes the members of a gzip file to out. Padding or a line end may follow the last.
func gunzip(out io.Writer, data []byte) (size int64, err error) {
	var member gzip.Reader
	padding := len(data) - len(bytes.TrimRight(data, endPadding+"\r\n"))
	for packed := bytes.NewReader(data); packed.Len() > padding; {
		var n int64
		err = member.Reset(packed)
		if err == nil {
			member.Multistream(false)
			n, err = io.Copy(out, io.LimitReader(&member, corpus.MaxFileBytes+1-size))
		}
		size += n
		switch {
		case size > corpus.MaxFileBytes:
			return 0, errUnpacksTooLarge
		case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
			return 0, errors.New("the gzip data is cut short")
		case err != nil:
			return 0, fmt.Errorf("the gzip data is damaged: %w", err)
		}
	}
	return size, nil
}
