package sanitize_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/internal/tag"
	"github.com/htmlfast/htmlfast/sanitize"
)

// The checks here use x/net/html and lists of their own, so that they share no mistake with the package.

// literalTree describes the tree that output has if each tag opens or closes just what it says.
func literalTree(output string) string {
	var tree strings.Builder
	inside := []string{""} // the namespace for the children of each open element
	afterPre := false
	for z := html.NewTokenizer(strings.NewReader(output)); z.Next() != html.ErrorToken; {
		z.NextIsNotRawText()
		token := z.Token()
		switch token.Type {
		case html.TextToken:
			if afterPre {
				token.Data = strings.TrimPrefix(token.Data, "\n")
			}
			tree.WriteString(token.Data)
		case html.EndTagToken:
			tree.WriteString("\x00)")
			inside = inside[:len(inside)-1]
		default:
			namespace := inside[len(inside)-1]
			if namespace == "" && (token.Data == "svg" || token.Data == "math") {
				namespace = token.Data
			}
			fmt.Fprintf(&tree, "\x00(%s %t %d ", token.Data, namespace != "", len(token.Attr))
			switch {
			case tag.Exact(token.Data).Is(tag.Void):
				tree.WriteString("\x00)")
			case integrationPoint.MatchString(namespace + " " + token.Data):
				inside = append(inside, "")
			default:
				inside = append(inside, namespace)
			}
		}
		afterPre = token.Type == html.StartTagToken && (token.Data == "pre" || token.Data == "listing")
	}
	return tree.String()
}

var (
	integrationPoint = regexp.MustCompile(`^(svg (foreignobject|desc|title)|math (mi|mo|mn|ms|mtext))$`)
	scriptElement    = regexp.MustCompile(`^(script|style|object|embed|base|link|meta|frame|animate.*|set|use|template|noscript)$`)
	urlAttribute     = regexp.MustCompile(`^(href|src|action|formaction|poster|cite|background|data)$`)
	ignoredInURL     = regexp.MustCompile(`^[\x00- ]+|[\t\n\r]`)
	scriptURL        = regexp.MustCompile(`(?i)^(javascript:|vbscript:|data:)`)
	imageURL         = regexp.MustCompile(`(?i)^data:image/(png|gif|jpe?g|webp|avif)[;,]`)
	imageAttribute   = regexp.MustCompile(`^((img|input) src|(image|feImage) href|.* (poster|background))$`)
	scriptInList     = regexp.MustCompile(`(?i)^(javascript|vbscript):`)
)

// describe writes the children of n as literalTree does, and fails on anything that runs script.
func describe(tree *strings.Builder, parent *html.Node) error {
	for n := range parent.ChildNodes() {
		if n.Type == html.TextNode {
			tree.WriteString(n.Data)
			continue
		}
		if n.Type != html.ElementNode || scriptElement.MatchString(n.Data) {
			return fmt.Errorf("it has the node %q", n.Data)
		}
		for _, a := range n.Attr {
			url := ignoredInURL.ReplaceAllString(a.Val, "")
			isImage := imageURL.MatchString(url) && imageAttribute.MatchString(n.Data+" "+a.Key)
			if strings.HasPrefix(a.Key, "on") || a.Key == "srcdoc" || a.Key == "style" && strings.Contains(a.Val, "url(") ||
				urlAttribute.MatchString(a.Key) && scriptURL.MatchString(url) && !isImage ||
				a.Key == "srcset" && scriptInList.MatchString(url) {
				return fmt.Errorf("it has the attribute %v", a)
			}
		}
		fmt.Fprintf(tree, "\x00(%s %t %d ", strings.ToLower(n.Data), n.Namespace != "", len(n.Attr))
		if err := describe(tree, n); err != nil {
			return err
		}
		tree.WriteString("\x00)")
	}
	return nil
}

// hosts are pages with a place for the output, in the element with the id "host".
var hosts = []string{
	"<!doctype html><div id=host>%s</div>",
	"<table><tr><td id=host>%s</td></tr></table>",
	"<!doctype html><dl><dd><div><ul><li id=host>%s</li></ul></div></dd></dl>",
	"<dl><dd id=host>%s</dd></dl>",
}

func checkPromises(s *sanitize.Sanitizer, markup string) error {
	output, err := s.HTML(markup, nil)
	if err != nil {
		return nil //nolint:nilerr // To refuse an input breaks no promise.
	}
	if again, err := s.HTML(output, nil); again != output || !utf8.ValidString(output) {
		return errors.Join(fmt.Errorf("%q becomes %q", output, again), err)
	}
	want := literalTree(output + "<hr>")
	for i, host := range hosts {
		// If anything were left open or closed too early, the hr would stand elsewhere.
		page, err := html.ParseWithOptions(strings.NewReader(fmt.Sprintf(host, output+"<hr>")), html.ParseOptionEnableScripting(i%2 == 0))
		if err != nil {
			return err
		}
		var got strings.Builder
		for n := range page.Descendants() {
			if len(n.Attr) > 0 {
				err = describe(&got, n)
				break
			}
		}
		if err != nil || got.String() != want {
			return errors.Join(fmt.Errorf("%q in %s is %q", output, host, got.String()), err)
		}
	}
	return nil
}

