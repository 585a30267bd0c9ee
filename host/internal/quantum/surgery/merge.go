package surgery

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/quantum/cheeger"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Merged is a merged code.
type Merged struct {
	// Code has the old qubits and checks first. Then comes a qubit for each edge of
	// Graph, a check for each of its vertices and a check for each cycle that is kept.
	Code *css.Code
	// Graph is the plan's graph followed by the chords, and Cheeger is its constant.
	Graph   *graph.Graph
	Cheeger cheeger.Bounds
	// Certified reports that Graph's cuts prove the distances kept.
	Certified bool
	Cost      Cost
}

// Cost is what a merged code asks of the hardware. A qubit's degree is the
// number of its checks, of both types together.
type Cost struct {
	AddedQubits      int `json:"added_qubits"` // chords included
	Chords           int `json:"chords"`
	AddedChecks      int `json:"added_checks"`
	MaxParticipation int `json:"max_participation"` // of the cycles that are kept
	QubitDegree      int `json:"max_qubit_degree"`
	AddedQubitDegree int `json:"max_added_qubit_degree"`
	CheckWeight      int `json:"max_check_weight"`
	CycleCheckWeight int `json:"max_cycle_check_weight"`
	DroppedChecks    int `json:"dropped_checks"` // implied ones, which AddedChecks leaves out
}

// merge builds the merged code from a cycle basis of the plan's graph.
func (p *Plan) merge(basis graph.Basis) (*Merged, error) {
	if _, err := referee.Check(p.Graph, basis); err != nil {
		return nil, fmt.Errorf("the cycles are no basis: %w", err)
	}
	// Dropping comes first, since a dropped cycle needs no chords.
	kept := p.dropImplied(basis)
	g, faces := cellulate(p.Graph, kept, p.Options.MaxWeight)
	code := p.assemble(g, p.routes, faces)
	opposite := code.Checks(p.Type.Opposite()).Rows
	degrees := qubitDegrees(code.Qubits(), slices.Concat(code.Hx.Rows, code.Hz.Rows))
	return &Merged{Code: code, Graph: g, Cheeger: p.Cheeger, Certified: p.certified, Cost: Cost{
		AddedQubits:      len(g.Edges),
		Chords:           len(g.Edges) - len(p.Graph.Edges),
		AddedChecks:      g.N + len(faces),
		MaxParticipation: largest(qubitDegrees(code.Qubits(), opposite[len(opposite)-len(faces):])),
		QubitDegree:      largest(degrees),
		AddedQubitDegree: largest(degrees[p.Qubits:]),
		CheckWeight:      max(longest(code.Hx.Rows), longest(code.Hz.Rows)),
		CycleCheckWeight: longest(faces),
		DroppedChecks:    len(basis) - len(kept),
	}}, nil
}

// qubit returns the qubit of an edge.
func (p *Plan) qubit(e graph.EdgeID) int32 { return int32(p.Qubits) + int32(e) }

// assemble returns the merged code of a graph.
func (p *Plan) assemble(g *graph.Graph, r routes, cycles [][]graph.EdgeID) *css.Code {
	same, opposite := p.code.Checks(p.Type), p.code.Checks(p.Type.Opposite())
	same.Columns, opposite.Columns = p.Qubits+len(g.Edges), p.Qubits+len(g.Edges)
	same.Rows, opposite.Rows = slices.Clone(same.Rows), slices.Clone(opposite.Rows)

	adjacency := g.Adjacency()
	for v, own := range p.Operator {
		check := []int32{own}
		for _, arc := range adjacency.Of(graph.VertexID(v)) {
			check = append(check, p.qubit(arc.Edge))
		}
		same.Rows = append(same.Rows, check)
	}
	gained := map[int32][]graph.EdgeID{}
	for pair, check := range p.own.Checks {
		gained[check] = append(gained[check], r.paths[pair]...)
	}
	for check, edges := range gained {
		opposite.Rows[check] = slices.Concat(opposite.Rows[check], p.qubitsOf(edges))
	}
	for _, cycle := range cycles {
		opposite.Rows = append(opposite.Rows, p.qubitsOf(cycle))
	}
	return css.WithChecks(p.Type, same, opposite)
}

// qubitsOf returns the qubits of some edges, in rising order. An edge that comes twice
// cancels.
func (p *Plan) qubitsOf(edges []graph.EdgeID) (qubits []int32) {
	for _, e := range slices.Sorted(slices.Values(edges)) {
		if last := len(qubits) - 1; last >= 0 && qubits[last] == p.qubit(e) {
			qubits = qubits[:last]
		} else {
			qubits = append(qubits, p.qubit(e))
		}
	}
	return qubits
}

// verify checks that a merged code measures the plan's operator and nothing else. It
// reads only the matrices. The count of logical qubits also shows that every cycle of
// the graph is a stabiliser, since one that was not would leave a logical qubit more.
func (p *Plan) verify(merged *css.Code, finder *distance.Finder) error {
	if err := merged.Commute(); err != nil {
		return err
	}
	vertexChecks := merged.Checks(p.Type).Rows[len(p.code.Checks(p.Type).Rows):]
	if differs := merged.Product(merged.Product(vertexChecks...), p.Operator); len(differs) > 0 {
		return fmt.Errorf("the product of the vertex checks differs from the operator on qubit %d", differs[0])
	}
	if k := finder.LogicalQubits(); k != p.LogicalQubits-1 {
		return fmt.Errorf("it has %d logical qubits, but the code had %d and exactly one must go", k, p.LogicalQubits)
	}
	return nil
}

func qubitDegrees(qubits int, checks [][]int32) []int {
	degrees := make([]int, qubits)
	for _, check := range checks {
		for _, q := range check {
			degrees[q]++
		}
	}
	return degrees
}

func largest(values []int) int {
	if len(values) == 0 {
		return 0
	}
	return slices.Max(values)
}

func longest[T any](rows [][]T) int {
	most := 0
	for _, row := range rows {
		most = max(most, len(row))
	}
	return most
}
