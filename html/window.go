package html

import (
	"bytes"
	"io"
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/bounded"
	"github.com/htmlfast/htmlfast/internal/marks"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/simd"
)

// A window is the part of the input that a Tokenizer holds: the current token, and what has
// been read beyond it. Each byte is classified once as it arrives, into two bitmaps.
//
// Code that scans a token may look at the bytes below limit. When it needs more it calls
// extend, and goes on from where it was. So a token that arrives in pieces is read only once.
type window struct {
	buf        []byte
	src        markup.Reader // reads buf, which has padding beyond its capacity
	start, end int           // of the current token
	limit      int           // len(buf), or less if the token would reach maxBuf first

	textStops, quotes bitmap
	bitmaps           simd.Bitmap // the memory of those two
	piece             piece
	mostHeld          int  // the longest that buf has been
	isLent            bool // the caller has been given a slice of buf

	maxBuf int

	// isLimitedOrOver is maxBuf > 0 || err != nil, so that Next has one thing less to test.
	isLimitedOrOver bool
	err             error // ends the tokens; it is set once a byte is needed that cannot be had

	reader    io.Reader
	readerErr error // came with the last bytes of buf, and waits until they are used up
	readSize  int   // grows with each read that fills its room
}

// A bitmap has a bit for each byte of a window, and one more at its end that stops a search.
type bitmap struct {
	marks.Finder
	words simd.Bitmap
}

var quoteSet = simd.NewSet(`"`)

const (
	firstRead   = 4 << 10 // as in x/net/html, so that a program which stops early reads little
	largestRead = 16 << 10
	padding     = 16 // lets a word be loaded at any position, also just past the end
	blockSize   = 64 // the bytes in one word of a bitmap
)

// use makes the window empty, with a buffer of at least the given size and bitmaps to match.
// It takes the memory that it is given if that is large enough.
func (w *window) use(buf []byte, bitmaps simd.Bitmap, size int) {
	// The padding is taken out of size rather than added, so that the allocator need not round up.
	if cap(buf) < size-padding {
		buf, w.isLent = make([]byte, 0, size)[:0:size-padding], false
	}
	n := (cap(buf)+padding)/blockSize + 2
	if len(bitmaps) < 2*n {
		bitmaps = make(simd.Bitmap, 2*n)
	}
	w.buf, w.src.Start, w.bitmaps = buf[:0], unsafe.SliceData(buf), bitmaps
	w.textStops.words, w.quotes.words = bitmaps[:0:n], bitmaps[n:n]
}

// lend returns buf[start:end] for the caller of the Tokenizer.
func (w *window) lend(start, end int) []byte {
	w.isLent = true
	return w.buf[start:end:end]
}

func (w *window) setLimit() {
	w.limit = len(w.buf)
	if w.maxBuf > 0 && w.maxBuf-1 < w.limit-w.start {
		w.limit = w.start + w.maxBuf - 1
	}
}

// extend raises limit by at least one byte. The token may move in the buffer, so extend
// returns the new position of i, or of the old limit if i is beyond that. If there is no
// further byte it reports false, sets err, and ends the token after all that was read.
func (w *window) extend(i int) (int, bool) {
	offset := min(i, w.limit) - w.start
	w.end = max(w.end, w.limit)
	if w.end == len(w.buf) && !w.read() {
		w.isLimitedOrOver = true
		return 0, false
	}
	w.setLimit()
	if w.end >= w.limit {
		w.end++ // In x/net/html the byte that reaches the limit is part of the token.
		w.err = ErrBufferExceeded
		return 0, false
	}
	return w.start + offset, true
}

// peek returns the byte at an offset from the start of the token, all before which are
// below limit. It reports false as extend does.
func (w *window) peek(offset int) (byte, bool) {
	if w.start+offset >= w.limit {
		if _, ok := w.extend(w.limit); !ok {
			return 0, false
		}
	}
	return w.buf[w.start+offset], true
}

// find returns the offset of the first c at or after an offset in the token. It reports
// false as extend does.
func (w *window) find(c byte, offset int) (int, bool) {
	for {
		if from := w.start + offset; from < w.limit {
			if n := bytes.IndexByte(w.buf[from:w.limit], c); n >= 0 {
				return offset + n, true
			}
			offset = w.limit - w.start
		}
		if _, ok := w.extend(w.limit); !ok {
			return 0, false
		}
	}
}

// read adds at least one byte to the buffer, or else sets err and reports false.
func (w *window) read() bool {
	if w.readerErr != nil {
		w.err = w.readerErr
		return false
	}
	if w.reader == nil { // The zero Tokenizer has no buffer either.
		w.err = bounded.ErrNilReader
		return false
	}
	classified := len(w.buf)
	// A large buffer is not run through to its end, which would leave the cache.
	if 4*len(w.buf) >= 3*cap(w.buf) || w.start >= largestRead/2 && 4*(len(w.buf)-w.start) <= w.start {
		w.makeRoom()
		classified = 0
	}
	room := w.buf[len(w.buf):min(cap(w.buf), len(w.buf)+w.readSize)]
	n, err := bounded.ReadSome(w.reader, room[:len(room):len(room)])
	w.buf, w.readerErr = w.buf[:len(w.buf)+n], err
	w.mostHeld = max(w.mostHeld, len(w.buf))
	if n == len(room) {
		w.readSize = min(2*w.readSize, largestRead)
	}
	if len(w.buf) > classified {
		w.classify(classified)
	}
	if n == 0 {
		w.err = err
	}
	return n > 0
}

// makeRoom moves the current token, which runs to the end of the buffer, to the front.
// At least half of the buffer is free afterwards, so the copying stays linear.
func (w *window) makeRoom() {
	token, size := w.buf[w.start:], cap(w.buf)+padding
	if 2*len(token) > cap(w.buf) || size < w.readSize {
		w.use(nil, w.bitmaps, 2*size)
	}
	w.buf = append(w.buf[:0], token...)
	w.piece.start = max(w.piece.start-w.start, -largestBlock)
	w.start, w.end, w.limit = 0, len(token), len(token)
}

// classify brings the bitmaps up to date with the bytes from position from on.
func (w *window) classify(from int) {
	word := from / blockSize
	fresh := view(w.buf[word*blockSize:])
	w.textStops.set(simd.ScanText(w.textStops.words[:word], fresh), word, len(w.buf))
	w.quotes.set(quoteSet.Scan(w.quotes.words[:word], fresh), word, len(w.buf))
}

func (b *bitmap) set(words simd.Bitmap, fresh, length int) {
	b.words, b.Finder = marks.NewFinder(words, fresh, length)
}

// view returns b as a string without a copy. That is sound as long as b does not change
// while the string is in use.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
