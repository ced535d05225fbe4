// Package isa chooses the instruction set that the scanning kernels use.
package isa

// A Kernel is one implementation of the scanning operations.
type Kernel uint8

// The kernels. Portable runs everywhere.
const (
	Portable Kernel = iota
	AVX2
	AVX512
	NEON
)

func (k Kernel) String() string {
	return [...]string{"portable", "avx2", "avx512", "neon"}[k]
}

// Active is the kernel in use. Only With changes it.
var Active = Available()[0]

// Available lists the kernels that this build can run on this CPU, fastest first.
func Available() []Kernel {
	return append(vectorKernels(), Portable)
}

// With runs f with k, one of Available, as the active kernel. It serves tests
// and measurements: no other goroutine may scan meanwhile.
func With(k Kernel, f func()) {
	previous := Active
	defer func() { Active = previous }()
	Active = k
	f()
}
