package builder

import (
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/store"
)

// How the builder's arrays grow, and how decoded text leaves them.

// addNode appends a record for the caller to set, and returns it with its index.
func (b *Builder) addNode() (*store.Node, uint32) {
	index := len(b.tree.Nodes)
	if index == cap(b.tree.Nodes) {
		b.growNodes()
	}
	b.tree.Nodes = b.tree.Nodes[:index+1]
	return &b.tree.Nodes[index], uint32(index)
}

//go:noinline
func (b *Builder) growNodes() { b.tree.Nodes = grown(b, b.tree.Nodes) }

// unchecked is &s[i]. It is sound if the caller knows that i is below the capacity.
func unchecked[T store.Node | store.Attr](s []T, i uint32) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(s)), uintptr(i)*unsafe.Sizeof(s[0])))
}

// A record is an element of one of the arrays that grow with the input.
type record interface {
	store.Node | store.Attr | amendment | heldNode
}

// withRoom returns s with room for one more.
func withRoom[T record](b *Builder, s []T) []T {
	if len(s) == cap(s) {
		return grown(b, s)
	}
	return s
}

// grown returns a copy of s with about the room that the rest of the input will
// need if it is like the part so far. That saves a large input most of the
// copying that append would do.
func grown[T record](b *Builder, s []T) []T {
	const least, most = 1.5, 8
	growth := 1.1 * float64(len(b.tree.Source)) / float64(b.pos+1)
	bigger := make([]T, len(s), 16+int(float64(len(s))*min(max(growth, least), most)))
	copy(bigger, s)
	return bigger
}

// Forget drops the references to the last input, and keeps the arrays.
func (b *Builder) Forget() {
	b.tree.Reset("")
	b.words.reset("")
	b.forget()
}

// Footprint returns the bytes held by the slices that can grow with the input.
func (b *Builder) Footprint() int {
	return sizeOf(b.tree.Nodes) + sizeOf(b.tree.Attrs) + b.footprint() +
		cap(b.decoded) + cap(b.published) + sizeOf(b.formatting) + sizeOf(b.nameTable) +
		sizeOf(b.held) + sizeOf(b.joins) + sizeOf(b.additions) + sizeOf(b.removals) +
		sizeOf(b.open) + sizeOf(b.openNames) + sizeOf(b.links) + sizeOf(b.spare)
}

func sizeOf[T any](s []T) int { return cap(s) * int(unsafe.Sizeof(s[0])) }

// The decoded text of several parses can share one block of memory, b.published. Each new block
// is twice the size of the last, between these limits, so that a Parser which is used once
// allocates little.
const firstPublished, mostPublished = 4 << 10, 16 << 10

// Publish sets tree.Decoded to a copy of the decoded text that no later parse overwrites.
// With share, a short text is appended to the block that holds those of earlier parses,
// which saves an allocation.
func (b *Builder) Publish(share bool) {
	if len(b.decoded) == 0 {
		return
	}
	size := min(max(2*cap(b.published), firstPublished), mostPublished)
	if !share || len(b.decoded) > size/2 {
		b.tree.Decoded = string(b.decoded)
		return
	}
	if len(b.decoded) > cap(b.published)-len(b.published) {
		b.published = make([]byte, 0, size)
	}
	start := len(b.published)
	b.published = append(b.published, b.decoded...)
	// The string is sound because the block is only ever appended to.
	b.tree.Decoded = unsafe.String(&b.published[start], len(b.decoded))
}

// Lend lets the tree read its decoded text straight from the builder's buffer, which the
// next parse overwrites. The caller copies the strings that it keeps, and calls Forget.
func (b *Builder) Lend() { b.tree.Decoded = unsafe.String(unsafe.SliceData(b.decoded), len(b.decoded)) }
