package conformance_test

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/conformance/internal/generate"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/tag"
)

var longer = flag.Int("longer", 0, "add this many tokens to the exhaustive sequences")

// tokensOf returns the start and end tags of some names, and then the extras.
func tokensOf(names []string, extras ...string) []string {
	var tokens []string
	for _, name := range names {
		tokens = append(tokens, "<"+name+">", "</"+name+">")
	}
	return append(tokens, extras...)
}

// eachSequence calls f with prefix followed by every sequence of up to n tokens.
func eachSequence(prefix string, tokens []string, n int, f func(string)) {
	f(prefix)
	for i := 0; n > 0 && i < len(tokens); i++ {
		eachSequence(prefix+tokens[i], tokens, n-1, f)
	}
}

// length returns how long the sequences are, given their length at the exhaustive level.
func length(full int) int {
	switch {
	case effort.Exhaustive():
	case testing.Short():
		full = max(full-2, 1)
	default:
		full--
	}
	return full + *longer
}

// probe follows each sequence, to show where new nodes would go.
const probe = "<!--c--> <q>t"

func TestAllSequencesOfAllClasses(t *testing.T) {
	tokens := tokensOf(generate.Classes, "x", "\n", "<!--c-->", "<!doctype html>", "<g/>", "<input type=hidden>", "\x00")
	for _, context := range generate.Contexts {
		t.Run(context, func(t *testing.T) {
			t.Parallel()
			c := tally{t: t, treesOnly: true}
			eachSequence("", tokens, length(2), func(s string) {
				c.check(conformance.Input{HTML: s, Context: context})
				c.check(conformance.Input{HTML: s + probe, Context: context, DisableScripting: true})
			})
			c.require(90)
		})
	}
}

// Longer sequences, each over the few tags whose rules act on each other.
func TestAllSequencesOfRelatedClasses(t *testing.T) {
	for _, family := range []struct {
		context, prefix, names string
		extras                 []string
		length                 int
	}{
		{"div", "", "ul li", []string{"<p>", "<div>"}, 6},
		{"div", "", "p button dd h1 pre form span", []string{"\n", "<dt>", "<h2>"}, 4},
		{"div", "", "a b p", []string{"x", "<b c>"}, 5},
		{"div", "<p><b><b><b>", "b nobr object p", []string{"x"}, 5},
		{"div", "<a><form>", "a form table td li", []string{"x"}, 4},
		{"div", "<table>", "table caption tbody tr td", []string{"<col>", "<th>", " ", "<b>"}, 4},
		{"div", "", "select option optgroup p", []string{"<hr>", "<input>", "<b>", "<rt>", "<ruby>"}, 4},
		{"div", "<template>", "template tr form b", []string{"<col>", "<td>", "<style>", "x"}, 4},
		{"div", "<p><svg>", "svg a foreignObject p", []string{"<math>", "<mi>", "<![CDATA[x]]>", "</br>", "<font size>"}, 4},
		{"", "", "html head body noscript template", []string{"<link>", " ", "x", "<!--c-->", "<html a>", "<body b>"}, 4},
		{"", "<head></head>", "body html", []string{"<title>t</title>", " ", "<!--c-->", "<!doctype>", "<svg>"}, 5},

		// Nodes move.
		{"div", "<a><b>1<i><div>2", "a b i div", []string{"x"}, 5},
		{"div", "<a><b><i><u><s><span><p>", "a b i p", []string{"x"}, 4},
		{"div", "<b><i>" + strings.Repeat("<div>", 8), "b i pre div", []string{"\nx", "<a>"}, 4},
		{"div", "1<table>", "table tr td b p", []string{"x", " ", "\x00"}, 4},
		{"div", "<table><a><form><div>", "a form table", []string{"x", "<tr>", "<object>", "<nobr>"}, 4},
		{"tr", "", "b div td", []string{"x", " ", "<pre>", "\x00\n"}, 4},
		{"", "<head></head><template><tr>", "template b p", []string{"x", " ", "<link>", "<!--c-->", "<body>"}, 4},

		// x/net/html takes SVG elements for HTML ones.
		{"div", "<table><tr><svg>", "tr desc table", []string{"<template>", "<tbody>", "<colgroup>", "<td>", "x"}, 4},
		{"div", "<form><svg>", "option desc", []string{"</form>", "<template>", "<title>", "<p>", "x", "</svg>"}, 4},
		{"", "<template><svg><html><desc><table></table>", "body desc template", []string{"</svg>", " ", "<!--c-->", "<link>"}, 4},
		{"div", "<p><svg><html><desc><table></table>", "body head desc", []string{"</svg>", "</p>", " ", "<!--c-->", "<title>"}, 4},

		{"head", "<title></title></head>", "body table b template", []string{"<html>", "<!--c-->", "<link>", "<noscript>"}, 4},
		{"", "<p>", "svg", []string{"<frameset>", "<br>", " ", "\x00", "x", "<body>", "<input type=hidden>", "<style>x</style>"}, 4},
	} {
		t.Run(family.prefix+family.names, func(t *testing.T) {
			t.Parallel()
			c := tally{t: t, treesOnly: true}
			tokens := tokensOf(strings.Fields(family.names), family.extras...)
			eachSequence(family.prefix, tokens, length(family.length), func(s string) {
				c.check(conformance.Input{HTML: s + probe, Context: family.context, DisableScripting: true})
			})
			c.require(60)
		})
	}
}

