package input

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

const gzipMark = "\x1f\x8b"

// Unpack returns the content of gzipped data, and any other data as it is.
func (r *Reader) Unpack(data []byte) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte(gzipMark)) {
		return data, nil
	}
	// Measuring first refuses a bomb before it has taken any memory.
	size, rest, err := r.gunzip(io.Discard, data)
	if err != nil {
		return nil, err
	}
	if len(bytes.Trim(rest, endPadding+"\r\n")) > 0 {
		r.Warn("ignoring " + countOfBytes(len(rest)) + " after the end of the gzip data")
	}
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, _, err = r.gunzip(content, data)
	if err == nil && bytes.HasPrefix(content.Bytes(), []byte(gzipMark)) {
		return nil, errors.New("this is gzip data inside gzip data, not HTML")
	}
	return content.Bytes(), err
}

// gunzip writes the members of a gzip file to out. It returns their size, and what follows the last.
func (r *Reader) gunzip(out io.Writer, data []byte) (size int64, rest []byte, err error) {
	var member gzip.Reader
	for packed := bytes.NewReader(data); bytes.HasPrefix(data, []byte(gzipMark)); data = data[len(data)-packed.Len():] {
		var n int64
		err = member.Reset(packed)
		if err == nil {
			member.Multistream(false)
			n, err = io.Copy(out, io.LimitReader(&member, int64(r.MaxBytes)+1-size))
		}
		size += n
		switch {
		case size > int64(r.MaxBytes):
			return 0, nil, &TooLargeError{Limit: r.MaxBytes, Unpacked: true}
		case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
			return 0, nil, errors.New("the gzip data is cut short")
		case err != nil:
			return 0, nil, fmt.Errorf("the gzip data is damaged: %w", err)
		}
	}
	return size, data, nil
}
