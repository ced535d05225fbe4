package htmlfast_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A to-do list in the manner of Speedometer's jQuery test, which renders the
// list and its footer as text and assigns both to innerHTML after each change.

// todoList renders items first to last-1, of which those before done are completed.
func todoList(first, done, last int) string {
	var markup strings.Builder
	for i := first; i < last; i++ {
		class, checked := "", ""
		if i < done {
			class, checked = ` class="completed"`, " checked"
		}
		fmt.Fprintf(&markup, `
			<li%s data-id="%08x-task">
				<div class="view">
					<input class="toggle" type="checkbox"%s>
					<label>Errand number %[4]d</label>
					<button class="destroy"></button>
				</div>
				<input class="edit" value="Errand number %[4]d">
			</li>`, class, i*7919, checked, i)
	}
	return markup.String()
}

func todoFooter(left, completed int) string {
	markup := fmt.Sprintf(`
		<span class="todo-count"><strong>%d</strong> left</span>
		<ul class="filters">
			<li><a class="selected" href="#/all">All</a></li>
			<li><a href="#/active">Active</a></li>
			<li><a href="#/completed">Completed</a></li>
		</ul>`, left)
	if completed > 0 {
		markup += `<button class="clear-completed">Clear completed</button>`
	}
	return markup
}

// A screen is what the app assigns after one change.
type screen struct {
	list, footer    string
	left, completed int
}

// todoCycle adds some items, completes each, and deletes each.
func todoCycle(items int) (screens []screen) {
	for step := 1; step <= 3*items; step++ {
		last, done, first := min(step, items), min(max(step-items, 0), items), max(step-2*items, 0)
		left, completed := last-done, done-first
		screens = append(screens, screen{todoList(first, done, last), todoFooter(left, completed), left, completed})
	}
	return screens
}

// setWithXNet is SetInnerHTML as a user of x/net/html writes it.
func setWithXNet(element *html.Node, markup string) error {
	children, err := html.ParseFragment(strings.NewReader(markup), element)
	for err == nil && element.FirstChild != nil {
		element.RemoveChild(element.FirstChild)
	}
	for _, child := range children {
		element.AppendChild(child)
	}
	return err
}

type todoApp struct{ root, list, footer *html.Node }

func newTodoApp() todoApp {
	app := todoApp{tag.ContextNode("section"), tag.ContextNode("ul"), tag.ContextNode("footer")}
	app.root.AppendChild(app.list)
	app.root.AppendChild(app.footer)
	return app
}

func (app todoApp) show(tb testing.TB, s screen, set func(*html.Node, string) error) {
	if err := set(app.list, s.list); err != nil {
		tb.Fatal(err)
	}
	if err := set(app.footer, s.footer); err != nil {
		tb.Fatal(err)
	}
}

func TestTodoCycle(t *testing.T) {
	p := fastpath.Parser{OnFallback: func(f fastpath.Fallback) { t.Errorf("fell back: %+v", f) }}
	ours, theirs := newTodoApp(), newTodoApp()
	for step, s := range todoCycle(10) {
		ours.show(t, s, p.SetInnerHTML)
		theirs.show(t, s, setWithXNet)
		if diff := conformance.Diff(theirs.root, ours.root); diff != "" {
			t.Fatalf("step %d %s", step, diff)
		}
		shown := parse(t, fastpath.InnerHTML(ours.root), "section").Root()
		count := func(css string) int { return len(slices.Collect(shown.QueryAll(dom.MustCompile(css)))) }
		if left, completed := count(".toggle:not([checked])"), count("li.completed"); left != s.left || completed != s.completed {
			t.Errorf("step %d: %d left and %d completed, want %d and %d", step, left, completed, s.left, s.completed)
		}
	}
}

func TestTodoListSurvivesSerialization(t *testing.T) {
	markup := todoList(0, 3, 10) + todoFooter(7, 3)
	first := parse(t, markup, "ul")
	second := parse(t, first.Root().InnerHTML(), "ul")
	if diff := conformance.Diff(first.HTMLNode(), second.HTMLNode()); diff != "" {
		t.Error(diff)
	}
	if result := conformance.Check(conformance.Input{HTML: markup, Context: "ul"}); result != (conformance.Result{}) {
		t.Errorf("%+v", result)
	}
}

func BenchmarkTodoList(b *testing.B) {
	for _, items := range []int{1, 10, 100} {
		markup := todoList(0, items/2, items)
		b.Run(fmt.Sprintf("items=%d", items), func(b *testing.B) {
			compare(b, len(markup), parsers(b, corpus.Input{HTML: markup, Context: "ul"}))
		})
	}
}

func BenchmarkTodoFooter(b *testing.B) {
	markup := todoFooter(7, 3)
	compare(b, len(markup), parsers(b, corpus.Input{HTML: markup, Context: "footer"}))
}

func BenchmarkTodoCycle(b *testing.B) {
	screens, size := todoCycle(100), 0
	for _, s := range screens {
		size += len(s.list) + len(s.footer)
	}
	cycle := func(set func(*html.Node, string) error) func() {
		app := newTodoApp()
		return func() {
			for _, s := range screens {
				app.show(b, s, set)
			}
		}
	}
	compare(b, size, []measure.Contender{
		{Name: measure.XNet, Run: cycle(setWithXNet)},
		{Name: measure.DropIn, Run: cycle(fastpath.SetInnerHTML)},
	})
}
