package simd

// Prefetch asks the CPU to bring the 256 bytes at an address into its cache, and does not
// wait for them. It is only a hint: no address can fault, and some builds do nothing.
func Prefetch(address uintptr) { prefetch(address) }
