// Chart reads the output of BenchmarkParse on standard input, and writes an SVG
// chart of htmlfast's speed as a multiple of x/net/html's.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"html"
	"io"
	"log"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/htmlfast/htmlfast/internal/bench/measure"
)

func main() {
	log.SetFlags(0)
	r, err := read(os.Stdin)
	if err == nil {
		_, err = io.WriteString(os.Stdout, r.draw())
	}
	if err != nil {
		log.Fatal("chart: ", err)
	}
}

var bars = []struct{ contender, label, colour string }{
	{measure.XNet, "x/net/html", "#8c8c8c"},
	{measure.DropIn, "htmlfast, *html.Node", "#e69f00"},
	{measure.Compact, "htmlfast, compact tree", "#0072b2"},
}

type results struct {
	sets   []string
	speeds map[[2]string][]float64 // by set and contender
}

var resultLine = regexp.MustCompile(`^BenchmarkParse/set=(\S+)/by=([a-z]+)\b.*\s([\d.]+) MB/s`)

func read(input io.Reader) (results, error) {
	r := results{speeds: map[[2]string][]float64{}}
	lines := bufio.NewScanner(input)
	for lines.Scan() {
		m := resultLine.FindStringSubmatch(lines.Text())
		if m == nil {
			continue
		}
		speed, err := strconv.ParseFloat(m[3], 64)
		if err != nil {
			return r, err
		}
		if !slices.Contains(r.sets, m[1]) {
			r.sets = append(r.sets, m[1])
		}
		key := [2]string{m[1], m[2]}
		r.speeds[key] = append(r.speeds[key], speed)
	}
	return r, errors.Join(lines.Err(), r.check())
}

func (r results) check() error {
	if len(r.sets) == 0 {
		return errors.New("the input has no results of BenchmarkParse")
	}
	for _, set := range r.sets {
		for _, bar := range bars {
			if len(r.speeds[[2]string{set, bar.contender}]) == 0 {
				return fmt.Errorf("set %s has no result by %s", set, bar.contender)
			}
		}
	}
	return nil
}

func (r results) median(set, contender string) float64 {
	speeds := slices.Sorted(slices.Values(r.speeds[[2]string{set, contender}]))
	return (speeds[(len(speeds)-1)/2] + speeds[len(speeds)/2]) / 2
}

func (r results) ratio(set, contender string) float64 {
	return r.median(set, contender) / r.median(set, measure.XNet)
}

func (r results) draw() string {
	const width, left, right, top, row, gap = 720, 110, 60, 68, 17, 14
	longest := 1.0
	for _, set := range r.sets {
		longest = max(longest, r.ratio(set, measure.Compact), r.ratio(set, measure.DropIn))
	}
	group := len(bars)*row + gap
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13">
<rect width="100%%" height="100%%" fill="white"/>
<text x="%d" y="24" font-size="15" font-weight="bold">Parsing speed as a multiple of x/net/html's</text>
`, width, top+len(r.sets)*group, left)
	for i, bar := range bars {
		x := left + i*190
		fmt.Fprintf(&svg, `<rect x="%d" y="38" width="12" height="12" fill="%s"/><text x="%d" y="49">%s</text>`+"\n", x, bar.colour, x+17, bar.label)
	}
	for i, set := range r.sets {
		fmt.Fprintf(&svg, `<text x="%d" y="%d" text-anchor="end">%s</text>`+"\n", left-10, top+i*group+row+12, html.EscapeString(set))
		for j, bar := range bars {
			ratio, y := r.ratio(set, bar.contender), top+i*group+j*row
			length := ratio / longest * (width - left - right)
			fmt.Fprintf(&svg, `<rect x="%d" y="%d" width="%.1f" height="%d" fill="%s"/><text x="%.1f" y="%d">%.1f×</text>`+"\n",
				left, y, length, row-2, bar.colour, left+length+5, y+12, ratio)
		}
	}
	return svg.String() + "</svg>\n"
}
