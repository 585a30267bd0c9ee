package basisfile

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// readObject reads the JSON of solve, whose cycles are indices into its edges, or
// any other object that has a list of cycles.
func (t *tracer) readObject(text string) error {
	root, err := literal.Parse(text)
	fields, errFields := root.Lookup("edges", "cycles", "basis", "cycle_basis")
	if err := cmp.Or(err, errFields); err != nil {
		return err
	}
	edges, cycles := fields[0], cmp.Or(fields[1], fields[2], fields[3])
	switch {
	case !cycles.Present():
		return root.Errorf(`the object has no "cycles"`)
	case !edges.IsList():
		return t.readList(cycles)
	}
	if err := t.checkEdges(edges); err != nil || cycles.IsNull() {
		return err
	}
	return t.readCycles(cycles, t.fromEdgeIDs)
}

// checkEdges makes sure that a basis was made for this graph.
func (t *tracer) checkEdges(edges literal.Value) error {
	const advice = "the basis is for another graph, or for this file read with other options"
	count := 0
	err := edges.Each(func(_ string, edge literal.Value) error {
		fields, err := edge.Edge()
		count++
		if err != nil || count > len(t.g.Edges) {
			return err
		}
		u, okU := t.find(fields[0].Name())
		v, okV := t.find(fields[1].Name())
		if e := t.g.Edges[count-1]; !okU || !okV || t.pair(u, v) != t.pair(e.U, e.V) {
			return edge.Errorf("edge %d joins %s and %s, but in the graph it joins %s and %s; %s",
				count-1, scan.Quote(fields[0].Name()), scan.Quote(fields[1].Name()), t.show(e.U), t.show(e.V), advice)
		}
		return nil
	})
	if err == nil && count != len(t.g.Edges) {
		return edges.Errorf("it has %d edges, but the graph has %d; %s", count, len(t.g.Edges), advice)
	}
	return err
}

// readCycles adds the cycle that trace makes of each list.
func (t *tracer) readCycles(cycles literal.Value, trace func([]literal.Value) ([]graph.EdgeID, error)) error {
	return cycles.Each(func(_ string, list literal.Value) error {
		items, err := list.Items()
		if err != nil {
			return err
		}
		cycle, err := trace(items)
		return t.add(cycle, err, list.Locate)
	})
}

func (t *tracer) fromEdgeIDs(items []literal.Value) (cycle []graph.EdgeID, err error) {
	cycle = make([]graph.EdgeID, len(items))
	for i, item := range items {
		cycle[i], err = t.edgeID(item.Scalar())
		if err != nil {
			return nil, err
		}
	}
	return inWalkingOrder(t.g, cycle), nil
}

// readList reads a list of cycles, each a list of vertices or of pairs. igraph's
// lists of edge ids look just the same, so they are taken as such only if that
// makes a basis and vertices do not.
func (t *tracer) readList(cycles literal.Value) error {
	byID := *t
	err := t.readCycles(cycles, t.fromItems)
	errByID := byID.readCycles(cycles, func(items []literal.Value) ([]graph.EdgeID, error) {
		if cycle, err := t.fromEdgeIDs(items); err == nil && len(cycle) > 0 && isWalk(t.g, cycle) {
			return cycle, nil
		}
		return nil, errors.New("not a walk")
	})
	if errByID == nil && t.check(t.g, byID.basis) == nil && (err != nil || t.check(t.g, t.basis) != nil) {
		t.basis, err = byID.basis, nil
	}
	return err
}

// isOneCycle tells a file that is one cycle in brackets from a list of cycles.
func (t *tracer) isOneCycle(root literal.Value) bool {
	items, err := root.Items()
	if err != nil { // NumPy prints no commas.
		return !slices.ContainsFunc(items, literal.Value.IsList) && !literal.Start.MatchString(scan.Opening(root.Text()))
	}
	if len(items) == 0 {
		return false
	}
	if scan.All(items, t.isVertex) || items[0].Bracket() == 0 {
		return true
	}
	// Pairs could also be cycles of length 2, but only of parallel edges.
	noParallelEdges := len(t.joining) == len(t.g.Edges)
	return len(items) > 2 && noParallelEdges && scan.All(items, t.isPair)
}

func (t *tracer) isPair(item literal.Value) bool {
	ends, err := item.Items()
	return err == nil && len(ends) == 2 && scan.All(ends, t.isVertex)
}

func (t *tracer) isVertex(item literal.Value) bool {
	if item.IsList() && !t.hasTuples {
		return false // without spelling a whole cycle as a name
	}
	_, ok := t.find(item.Name())
	return ok
}

// fromItems traces a list of vertices, or of pairs of them. A tuple is a vertex if
// the graph has one of that name.
func (t *tracer) fromItems(items []literal.Value) ([]graph.EdgeID, error) {
	if len(items) > 0 && items[0].IsList() && !slices.ContainsFunc(items, t.isVertex) {
		return t.fromPairs(items)
	}
	steps := make([]step, len(items))
	for i, item := range items {
		steps[i] = step{name: item.Name()}
	}
	return t.fromVertices(steps)
}

// fromPairs traces edges given by their ends, in any order.
func (t *tracer) fromPairs(items []literal.Value) (cycle []graph.EdgeID, err error) {
	cycle = make([]graph.EdgeID, len(items))
	for i, item := range items {
		cycle[i], err = t.fromPair(item, i, len(items))
		if err != nil {
			return nil, err
		}
	}
	return inWalkingOrder(t.g, cycle), nil
}

// fromPair returns the edge at a position in a cycle of some length. A number after the ends
// is NetworkX's key: which of the parallel edges, counting from 0.
func (t *tracer) fromPair(item literal.Value, position, length int) (graph.EdgeID, error) {
	parts, err := item.Items()
	if err != nil || len(parts) < 2 {
		return 0, errors.New(scan.Quote(item.Text()) + " is neither a vertex nor a pair of vertices")
	}
	ends, err := t.vertices([]step{{name: parts[0].Name()}, {name: parts[1].Name()}})
	if err != nil {
		return 0, err
	}
	between := t.between(ends[0], ends[1])
	if len(parts) == 2 || len(between) <= 1 || !scan.IsDigits(parts[2].Text()) {
		return t.choose(ends[0], ends[1], position, length)
	}
	key, err := strconv.Atoi(parts[2].Text())
	if err != nil || key >= len(between) {
		return 0, untraceablef("has the key %s, but only %d edges join %s and %s",
			scan.Quote(parts[2].Text()), len(between), t.show(ends[0]), t.show(ends[1]))
	}
	return between[key], nil
}