var (
	// The tags that rules are about come in groups, so that they meet.
	tagGroups = []string{
		"p div h1 h2 pre listing hr blockquote address search dialog", "a b nobr font i button object marquee span x-y", "ul li dl dd dt section",
		"table caption colgroup col thead tbody tfoot tr td th form input", "select option optgroup datalist selectedcontent hr",
		"ruby rb rt rtc rp", "svg g a desc title foreignObject animate set use image font", "math mi mtext mglyph malignmark annotation-xml svg",
		"script style noscript template iframe textarea xmp noembed title img br video", "html body head frameset base meta plaintext",
	}
	attributeNames = strings.Fields(`href href src srcset xlink:href action formaction poster cite background style class id name title
		onclick srcdoc color encoding type data-a aria-owns rel viewBox`)
	attributeValues = []string{
		"", "a", "#a", "hidden", "text/html", "https://v.example/a", "javascript:a()", " \x01JAVA\tscript&colon;a()", "java&#10;script:a", "vbscript:a",
		"data:text/html,a", "data:image/png;base64,a", "a 1x, javascript:a 2x,", ",a,, b (c, d", "color:red;background:url(a)", "color:'", "</noscript><img src onerror=a>", "a\r b&#13;",
	}
	texts = []string{"a", " ", "\n", "\n\n", "&#13;", "\r", "\x00", "&amp;lt;", "<", "\xc2", "\xa0", "<!--a-->", "<!--", "<![CDATA[<b>]]>", "</p>", "</br>"}
)

func pick[T any](r *rand.Rand, list []T) T { return list[r.IntN(len(list))] }

func randomSoup(r *rand.Rand) string {
	var names []string
	for range 1 + r.IntN(3) {
		group := strings.Fields(pick(r, tagGroups))
		for range 1 + r.IntN(5) {
			names = append(names, pick(r, group))
		}
		names = append(names, group[0])
	}
	var soup strings.Builder
	for range 1 + r.IntN(25) {
		switch n := r.IntN(10); {
		case n < 6:
			soup.WriteString("<" + pick(r, names))
			for range r.IntN(3) * r.IntN(2) {
				soup.WriteString(" " + pick(r, attributeNames) + `="` + pick(r, attributeValues) + `"`)
			}
			soup.WriteString(">")
		case n < 7:
			soup.WriteString("</" + pick(r, names) + ">")
		default:
			soup.WriteString(pick(r, texts))
		}
	}
	return soup.String()
}

// randomPolicy returns a Sanitizer for most of what New takes, with its policy for a message.
func randomPolicy(r *rand.Rand) (*sanitize.Sanitizer, sanitize.Policy) {
	p := sanitize.Policy{
		Elements: map[string][]string{}, LinkSchemes: []string{"*"}, MediaSchemes: []string{pick(r, []string{"*", "https"})},
		RelativeURLs: r.IntN(2) == 0, DataImages: r.IntN(2) == 0, IDPrefix: pick(r, []string{"", "u-"}),
		StyleProperties: []string{"color", "background"}, Classes: []string{pick(r, []string{"a*", "*"})},
		Attributes: slices.DeleteFunc(slices.Clone(attributeNames), func(name string) bool { return name == "onclick" || name == "srcdoc" }),
	}
	for name := range strings.FieldsSeq(strings.Join(tagGroups, " ")) {
		for _, entry := range []string{name, "svg " + name, "math " + name} {
			alone := sanitize.Policy{Elements: map[string][]string{entry: nil}}
			if isAccepted(entry, alone) && entry != "svg svg" && entry != "math math" && r.IntN(5) > 0 {
				p.Elements[entry] = nil
			}
		}
	}
	if r.IntN(2) == 0 {
		p.Elements["iframe"], p.FrameHosts = nil, []string{"v.example"}
	}
	if _, ok := p.Elements["a"]; ok {
		p.SetAttributes = map[string]map[string]string{"a": {"rel": "a\r<", "class": "b"}}
	}
	p.UnwrapOthers = r.IntN(5) > 0
	for _, part := range strings.Fields("caption thead tbody tfoot tr td th") {
		if _, ok := p.Elements[part]; !ok {
			p.Drop = append(p.Drop, part)
		}
	}
	s, err := sanitize.New(p)
	if err != nil {
		panic(err)
	}
	return s, p
}

var accepted = map[string]bool{}

func isAccepted(entry string, alone sanitize.Policy) bool {
	if _, isKnown := accepted[entry]; !isKnown {
		_, err := sanitize.New(alone)
		accepted[entry] = err == nil
	}
	return accepted[entry]
}

func TestThePromisesOnSoup(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range effort.Scale(300) {
		s, policy := randomPolicy(r)
		for range 200 {
			markup := randomSoup(r)
			if err := checkPromises(s, markup); err != nil {
				t.Fatalf("%q: %v\nunder %+v", markup, err, policy)
			}
		}
	}
}

func FuzzPromises(f *testing.F) {
	r := rand.New(rand.NewPCG(1, 2))
	sanitizers := []*sanitize.Sanitizer{sanitizerOf(f, sanitize.UserContent()), sanitizerOf(f, sanitize.Browser())}
	for range 6 {
		s, _ := randomPolicy(r)
		sanitizers = append(sanitizers, s)
	}
	for i := range 40 {
		f.Add(randomSoup(r), uint8(i))
	}
	f.Fuzz(func(t *testing.T, markup string, which uint8) {
		if err := checkPromises(sanitizers[int(which)%len(sanitizers)], markup); err != nil {
			t.Fatal(err)
		}
	})
}

func TestThePromisesOnTheCorpus(t *testing.T) {
	s := sanitizerOf(t, sanitize.UserContent())
	for _, set := range fixture.Corpus(t) {
		for _, in := range set.Inputs {
			_, err := s.HTML(in.HTML, nil)
			if err == nil {
				err = checkPromises(s, in.HTML)
			}
			if err != nil {
				t.Errorf("%s %s: %.300v", in.Path, in.Name, err)
			}
		}
	}
}
