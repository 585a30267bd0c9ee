// Package graphs makes the sets of a suite. A random or generated graph is made again
// whenever it is needed, so such a set takes no memory.
package graphs

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Graphs are kept with a run for drawing if they are this small and this few.
const (
	maxDrawnEdges  = 120
	maxDrawnGraphs = 64
)

// Set is a group of graphs that are ranked together.
type Set struct {
	record.Set
	fixed []Member
	// For a random set: how to draw a graph, and how many edges it has.
	draw  func(*rand.Rand) *graph.Graph
	edges int
}

// Member is one graph of a fixed set.
type Member struct {
	Name    string
	Graph   *graph.Graph
	Cheeger *record.Cheeger
	// A member without a Graph has its size and a way to make it.
	Vertices, Edges int
	Make            func() *graph.Graph
}

func (m Member) graph() *graph.Graph {
	if m.Graph != nil {
		return m.Graph
	}
	return m.Make()
}

// Random returns a set of count graphs of one size. The recipe names all that draw
// depends on besides its argument.
func Random(recipe string, vertices, edges, count int, draw func(*rand.Rand) *graph.Graph) *Set {
	return &Set{
		Set:  record.Set{Random: true, Size: vertices, Graphs: count, Trials: 1, Digest: recipe},
		draw: draw, edges: edges,
	}
}

// Fixed returns the set of the given graphs, whose names must differ.
func Fixed(members ...Member) *Set {
	s := &Set{Set: record.Set{Graphs: len(members), Trials: 1}, fixed: members}
	for _, m := range members {
		info := record.Member{Name: m.Name, Vertices: m.Vertices, Edges: m.Edges, Cheeger: m.Cheeger}
		if m.Graph != nil {
			info.Vertices, info.Edges = m.Graph.N, len(m.Graph.Edges)
		}
		if info.Edges <= maxDrawnEdges && info.Vertices <= maxDrawnEdges && len(members) <= maxDrawnGraphs {
			for _, e := range m.graph().Edges {
				info.Drawing = append(info.Drawing, [2]int{int(e.U), int(e.V)})
			}
		}
		s.Members = append(s.Members, info)
	}
	return s
}

// Describe returns the set with its digest. For a fixed set, the first call makes each
// graph in turn.
func (s *Set) Describe() record.Set {
	if s.Digest == "" {
		digest := sha256.New()
		for _, m := range s.fixed {
			_, _ = fmt.Fprintf(digest, "%q %s\n", m.Name, Hash(m.graph()))
		}
		s.Digest = "s-" + hex.EncodeToString(digest.Sum(nil)[:12])
	}
	return s.Set
}

// Graph returns graph i, as it is under the suite's seed.
func (s *Set) Graph(suiteSeed int64, i int) *graph.Graph {
	if !s.Random {
		return s.fixed[i].graph()
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "graph %d %q %d", suiteSeed, s.Name, i))
	return s.draw(rand.New(rand.NewPCG(binary.LittleEndian.Uint64(sum[:]), binary.LittleEndian.Uint64(sum[8:]))))
}

// Shape returns the size of graph i, without making it.
func (s *Set) Shape(i int) (vertices, edges int) {
	if s.Random {
		return s.Size, s.edges
	}
	return s.Members[i].Vertices, s.Members[i].Edges
}

// Largest returns the most vertices and the most edges of the set's graphs.
func (s *Set) Largest() (vertices, edges int) {
	vertices, edges = s.Shape(0)
	for _, m := range s.Members {
		vertices, edges = max(vertices, m.Vertices), max(edges, m.Edges)
	}
	return vertices, edges
}

// Seed returns the seed of a game. It follows a fixed graph's name and not its
// place, so a new file in a set leaves the others' games as they were. It is below
// 2^53, which every JSON reader keeps exact.
func (s *Set) Seed(suiteSeed int64, i, trial int, offset int64) uint64 {
	name := strconv.Itoa(i)
	if !s.Random {
		name = s.Members[i].Name
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "game %d %q %q %d %d", suiteSeed, s.Name, name, trial, offset))
	return binary.LittleEndian.Uint64(sum[:]) >> 11
}

// Digest identifies a graph by all that a game sees of it.
type Digest [12]byte

func (d Digest) String() string { return "g-" + hex.EncodeToString(d[:]) }

// Hash returns the digest of g.
func Hash(g *graph.Graph) Digest {
	data := make([]byte, 0, 8*(2+len(g.Edges)+len(g.Weights)))
	data = binary.LittleEndian.AppendUint64(data, uint64(g.N)<<32|uint64(len(g.Edges)))
	for _, e := range g.Edges {
		data = binary.LittleEndian.AppendUint64(data, uint64(e.U)<<32|uint64(e.V))
	}
	for _, w := range g.Weights {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(w))
	}
	sum := sha256.Sum256(data)
	return Digest(sum[:])
}
