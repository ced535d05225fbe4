package edit

import "github.com/htmlfast/htmlfast/internal/store"

// Work returns the steps that Apply takes, beyond one for each edit and each node.
func (l *Log) Work(old *store.Tree) (int, error) {
	var a applier
	_, err := a.apply(l, old)
	return a.steps, err
}
