package graphfile

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// builder collects one graph, and what its file says about it.
type builder struct {
	graph.Graph
	directed   bool
	unweighted bool   // some edge came without a weight
	fromOne    bool   // vertices without names are numbered from 1
	repeats    string // what the format says of repeats

	ids map[string]graph.VertexID
	// numbered holds id+1 for names that are small numbers, as most are. It is
	// several times faster than the map.
	numbered []graph.VertexID
}

// numberedFrom1 returns a builder whose n vertices are named 1 to n.
func numberedFrom1(n int) *builder { return &builder{Graph: graph.Graph{N: n}, fromOne: true} }

// find returns the vertex that [builder.vertex] made for a name.
func (b *builder) find(name string) (graph.VertexID, bool) {
	if number, ok := scan.SmallNumber(name); ok && number < len(b.numbered) && b.numbered[number] > 0 {
		return b.numbered[number] - 1, true
	}
	v, ok := b.ids[name]
	return v, ok
}

// vertex returns the vertex of a name, which it adds if it is new.
func (b *builder) vertex(name string) graph.VertexID {
	if v, ok := b.find(name); ok {
		return v
	}
	v := graph.VertexID(b.N)
	name = strings.Clone(name) // or the graph would keep the whole file alive
	b.N, b.Names = b.N+1, append(b.Names, name)
	// The bound keeps a file of many tiny graphs from paying for a table in each.
	if number, ok := scan.SmallNumber(name); ok && number < 256*b.N {
		if number >= len(b.numbered) {
			b.numbered = append(b.numbered, make([]graph.VertexID, number+1-len(b.numbered))...)
		}
		b.numbered[number] = v + 1
		return v
	}
	if b.ids == nil {
		b.ids = map[string]graph.VertexID{}
	}
	b.ids[name] = v
	return v
}

// edge adds an edge with the weight that the text spells, if it is not empty.
func (b *builder) edge(u, v graph.VertexID, weight string) error {
	if len(b.Edges) >= graph.MaxEdges || b.N > graph.MaxVertices {
		return scan.CheckTotals(1, b.N, len(b.Edges)+1)
	}
	w, ok := scan.Number(strings.TrimSpace(cmp.Or(weight, "1")))
	if b.unweighted = b.unweighted || weight == ""; !ok {
		return fmt.Errorf("the weight %s is not a finite number", scan.Quote(weight))
	}
	b.weightedEdge(u, v, cmp.Or(w, 0)) // not -0
	return nil
}

// weightedEdge adds an edge. Weights stay nil while all are 1.
func (b *builder) weightedEdge(u, v graph.VertexID, weight float64) {
	if b.Weights == nil && weight != 1 {
		b.Weights = slices.Repeat([]float64{1}, len(b.Edges))
	}
	b.Edges = append(b.Edges, graph.Edge{U: u, V: v})
	if b.Weights != nil {
		b.Weights = append(b.Weights, weight)
	}
}

// relabel names the vertices by their labels, if each has one of its own, and
// reports whether it did.
func (b *builder) relabel(labels map[graph.VertexID]string) bool {
	var distinct builder
	for v := range graph.VertexID(b.N) {
		if labels[v] == "" || distinct.vertex(labels[v]) != v {
			return false
		}
	}
	b.Names = distinct.Names
	return true
}

// numberedEdge adds an edge from two vertices that count from 1, and perhaps a weight.
func (b *builder) numberedEdge(fields []string) error {
	if len(fields) < 2 || len(fields) > 3 {
		return fmt.Errorf("%s is not an edge: two vertices and perhaps a weight", scan.Quote(strings.Join(fields, " ")))
	}
	u, errU := scan.Index(fields[0], "vertex", b.N)
	v, errV := scan.Index(fields[1], "vertex", b.N)
	if err := cmp.Or(errU, errV); err != nil {
		return err
	}
	return b.edge(graph.VertexID(u), graph.VertexID(v), strings.Join(fields[2:], ""))
}

// add completes the graph that b holds.
func (r *reading) add(b *builder) error {
	g := b.Graph // a pointer into b would keep its tables alive
	r.edges += len(g.Edges)
	if err := scan.CheckTotals(len(r.Graphs)+1, g.N, r.edges); err != nil {
		return err
	}
	for v := len(g.Names); b.fromOne && v < g.N; v++ {
		g.Names = append(g.Names, strconv.Itoa(v+1))
	}
	if b.directed {
		r.note("the graph is directed; direction is dropped")
	}
	if g.Weights != nil && b.unweighted {
		r.note("some edges have no weight; theirs is 1")
	}
	r.settleRepeats(&g, b.repeats)
	r.Graphs, r.vertices = append(r.Graphs, &g), r.vertices+g.N
	return nil
}

