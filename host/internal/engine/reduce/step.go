package reduce

import "github.com/cyclebasis/tournament/internal/graph"

// Step is one application of a case, for someone who watches a game.
type Step struct {
	Case Case
	// Vertex is the root in Case 3. Otherwise it is the vertex that goes, or the
	// vertex of a loop.
	Vertex graph.VertexID
	// Cycle is what joined the basis, in walking order, with its loads raised.
	Cycle []Link
	// Edge is the edge that Case 2A made, or the edge or loop that was removed.
	Edge *Link
}

// Link is an edge of the reduced graph, walked from one end to the other.
type Link struct {
	ID       graph.EdgeID
	From, To graph.VertexID
	Load     int
}

// record counts a step that has just been made, and shows it to the watcher.
func (r *Reduction) record(c Case, v graph.VertexID, cycle []graph.EdgeID, e graph.EdgeID) {
	r.counts[c]++
	if r.watch != nil {
		r.watch(r.step(c, v, cycle, e))
	}
}

func (r *Reduction) step(c Case, v graph.VertexID, cycle []graph.EdgeID, e graph.EdgeID) Step {
	link := func(id graph.EdgeID, from graph.VertexID) Link {
		return Link{id, from, r.g.edges[id].Other(from), int(r.g.edges[id].load)}
	}
	step := Step{Case: c, Vertex: v}
	if e != noEdge {
		step.Edge = new(link(e, r.g.edges[e].U))
	}
	if len(cycle) > 0 {
		at := graph.VertexID(r.cycles[len(r.cycles)-len(cycle)-1]) // as stored with the newest cycle
		for _, id := range cycle {
			step.Cycle = append(step.Cycle, link(id, at))
			at = r.g.edges[id].Other(at)
		}
	}
	return step
}
