package reduce

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hashicorp/go-hclog"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
	"github.com/cyclebasis/tournament/internal/wire"
	"github.com/cyclebasis/tournament/internal/word"
	"github.com/cyclebasis/tournament/sdk"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// spy makes arbitrary legal choices, and compares its view with the host's graph
// before each.
type spy struct {
	t    *rapid.T
	host *Reduction
	// raised is the cycle that the plugin has taken, and the host is yet to hear of.
	raised  []sdk.EdgeID
	taking  bool
	index   int
	removed sdk.EdgeID
	// faults is kept for later, since the SDK would recover a failure's panic.
	faults []string
}

func (s *spy) Root(g *sdk.Game) (sdk.VertexID, sdk.Search) {
	if s.taking { // the SDK has gone on without the host, which must catch up
		s.expect(s.host.Take(s.index, s.removed) == nil && len(s.host.Changes()) == 1, "the root was asked for too soon")
	}
	s.raised, s.taking = nil, false
	s.compare(g)
	root := g.RandomVertex()
	if g.Rand.IntN(2) == 0 {
		root = g.HighestLoadVertex()
		for v := range g.Vertices() {
			s.expect(g.VertexLoad(v) <= g.VertexLoad(root), "vertex %d has a higher load than %d", v, root)
		}
	}
	return root, sdk.Search{Count: g.Rand.IntN(4), ThroughRoot: g.Rand.IntN(2) == 0}
}

func (s *spy) CrossEdge(g *sdk.Game, offer *sdk.Offer) sdk.Choice {
	s.compare(g)
	seen := map[sdk.EdgeID]bool{}
	for _, c := range offer.Cycles {
		s.expect(!seen[c.CrossEdge], "cross edge %d is offered twice", c.CrossEdge)
		seen[c.CrossEdge] = true
	}
	switch {
	case len(offer.Cycles) == 0:
		return sdk.More(sdk.Search{Count: 2})
	case !offer.Exhausted && g.Rand.IntN(3) == 0:
		return sdk.More(sdk.Search{})
	}
	s.index = g.Rand.IntN(len(offer.Cycles))
	return sdk.Take(s.index)
}

func (s *spy) RemovedEdge(g *sdk.Game, cycle sdk.Cycle) sdk.EdgeID {
	s.raised = cycle.Edges
	s.compare(g)
	s.taking, s.removed = true, g.RandomEdge(cycle.Edges)
	return s.removed
}

func (s *spy) expect(ok bool, format string, args ...any) {
	if !ok {
		s.faults = append(s.faults, fmt.Sprintf(format, args...))
	}
}

func (s *spy) compare(g *sdk.Game) {
	host := &s.host.g
	_, paths := host.layout()
	var vertices []sdk.VertexID
	edges := map[sdk.EdgeID]bool{}
	for i, vertex := range host.vertices {
		v := sdk.VertexID(i)
		s.expect(g.HasVertex(v) == (vertex.degree != gone), "vertex %d is in one graph only", v)
		if vertex.degree == gone {
			continue
		}
		vertices = append(vertices, v)
		arcs, sum := map[sdk.EdgeID]sdk.VertexID{}, 0
		for _, arc := range host.arcsAt(v) {
			load := int(host.edges[arc.Edge].load)
			if slices.Contains(s.raised, arc.Edge) {
				load++
			}
			s.expect(g.Load(arc.Edge) == load, "edge %d has load %d, want %d", arc.Edge, g.Load(arc.Edge), load)
			s.expect(g.Length(arc.Edge) == int(paths[arc.Edge].length), "edge %d has the wrong length", arc.Edge)
			arcs[arc.Edge], edges[arc.Edge], sum = arc.To, true, sum+load
		}
		s.expect(len(arcs) >= 3 && g.Degree(v) == len(arcs),
			"vertex %d has degree %d, want %d, at least 3", v, g.Degree(v), len(arcs))
		s.expect(g.VertexLoad(v) == float64(sum)/float64(len(arcs)), "vertex %d has the wrong load", v)
		s.expect(maps.Equal(maps.Collect(g.Incident(v)), arcs), "vertex %d has the wrong edges", v)
	}
	s.expect(slices.Equal(slices.Collect(g.Vertices()), vertices) && g.NumVertices() == len(vertices),
		"the vertices differ")
	s.expect(slices.Equal(slices.Collect(g.Edges()), slices.Sorted(maps.Keys(edges))) && g.NumEdges() == len(edges),
		"the edges differ")
}

