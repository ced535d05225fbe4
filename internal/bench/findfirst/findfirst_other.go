//go:build purego || !(amd64 || arm64)

package findfirst

func vectorMethods() []Method { return nil }