// claim reads a graph's number of vertices. All graphs of a file share one allowance of
// vertices that it does not list.
func (r *reading) claim(count string) (*builder, error) {
	n, err := scan.Claim(count, "vertices", len(r.text)-r.vertices)
	return numberedFrom1(n), err
}

var entity = regexp.MustCompile(`&#?\w+;`)

// unescape replaces whole character references, so that "x&notes" stays as it is.
func unescape(label string) string {
	return entity.ReplaceAllStringFunc(label, func(reference string) string {
		if plain := html.UnescapeString(reference); utf8.RuneCountInString(plain) <= 2 {
			return plain
		}
		return reference
	})
}

// The values of [Options.Repeats], and what a format declares if it lists each edge at both ends.
const (
	bothDirections = "both"
	mergeRepeats   = "merge"
	keepRepeats    = "keep"
)

// listings counts the edges between two vertices.
type listings struct {
	first         graph.EdgeID
	with, against int32 // the direction of the first
	kept          int32
}

// settleRepeats decides which edges that join the same vertices are one edge.
// declared is what the file itself says, if anything.
func (r *reading) settleRepeats(g *graph.Graph, declared string) {
	rule := cmp.Or(r.given.Repeats, declared)
	if rule == keepRepeats && declared != bothDirections {
		return
	}
	pairs, pairAt := countListings(g)
	if len(pairs) == len(g.Edges) {
		return
	}
	s := symmetryOf(g)
	if rule == "" && !s.symmetric() {
		r.note("repeated edges are read as parallel edges; to merge them, use %s", Options{Repeats: mergeRepeats}.spell(Options{}))
		return
	}
	if rule == "" {
		r.note("every edge is listed in both directions, and is read once; to keep both, use %s", Options{Repeats: keepRepeats}.spell(Options{}))
	}
	var kept builder
	for id, e := range g.Edges {
		p, weight := &pairs[pairAt[id]], g.Weight(graph.EdgeID(id))
		quota := p.with
		if rule == mergeRepeats {
			quota = 1
		} else if e.U == e.V && !s.oddLoops {
			quota /= 2
		}
		if e == g.Edges[p.first] && p.kept < quota {
			p.kept++
			kept.weightedEdge(e.U, e.V, weight)
		} else if quota == 1 && weight != g.Weight(p.first) {
			r.note("some merged edges differ in weight; the first weight is used")
		}
	}
	if g.Weights != nil && kept.Weights == nil { // the hash of a stored game's graph covers its weights
		kept.Weights = slices.Repeat([]float64{1}, len(kept.Edges))
	}
	g.Edges, g.Weights = kept.Edges, kept.Weights
}

// countListings returns the listings of each joined pair, and which of them each
// edge belongs to. Going vertex by vertex lets an array do the work of a map.
func countListings(g *graph.Graph) (pairs []listings, pairAt []int32) {
	pairs, pairAt = make([]listings, 0, len(g.Edges)), make([]int32, len(g.Edges))
	adjacency := g.Adjacency()
	latest := make([]int32, g.N) // for each vertex, 1 + its latest pair
	for u := range graph.VertexID(g.N) {
		before := int32(len(pairs))
		for _, arc := range adjacency.Of(u) {
			if arc.To < u {
				continue
			}
			if latest[arc.To] <= before {
				pairs = append(pairs, listings{first: arc.Edge})
				latest[arc.To] = int32(len(pairs))
			}
			pairAt[arc.Edge] = latest[arc.To] - 1
		}
	}
	for id, e := range g.Edges {
		if p := &pairs[pairAt[id]]; e == g.Edges[p.first] {
			p.with++
		} else {
			p.against++
		}
	}
	return pairs, pairAt
}

// symmetry says how a graph's edges are listed, each as an arc from its first end.
type symmetry struct {
	// arcs counts them all, mirrored those that are matched by their reverse, and repeats
	// those that are listed again in the same direction.
	arcs, mirrored, loops, repeats int
	// oddLoops is set if loops cannot each have been listed twice.
	oddLoops  bool
	unmatched graph.Edge
}

func (s symmetry) symmetric() bool { return s.mirrored > 0 && s.mirrored+s.loops == s.arcs }

func symmetryOf(g *graph.Graph) symmetry {
	pairs, _ := countListings(g)
	s := symmetry{arcs: len(g.Edges)}
	for _, p := range slices.Backward(pairs) {
		s.mirrored += 2 * int(min(p.with, p.against))
		s.repeats += int(max(p.with, p.against)) - 1
		if e := g.Edges[p.first]; e.U == e.V {
			s.loops, s.oddLoops = s.loops+int(p.with), s.oddLoops || p.with%2 == 1
		} else if p.with != p.against {
			s.unmatched = e
		}
	}
	return s
}
