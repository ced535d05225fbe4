// Package simd finds the members of a set of bytes in a string, 64 bytes at a time.
//
// Each block of 64 bytes is classified once and becomes one word of a [Bitmap];
// the caller then walks the set bits. The method is that of Daniel Lemire's
// "Scanning HTML at Tens of Gigabytes per Second on ARM Processors".
//
// # The two classifiers
//
// The four bytes that interrupt HTML text, '<', '&', '\r' and NUL, differ in
// their low four bits. A 16-entry table indexed by those bits therefore returns
// a byte itself exactly when the byte is a member: one look-up and one
// comparison classify a whole vector. Every ASCII set with distinct low nibbles
// is classified in this way.
//
// Any other set is a 256-bit table. One look-up fetches the table byte that
// holds the input's bit, a second fetches the mask of that bit, and the two are
// tested against each other.
//
// # From bits to positions
//
// [IndexText] turns the result of [ScanText] into a list of positions, and finds the
// double quotes in the same pass. The parser calls the two in turn on each 8 KB.
//
// # UTF-8
//
// [UTF8Prefix] validates UTF-8 with three such look-ups for each byte.
//
// # Kernels
//
// The kernel is chosen when the program starts: NEON on arm64, AVX-512 or AVX2
// on amd64, and a word-at-a-time version on other CPUs and under the purego
// build tag. All give the same results, and none reads outside its input.
package simd
