// Package markdown writes what a reader sees of a tree as CommonMark, with GitHub's tables,
// strikethrough and task lists. It is an output of package layout, which says what is shown and
// where a block starts and ends.
// https://spec.commonmark.org/0.31.2/ and https://github.github.com/gfm/
//
// One walk does all (convert.go). The text of the current paragraph, heading or cell is collected in
// a line, unescaped, with marks where emphasis, a link or the like starts and ends (line.go). At the
// end of the block every neighbour is known. Only then does each emphasis get its delimiters
// (emphasis.go), and the text its escapes (escape.go, render.go).
//
// Quotes and list items are containers, which put a prefix before each line (blocks.go, list.go). A
// table of data collects its cells, and lays them out at its end (table.go, grid.go).
//
// Nothing is opened before content comes for it. So white space never ends up just inside
// emphasis, and a link around several blocks opens anew in each.
package markdown
