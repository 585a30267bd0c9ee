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
	case 0, 1:
		s.addCycle(kind == 1)
	case 2:
		for v := 1; v < s.n; v++ {
			s.edges = append(s.edges, [2]int{rng.IntN(v), v})
		}
	default:
		s.n = []int{2 + rng.IntN(3), 5 + rng.IntN(20)}[kind-3]
		s.addRandomEdges(rng)
	}
	label, shuffled := rng.Perm(s.n), rng.IntN(2) == 0
	if shuffled {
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

// addCycle joins all vertices in a cycle. A chord at each vertex makes the graph cubic.
func (s *sketch) addCycle(chords bool) {
	if chords {
		s.n += s.n % 2
	}
	for v := range s.n {
		s.edges = append(s.edges, [2]int{v, (v + 1) % s.n})
		if chords && 2*v < s.n {
			s.edges = append(s.edges, [2]int{v, v + s.n/2})
		}
	}
}

func (s *sketch) addRandomEdges(rng *rand.Rand) {
	for v := range s.n {
		for u := range v {
			drawn := rng.IntN(s.n) < 3
			if drawn || v == 1 {
				s.edges = append(s.edges, [2]int{u, v})
			}
		}
	}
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
	var n tally
	for range *propertyGraphs {
		s := randomSketch(rng)
		isMatching := scan.All(s.neighbours(false), func(list [][2]int) bool { return len(list) < 2 })
		for _, w := range writers {
			if !w.twofold || !isMatching {
				n.try(t, w, s, "")
				n.try(t, w, s, w.extension)
			}
		}
	}
	t.Logf("of %d files, %d were refused, and %d of those without a flag that reads them rightly",
		n.files, n.refused, n.unhelped)
	if 10*n.refused > n.files || 10*n.unhelped > n.refused {
		t.Error("too many files were refused")
	}
}

// tally counts the files that were tried, those refused, and those refused without the right advice.
type tally struct{ files, refused, unhelped int }

func (n *tally) try(t *testing.T, w writer, s sketch, extension string) {
	file, want := source{text: w.text(s), extension: extension}, w.edges(s)
	isRight := func(o Options) bool {
		r := file.read(o)
		return r.err == nil && len(r.Graphs) == 1 && slices.Equal(sortedEdges(r.Graphs[0]), want)
	}
	n.files++
	if isRight(Options{}) {
		return
	}
	switch r := file.read(Options{}); {
	case r.err == nil && strings.Contains(fmt.Sprint(r.Notes), "counting") && isRight(Options{Header: headerNo}):
		t.Logf("the first edge is, by chance, also the counts of the rest: %q", file.text)
	case r.err == nil:
		t.Errorf("%s%s: misread as %s: %q", w.format, extension, r.Title, file.text)
	case w.sure:
		t.Errorf("%s%s: refused: %q: %v", w.format, extension, file.text, r.err)
	case slices.ContainsFunc(r.others, isRight):
		n.refused++
	default:
		n.refused, n.unhelped = n.refused+1, n.unhelped+1
		t.Logf("%s%s: no right offer: %q: %v", w.format, extension, file.text, r.err)
	}
}
