package graphfile

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// randomSketch returns a cycle, a cubic graph, a tree, a tiny graph or a larger one. It may
// be relabelled and shuffled, and has at least one edge.
func randomSketch(rng *rand.Rand) sketch {
	s := sketch{n: 3 + rng.IntN(10)}
	switch kind := rng.IntN(5); kind {
	case 0, 1: // a cubic graph is a cycle with a chord at each vertex
		s.n += kind * (s.n % 2)
		for v := range s.n {
			s.edges = append(s.edges, [2]int{v, (v + 1) % s.n})
			if kind == 1 && 2*v < s.n {
				s.edges = append(s.edges, [2]int{v, v + s.n/2})
			}
		}
	case 2:
		for v := 1; v < s.n; v++ {
			s.edges = append(s.edges, [2]int{rng.IntN(v), v})
		}
	default:
		s.n = []int{2 + rng.IntN(3), 5 + rng.IntN(20)}[kind-3]
		for v := range s.n {
			for u := range v {
				if rng.IntN(s.n) < 3 || v == 1 {
					s.edges = append(s.edges, [2]int{u, v})
				}
			}
		}
	}
	if label := rng.Perm(s.n); rng.IntN(2) == 0 {
		rng.Shuffle(len(s.edges), func(i, j int) { s.edges[i], s.edges[j] = s.edges[j], s.edges[i] })
		for i, e := range s.edges {
			s.edges[i] = [2]int{label[e[0]], label[e[1]]}
		}
	}
	for range s.edges {
		s.weights = append(s.weights, 1+rng.IntN(9))
	}
	return s
}

// edges returns what sortedEdges should give for a sketch.
func (w writer) edges(s sketch) []string {
	g := &graph.Graph{N: s.n}
	for v := range s.n {
		g.Names = append(g.Names, w.prefix+strconv.Itoa(v+w.base))
	}
	for _, e := range s.edges {
		g.Edges = append(g.Edges, graph.Edge{U: graph.VertexID(e[0]), V: graph.VertexID(e[1])})
	}
	return sortedEdges(g)
}

var propertyGraphs = flag.Int("graphs", 60, "random graphs to write in every format")

// Isolated vertices are not compared, since an edge list cannot hold them.
func TestEveryFileIsReadAsItsGraphOrRefused(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	files, refused, unhelped := 0, 0, 0
	for range *propertyGraphs {
		s := randomSketch(rng)
		for i, w := range writers {
			if w.twofold && scan.All(s.neighbours(false), func(list [][2]int) bool { return len(list) < 2 }) {
				continue
			}
			text, want := w.write(s), w.edges(s)
			if w.format == "graph6" {
				text = s.graph6()
			}
			for _, extension := range []string{"", w.extension} {
				file := source{text: text, extension: extension}
				isRight := func(r *reading) bool {
					return r.err == nil && len(r.Graphs) == 1 && slices.Equal(sortedEdges(r.Graphs[0]), want)
				}
				files++
				switch r := file.read(Options{}); {
				case isRight(r):
				case r.err == nil && strings.Contains(fmt.Sprint(r.Notes), "counting") && isRight(file.read(Options{Header: "no"})):
					t.Logf("the first edge is, by chance, also the counts of the rest: %q", text)
				case r.err == nil:
					t.Errorf("writer %d, %q: misread as %s: %q", i, extension, r.Title, text)
				case w.sure:
					t.Errorf("writer %d, %q: refused: %q: %v", i, extension, text, r.err)
				case slices.ContainsFunc(r.others, func(o Options) bool { return isRight(file.read(o)) }):
					refused++
				default:
					refused, unhelped = refused+1, unhelped+1
					t.Logf("writer %d, %q: no right offer: %q: %v", i, extension, text, r.err)
				}
			}
		}
	}
	t.Logf("of %d files, %d were refused, and %d of those without a flag that reads them rightly", files, refused, unhelped)
	if 10*refused > files || 10*unhelped > refused {
		t.Error("too many files were refused")
	}
}
