// Package reduce is the Freedman-Hastings reduction, without its choices.
//
// A [Reduction] applies Cases 1 and 2 by itself and stops at each Case 3, where
// its caller supplies a root, a cross edge and an edge to remove. It never calls
// out, so one goroutine can advance many reductions in turn. It checks that every
// choice is legal.
package reduce

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/word"
)

// Rules changes whenever the same choices would give another basis, so that
// stored games are not mixed with games played under other rules.
const Rules = 1

// Case names a case of the reduction.
type Case int

// The cases.
const (
	Case1 Case = iota
	Case2A
	Case2B
	Case3
)

func (c Case) String() string { return [...]string{"1", "2A", "2B", "3"}[c] }

// Counts holds how often each [Case] applied.
type Counts [Case3 + 1]int

// Reduction is the state of one game: the current graph, and the cycles so far.
type Reduction struct {
	g      current
	cycles cycleList
	counts Counts
	offer  offer
	watch  func(Step)
}

// New starts on input and runs to the first Case 3, or to the end. If watch is
// not nil, it sees every step.
func New(input *graph.Graph, watch func(Step)) *Reduction {
	r := &Reduction{watch: watch}
	r.g.init(input)
	for e, edge := range input.Edges {
		if edge.U == edge.V {
			r.takeLoop(graph.EdgeID(e))
		}
	}
	r.simplify()
	return r
}

// Done reports whether no vertex is left. Until then, Case 3 applies.
func (r *Reduction) Done() bool { return r.g.left == 0 }

// Counts returns how often each case has applied.
func (r *Reduction) Counts() Counts { return r.counts }

// Changes returns what has changed since the last call, in the protocol's words.
// They are valid until the next Take.
func (r *Reduction) Changes() []int32 {
	changes := r.g.changes
	r.g.changes = changes[:0]
	return changes
}

// simplify applies Cases 1 and 2 until neither does.
func (r *Reduction) simplify() {
	for {
		v, found := r.g.nextLowDegree()
		if !found {
			return
		}
		arcs := r.g.arcsAt(v)
		if len(arcs) < 2 {
			r.case1(v)
			continue
		}
		x, y := arcs[0], arcs[1]
		if x.To == y.To { // The two edges are parallel, and form a cycle.
			r.case2B(v, x.Edge, y.Edge)
		} else if between, adjacent := r.g.edgeBetween(x.To, y.To); adjacent {
			r.case2B(v, x.Edge, between, y.Edge)
		} else {
			r.case2A(v)
		}
	}
}

// case1 removes a vertex that is on no cycle.
func (r *Reduction) case1(v graph.VertexID) {
	r.g.removeVertex(v)
	r.record(Case1, v, nil, noEdge)
}

// case2A replaces v and its two edges by one edge that stands for that path.
func (r *Reduction) case2A(v graph.VertexID) {
	r.record(Case2A, v, nil, r.g.contract(v))
}

// case2B adds the cycle that leaves v and returns to it, and removes v.
func (r *Reduction) case2B(v graph.VertexID, cycle ...graph.EdgeID) {
	r.cycles.add(v, cycle)
	r.g.raiseAndLog(cycle)
	r.g.removeVertex(v)
	r.record(Case2B, v, cycle, noEdge)
}

// Take is Case 3: it adds the offered cycle with the given index, removes one of
// its edges, and runs on to the next Case 3 or to the end.
func (r *Reduction) Take(index int, removed graph.EdgeID) error {
	ancestor, cycle, err := r.offer.cycle(index)
	if err != nil {
		return err
	}
	if !slices.Contains(cycle, removed) {
		return fmt.Errorf("edge %d is to be removed, but %s", removed, r.whyNotOn(cycle, removed))
	}
	r.cycles.add(ancestor, cycle)
	r.g.raise(cycle)
	r.g.removeEdge(removed)
	r.record(Case3, r.offer.root, cycle, removed)
	r.simplify()
	return nil
}

// takeLoop adds a loop, which every basis holds, so there is nothing to ask. It
// counts as Case 2B.
func (r *Reduction) takeLoop(e graph.EdgeID) {
	v, loop := r.g.edges[e].U, []graph.EdgeID{e}
	r.cycles.add(v, loop)
	r.g.raiseAndLog(loop)
	r.g.removeEdge(e)
	r.record(Case2B, v, loop, e)
}

func (r *Reduction) whyNotOn(cycle []graph.EdgeID, e graph.EdgeID) string {
	switch {
	case e < 0 || int(e) >= len(r.g.edges):
		return "there is no such edge"
	case !r.g.hasEdge(e):
		return "it has been removed already"
	}
	return fmt.Sprintf("the chosen cycle has the edges %v", word.Cast[int32](cycle))
}