// The same for the tokenizer, over the pieces of its syntax.
func TestAllSequencesOfSyntax(t *testing.T) {
	for _, family := range []struct {
		prefix, pieces, suffix string
		length                 int
	}{
		{"<svg><g", ` |a|A|=|"|'|/|>`, ">x", 5},
		{"<a b=\"\"", ` |b="|c="|"|&lt|=|/|` + "\r", ">x", 5},
		{"", "<|/|!|?|a|>|-", "", 5},
		{"<!--", "-|!|>|x|<", "", 6},
		{"<script>", "<!--|-|>|<|<script>|</script>|</scrip", "x", 5},
		{"<pre>", "\r|\n|&#13;|&#10;|</i>|x|<", "", 4},
		{"", "&|#|x|0|128|;|amp|not|in", "", 4},
		{"<b", " |\x00|\ufffd|=|1|a|><b", "><body \x00 \ufffd=1><body \x00 b>", 5},
		{"", "\x00|\r|\n|&am|p;|<pre>|<table>|<svg>|<textarea>|<!--|<![CDATA[|<a|</a", "", 4},
		{"<!DOCTYPE", " |É|\xff|\x00|html PUBLIC|\"|-//\u0130ETF//DTD HTML//|\" \"\"", "><p><table>", 5},
		{"<!DOCTYPE", ` |html|PUBLIC|system|"|'|-//IETF//DTD HTML//`, "><p><table>", 5},
	} {
		t.Run(family.prefix, func(t *testing.T) {
			t.Parallel()
			c := tally{t: t}
			eachSequence(family.prefix, strings.Split(family.pieces, "|"), length(family.length), func(s string) {
				c.check(conformance.Input{HTML: s + family.suffix})
			})
			c.require(100)
		})
	}
}

// knownNames returns every name that either parser has a table entry for.
func knownNames() []string {
	var names []string
	// An atom is an offset into x/net's text of names, and a length.
	for a := atom.Atom(0); a < 1<<20; a++ {
		if name := a.String(); name != "" && len(name) < 32 && atom.Lookup([]byte(name)) == a {
			names = append(names, name)
		}
	}
	for id := range 256 {
		if name := tag.ID(id).Name(); name != "" {
			names = append(names, name)
		}
	}
	for _, list := range []*tag.Spellings{tag.SVGElements, tag.SVGAttributes, tag.MathAttributes} {
		names = append(names, slices.Concat(list[:]...)...)
	}
	return append(names, "feDropShadow", "xlink:href", "xlink:show", "xml:base", "xml:lang", "xmlns", "xmlns:xlink")
}

// Each pattern shows a column of the tag table; @ stands for the name.
func TestEveryName(t *testing.T) {
	patterns := []string{
		"<p>a<@ z=1 @=2>b</@>c</p>d", "<p><b></p><@>\n&lt;<i></@>x", "<@><@>a</@>b</@>c", "<span><@></span>x",
		"<div><@></div>x", "<p><@><div>x", "<li><@><li>x", "<li><@></li>x", "<@><div></@>x", "<h1><@></h2>x",
		"<ruby><@><rb>x", "<select><@><option>x", "<table><@> <tr>", "<table><td><@>x</table>y", "<table><tr></@> ",
		"<svg @=1><@ @=2>x</@>y", "<math @=1><@ @=2/>x", "<svg><@><q>x", "<math><@><q>x", "<math><mi><@>x",
		"<template><@>x<tr>", "<head><@>x", "<head></head><@>x", "<head><noscript><@>x", "</@><!--c-->x",
	}
	c := tally{t: t}
	names := knownNames()
	for i, name := range names {
		if !effort.Exhaustive() && i%10 != 0 {
			continue
		}
		for _, pattern := range patterns {
			c.check(conformance.Input{HTML: strings.ReplaceAll(pattern, "@", name), DisableScripting: true})
			c.check(conformance.Input{HTML: strings.ReplaceAll(pattern, "@", strings.ToUpper(name)), Context: "div"})
		}
		for _, namespace := range []string{"", "svg ", "math "} {
			c.check(conformance.Input{HTML: "\n&lt;<g/><td><input></" + name + "><form><p>x", Context: namespace + name})
		}
	}
	c.require(90)
}
