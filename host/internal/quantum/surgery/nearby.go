package surgery

import (
	"context"
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
	"github.com/cyclebasis/tournament/internal/gf2"
	"github.com/cyclebasis/tournament/internal/graph"
)

// maxNearby is how many nearby operators are kept: those with the fewest qubits outside.
const maxNearby = 1 << 15

// nearby is a logical operator of the old code with few qubits outside the measured one.
//
// Vertex checks do not change those qubits, so only such an operator can become light
// in the merged code. Since its other qubits cost a search nothing, it is far easier to
// find than the light operator that it becomes. It also serves for every graph.
type nearby struct {
	outside  []int32
	vertices gf2.Vector
}

// findNearby returns operators with fewer qubits outside the measured one than the
// bound on the distance, the fewest first.
func (p *Plan) findNearby(ctx context.Context) (all []nearby) {
	p.Options.progress("looking for operators that overlap the measured one")
	same := p.code.Checks(p.Type)
	same.Rows = append(slices.Clip(same.Rows), p.Operator) // it becomes a stabiliser
	code := css.WithChecks(p.Type, same, p.code.Checks(p.Type.Opposite()))
	search := distance.Search{Type: p.Type, Uncounted: p.Operator, Effort: p.Options.Effort, Rand: p.edgeRand}
	index := map[string]int{} // by vertices
	distance.New(code).Each(ctx, search, p.distanceBound(), func(operator []int32) {
		n := nearby{vertices: gf2.NewVector(len(p.Operator))}
		for _, q := range operator {
			if v, isVertex := slices.BinarySearch(p.Operator, q); isVertex {
				n.vertices.Flip(int32(v))
			} else {
				n.outside = append(n.outside, q)
			}
		}
		key := fmt.Sprint(n.vertices)
		if i, seen := index[key]; !seen {
			index[key], all = len(all), append(all, n)
		} else if len(n.outside) < len(all[i].outside) {
			all[i] = n
		}
	})
	slices.SortStableFunc(all, func(a, b nearby) int { return len(a.outside) - len(b.outside) })
	return all[:min(len(all), maxNearby)]
}

// lightProducts returns some products of nearby operators with vertex checks that are
// lighter than a weight, and the steps that it took.
func (p *Plan) lightProducts(g *graph.Graph, all []nearby, weight int) (light [][]int32, steps int) {
	const enough = 32
	f := newFlow(g)
	for _, n := range all {
		isLight := f.cutBelow(n.vertices, weight-len(n.outside))
		if !isLight {
			continue
		}
		operator := slices.Clone(n.outside)
		for v, q := range p.Operator {
			if n.vertices.Has(int32(v)) != f.reached[v] {
				operator = append(operator, q)
			}
		}
		for e, edge := range g.Edges {
			if f.reached[edge.U] != f.reached[edge.V] {
				operator = append(operator, p.qubit(graph.EdgeID(e)))
			}
		}
		slices.Sort(operator)
		light = append(light, operator)
		if len(light) == enough {
			break
		}
	}
	return light, f.steps
}

// flow finds the set S of vertices whose checks make an operator lightest. That costs
// each edge that leaves S, and each vertex in just one of S and the operator. So S is a
// minimum cut, where each of the operator's vertices supplies one unit of flow, each
// other vertex takes one, and each edge carries one.
type flow struct {
	adjacency graph.Adjacency
	// from[e] is the end at which flow enters an edge, or -1.
	from []graph.VertexID
	// full marks the vertices that supply or take their unit.
	full, reached []bool
	parent        []graph.Arc
	queue         []graph.VertexID
	steps         int
}

func newFlow(g *graph.Graph) *flow {
	return &flow{
		adjacency: g.Adjacency(), from: make([]graph.VertexID, len(g.Edges)),
		full: make([]bool, g.N), reached: make([]bool, g.N), parent: make([]graph.Arc, g.N),
	}
}

// cutBelow reports whether some S costs less than the limit, and leaves it in reached.
func (f *flow) cutBelow(vertices gf2.Vector, limit int) bool {
	clear(f.full)
	for e := range f.from {
		f.from[e] = -1
	}
	for range limit {
		sent := f.augment(vertices)
		if !sent {
			return true
		}
	}
	return false
}

// augment sends one more unit along a shortest path, if there is one.
func (f *flow) augment(vertices gf2.Vector) bool {
	clear(f.reached)
	f.queue = f.queue[:0]
	for v := range vertices.Ones() {
		if !f.full[v] {
			f.reached[v], f.queue = true, append(f.queue, graph.VertexID(v))
		}
	}
	f.steps += 50 + 3*len(f.reached)
	for next := 0; next < len(f.queue); next++ {
		u := f.queue[next]
		f.steps += 20
		for _, arc := range f.adjacency.Of(u) {
			v := arc.To
			if f.reached[v] || f.from[arc.Edge] == u {
				continue
			}
			f.reached[v], f.parent[v], f.queue = true, graph.Arc{To: u, Edge: arc.Edge}, append(f.queue, v)
			if !f.full[v] {
				f.send(v)
				return true
			}
		}
	}
	return false
}

// send follows the parents from a vertex that can take a unit to one that can supply it.
func (f *flow) send(v graph.VertexID) {
	f.full[v] = true
	for ; f.full[v]; v = f.parent[v].To {
		if arc := f.parent[v]; f.from[arc.Edge] == v {
			f.from[arc.Edge] = -1
		} else {
			f.from[arc.Edge] = arc.To
		}
	}
	f.full[v] = true
}
