package graphfile

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

var (
	// nextPair matches brackets and commas, and then two names in brackets or with a joiner, or two
	// numbers before a semicolon or a comma.
	nextPair = sync.OnceValue(func() *regexp.Regexp {
		name := `(` + plainName + `)`
		return regexp.MustCompile(`^[\s,;()\[\]{}]*?(?:\w*[(\[{] *` + name + `(?:, *| +)` + name + ` *[)\]}]|` +
			name + ` *(` + joiner + `) *` + name + `(?:[\s,;)\]}]|$)|(\d+)( ) *(\d+)(?:;|, |\]|$))`)
	})
	// pairsOpening matches what a program prints before the pairs on a line: "edges = [", "Graph[{" or R's "[1] ".
	pairsOpening = regexp.MustCompile(`^(\w+ *= *([\w.]+[(\[])?[(\[{]|[\w.]+[(\[][(\[{]|\[ *\d+\] )`)
)

// pairs is a file of edges that may stand several on a line.
type pairs struct {
	*reading
	b        *builder
	most     int  // pairs on a line
	enclosed bool // the pairs are within further brackets
	hyphens  bool // some pair has a joiner that may be part of a name
	arrows   bool // some pair has a joiner that may not
}

// readPairs reads edges in brackets or with joiners, any number on a line, as in {1 <-> 2, 2 <-> 3},
// 0--1 1--2 or [0 1; 1 2].
func readPairs(r *reading) error {
	p := pairs{reading: r, b: r.newBuilder()}
	r.Title, r.makeshift = strings.TrimSuffix(r.Title, " in JSON"), true
	if r.guessing && !mayHavePairs(scan.Opening(scan.SkipComments(r.text))) {
		return errors.New("it has no pairs")
	}
	if err := scan.EachLine(r.text, p.readLine); err != nil {
		return err
	}
	if len(p.b.Edges) == 0 {
		return errors.New("it has no pairs of vertices")
	}
	for _, opener := range []byte("([{") {
		if strings.Count(r.text, string(opener)) != strings.Count(r.text, string(scan.Closer(opener))) {
			return errors.New("its brackets do not match; the file may be cut short")
		}
	}
	if p.areNoNames() {
		r.evidence, r.makeshift = strong, !p.arrows && !p.hyphens
	}
	return r.add(p.b)
}

// mayHavePairs spares plain tables and JSON from being read again.
func mayHavePairs(opening string) bool {
	isJSON := starts(literal.Start)(opening) && strings.Contains(opening, ",") && opening[0] == '['
	mayJoin := func(c rune) bool { return c > '~' || strings.ContainsRune("([{-~/=>;,", c) }
	return !isJSON && strings.ContainsFunc(opening, mayJoin)
}

func (p *pairs) readLine(number int, line string) error {
	opening := pairsOpening.FindString(line)
	rest, count := line[len(opening):], 0
	for {
		match := nextPair().FindStringSubmatch(rest)
		if match == nil {
			break
		}
		if err := p.addPair(match); err != nil {
			return err
		}
		rest, count = rest[len(match[0]):], count+1
	}
	p.most = max(p.most, count)
	p.enclosed = p.enclosed || opening != "" || len(line) > 1 && scan.Closer(line[0]) != 0 && scan.Closer(line[1]) != 0
	switch {
	case p.guessing && p.most < 2 && !p.enclosed && len(p.b.Edges) > delimited.HeadRows:
		return errors.New("it has one pair on each line") // This spares a long edge list from being read again.
	case strings.Trim(rest, " \t,;()[]{}") == "":
		return nil
	case len(p.b.Edges) == 0 && len(p.Notes) < scan.MaxPreamble && strings.Contains(line, " ") && !scan.IsDigit(line[0]):
		p.noteTitle(number, line)
		return nil
	}
	return fmt.Errorf("%s is not a pair of vertices, such as (0, 1) or 0-1", scan.Quote(strings.TrimSpace(rest)))
}

func (p *pairs) addPair(match []string) error {
	u, between, v := match[1]+match[3]+match[6], match[4]+match[7], match[2]+match[5]+match[8]
	if between == "=" {
		return fmt.Errorf("%s is an attribute, and no pair of vertices", scan.Quote(u+between+v))
	} else if between != "" {
		isSign := len(between) == 1 || between == "–" || between == "—"
		p.hyphens, p.arrows = p.hyphens || isSign, p.arrows || !isSign
		p.b.directed = p.b.directed || oneWayArrow.MatchString(between)
	}
	return p.b.edge(p.b.vertex(unquote(u)), p.b.vertex(unquote(v)), "")
}

// areNoNames reports whether the pairs cannot be the names in a table. One on each line is left to
// the edge list, and two may be the ends of an edge, as in "0-0 0-1". Names come up again, and edges seldom do.
func (p *pairs) areNoNames() bool {
	switch {
	case p.enclosed:
		return true
	case p.arrows:
		return p.most > 1
	}
	edges := len(p.b.Edges)
	meet := p.b.N < 2*edges && scan.All(p.b.Names, func(name string) bool {
		return scan.IsNumber(name) == scan.IsNumber(p.b.Names[0])
	})
	return p.most > 2 && meet && 4*countPairs(&p.b.Graph) > 3*edges
}
