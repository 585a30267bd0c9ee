package stdio

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// orderer puts the edges of cycles in walking order.
type orderer struct {
	g *graph.Graph
	// at describes the present cycle at each vertex. It is cleared between cycles.
	at []ends
}

// ends counts the ends of edges at a vertex, and holds the exclusive or of their ids. Given
// one of two edges, that gives the other.
type ends struct {
	count int32
	ids   graph.EdgeID
}

func newOrderer(g *graph.Graph) orderer { return orderer{g, make([]ends, g.N)} }

// order sorts edges into a walk, or says why they are no simple cycle.
func (o orderer) order(edges []graph.EdgeID) (cause string) {
	slices.Sort(edges)
	for i, id := range edges {
		if i > 0 && id == edges[i-1] {
			return fmt.Sprintf("it has edge %d twice", id+1)
		}
		for _, v := range o.endsOf(id) {
			o.at[v] = ends{o.at[v].count + 1, o.at[v].ids ^ id}
		}
	}
	for _, id := range edges {
		for _, v := range o.endsOf(id) {
			if count := o.at[v].count; count != 2 {
				return fmt.Sprintf("it has %d of its edges at vertex %d, where a cycle has 2", count, v+1)
			}
		}
	}
	first := edges[0]
	id, v := first, o.g.Edges[first].V
	for i := range edges {
		if i > 0 && id == first {
			return "its edges make several separate cycles"
		}
		edges[i] = id
		id ^= o.at[v].ids
		o.at[v] = ends{}
		v = o.g.Edges[id].Other(v)
	}
	return ""
}

func (o orderer) endsOf(id graph.EdgeID) [2]graph.VertexID {
	return [2]graph.VertexID{o.g.Edges[id].U, o.g.Edges[id].V}
}
