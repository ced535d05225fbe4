package innertext

import "github.com/htmlfast/htmlfast/internal/store"

// Work returns the steps that the text of a node takes, with style attributes in force.
func Work(t *store.Tree, index uint32) int {
	var c collector
	c.collect(t, index, true)
	return c.Work + int(c.To-c.From)
}
