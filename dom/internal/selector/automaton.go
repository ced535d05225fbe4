package selector

import (
	"encoding/binary"
	resyntax "regexp/syntax"
	"slices"

	"github.com/htmlfast/htmlfast/internal/store"
)

// Running a regular expression on the text of each element would read a byte once
// for each of its ancestors. So the text is read once, with one run of the
// expression's automaton for each open element. Runs that reach the same state have
// the same future, and become one. Their number therefore depends on the
// expression and not on the depth, and is mostly one or two.

// A run is the state of the automaton after the text so far of some open elements.
type run struct {
	threads  []uint32 // the instructions that come next, in order
	previous rune     // the last character, or noRune
	matched  bool

	elements int  // how many open elements depend on it
	merged   *run // the run that has taken its place
}

// noRune stands for the start or the end of the text.
const noRune = -1

type automaton struct {
	prog  *resyntax.Prog
	runs  []*run
	steps int64

	// These are scratch space.
	reached []uint64 // for each instruction, the last round that reached it
	round   uint64
	pending []uint32
	waiting []uint32
	byState map[string]*run
}

// tabulatePattern adds the elements whose text has a match, and returns its steps.
func tabulatePattern(table store.Table, tree *store.Tree, prog *resyntax.Prog) int64 {
	a := automaton{prog: prog, reached: make([]uint64, len(prog.Inst)), byState: map[string]*run{}}
	type openElement struct {
		node uint32
		run  *run
	}
	var open []openElement
	for i := range uint32(len(tree.Nodes)) {
		switch n := &tree.Nodes[i]; n.Kind {
		case store.Element:
			open = append(open, openElement{i, a.begin()})
		case store.Text:
			a.read(tree.String(n.Content))
		}
		for len(open) > 0 && tree.Nodes[open[len(open)-1].node].End == i+1 {
			e := open[len(open)-1]
			open = open[:len(open)-1]
			if a.end(e.run) {
				table.Add(e.node)
			}
		}
	}
	return a.steps
}

// begin returns the run of an element that opens.
func (a *automaton) begin() *run {
	if len(a.runs) == 0 || a.runs[len(a.runs)-1].previous != noRune {
		a.runs = append(a.runs, &run{previous: noRune})
	}
	r := a.runs[len(a.runs)-1]
	r.elements++
	return r
}

// end reports whether the text of an element that closes has a match.
func (a *automaton) end(r *run) bool {
	for ; r.merged != nil; r = r.merged {
		if next := r.merged.merged; next != nil {
			r.merged = next
		}
	}
	r.elements--
	return r.matched || a.follow(r, noRune)
}

// read gives the runs the next text, and merges those that come out alike.
func (a *automaton) read(text string) {
	if text == "" {
		return
	}
	clear(a.byState)
	kept := a.runs[:0]
	for _, r := range a.runs {
		if r.elements == 0 {
			continue
		}
		a.advance(r, text)
		key := r.state()
		if same := a.byState[key]; same != nil {
			r.merged, r.threads = same, nil
			same.elements += r.elements
			continue
		}
		a.byState[key] = r
		kept = append(kept, r)
	}
	a.runs = kept
}

// state returns a key for merging runs. Two runs that have the same key and the same last
// character behave alike on all further text.
func (r *run) state() string {
	if r.matched {
		return "matched" // The key of a list of threads cannot be this, as its length is a multiple of 4.
	}
	slices.Sort(r.threads)
	r.threads = slices.Compact(r.threads)
	var key []byte
	for _, pc := range r.threads {
		key = binary.LittleEndian.AppendUint32(key, pc)
	}
	return string(key)
}

func (a *automaton) advance(r *run, text string) {
	a.steps += 1 + int64(len(text)/textBytesPerStep)
	for _, c := range text {
		r.matched = r.matched || a.follow(r, c)
		r.previous, r.threads = c, r.threads[:0]
		if r.matched {
			return
		}
		for _, pc := range a.waiting {
			if inst := &a.prog.Inst[pc]; inst.MatchRune(c) {
				r.threads = append(r.threads, inst.Out)
			}
		}
	}
}

// follow takes r's threads, and a new one from the start, as far as they go without
// reading the next character. It reports whether one matches, and otherwise leaves
// in a.waiting the instructions that want a character.
func (a *automaton) follow(r *run, next rune) bool {
	context := resyntax.EmptyOpContext(r.previous, next)
	a.round++
	a.waiting = a.waiting[:0]
	a.pending = append(append(a.pending[:0], r.threads...), uint32(a.prog.Start))
	for len(a.pending) > 0 {
		pc := a.pending[len(a.pending)-1]
		a.pending = a.pending[:len(a.pending)-1]
		if a.reached[pc] == a.round {
			continue
		}
		a.reached[pc] = a.round
		switch inst := &a.prog.Inst[pc]; inst.Op {
		case resyntax.InstMatch:
			return true
		case resyntax.InstFail:
		case resyntax.InstAlt, resyntax.InstAltMatch:
			a.pending = append(a.pending, inst.Out, inst.Arg)
		case resyntax.InstNop, resyntax.InstCapture:
			a.pending = append(a.pending, inst.Out)
		case resyntax.InstEmptyWidth:
			if resyntax.EmptyOp(inst.Arg)&^context == 0 {
				a.pending = append(a.pending, inst.Out)
			}
		default:
			a.waiting = append(a.waiting, pc)
		}
	}
	return false
}
