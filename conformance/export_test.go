package conformance

// CheckTrees is Check without the tokens and the rendering, for the tests that try
// millions of arrangements of the same few tokens.
func CheckTrees(in Input) Result {
	result, _, _ := checkTrees(in)
	return result
}
