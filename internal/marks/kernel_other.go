//go:build purego || !(amd64 || arm64)

package marks

func classify(list []int32, quotes []uint64, blocks string, at int) int {
	return classifyPortable(list, quotes, blocks, at)
}
