// Package interop tests and measures htmlfast beside the libraries that are built
// on x/net/html. It is a module of its own so that htmlfast does not depend on them.
package interop