// play runs the spy's reduction to its end, through the SDK.
func (s *spy) play(g *graph.Graph, seed uint64) {
	must := func(err error) {
		if err != nil {
			s.t.Fatal(err)
		}
	}
	plugin := sdk.Plugin{Name: "spy", NewStrategy: func(*sdk.Game) sdk.Strategy { return s }}
	session, err := plugin.InProcess(hclog.NewNullLogger())
	must(err)
	starts := []*protov1.Start{{Seed: seed, Vertices: int32(g.N)}}
	for _, e := range g.Edges {
		starts[0].Ends = append(starts[0].Ends, int32(e.U), int32(e.V))
	}
	ask := func(kind protov1.Question, body ...int32) wire.Record {
		answers, err := session.Exchange(&protov1.Questions{Starts: starts, Words: wire.Append(nil, 0, kind, body...)})
		must(err)
		starts = nil
		if len(s.faults)+len(answers.Reasons) > 0 {
			s.t.Fatal(s.faults, answers.Reasons)
		}
		record, _, err := wire.Next(answers.Words)
		must(err)
		return record
	}
	var tree Tree
	for !s.host.Done() {
		a := ask(protov1.Question_QUESTION_ROOT, s.host.Changes()...)
		for protov1.Answer(a.Kind) != protov1.Answer_ANSWER_TAKE || len(a.Body) > 2 {
			if len(a.Body) > 2 {
				must(s.host.SetRoot(graph.VertexID(a.Body[len(a.Body)-3])))
			}
			search := a.Body[len(a.Body)-2:]
			words, exhausted, err := s.host.Offer(&tree, Search{int(search[0]), search[1] == 1})
			must(err)
			a = ask(protov1.Question_QUESTION_CROSS_EDGE, append([]int32{word.Flag(exhausted)}, words...)...)
		}
		must(s.host.Take(int(a.Body[0]), graph.EdgeID(a.Body[1])))
		s.taking = false
	}
}

// withHubs draws graphs in which a few vertices hold most edges.
func withHubs(t *rapid.T) *graph.Graph {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "graph"), 0))
	g := &graph.Graph{N: 50}
	for range 130 {
		g.Edges = append(g.Edges, graph.Edge{U: graph.VertexID(rng.IntN(3)), V: graph.VertexID(rng.IntN(g.N))})
	}
	return g
}

func TestAnyChoicesKeepViewLoadsAndBasisRight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := rapid.OneOf(graphtest.Multigraph(20, 60), rapid.Custom(withHubs)).Draw(t, "g")
		s := &spy{t: t, host: New(g, nil)}
		s.play(g, rapid.Uint64().Draw(t, "seed"))

		score, err := referee.Check(g, s.host.Basis())
		if err != nil {
			t.Fatal(err)
		}
		// An edge that never became half of another ends with the highest load on its path.
		order, paths := s.host.g.layout()
		isHalf := map[graph.EdgeID]bool{}
		for _, halves := range s.host.g.halves {
			isHalf[halves[0]], isHalf[halves[1]] = true, true
		}
		for e, path := range paths {
			counted := int32(0)
			for _, input := range order[path.offset:][:path.length] {
				counted = max(counted, score.Loads[input])
			}
			if tracked := s.host.g.edges[e].load; !isHalf[graph.EdgeID(e)] && tracked != counted {
				t.Fatalf("edge %d: tracked load %d, counted %d", e, tracked, counted)
			}
		}
	})
}
