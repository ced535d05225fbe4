package serialize

import (
	"unsafe"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/simd"
)

// A linked tree is many small objects, and a walk over one that is not in the cache mostly
// waits for memory. A parser allocates them in document order, and Go's allocator puts objects
// of one size side by side. So what lies a little after an object is likely to be needed soon.

func prefetchAfterString(s string) {
	simd.Prefetch(uintptr(unsafe.Pointer(unsafe.StringData(s))) + 256)
}

func prefetchAfterAttribute(a *html.Attribute) { simd.Prefetch(uintptr(unsafe.Pointer(a)) + 512) }

func prefetchAfterNode(n *html.Node) { simd.Prefetch(uintptr(unsafe.Pointer(n)) + 1024) }
