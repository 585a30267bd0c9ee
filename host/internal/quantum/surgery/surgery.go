// Package surgery builds the merged code that measures one logical operator of a
// CSS code, by the construction of Williamson and Yoder.
//
// For an X operator, every edge of its graph is a new qubit. Every vertex gives
// an X check on its own qubit and its edges, every old Z check gains its
// matching's edges, and every cycle of a basis gives a Z check. For a Z operator
// the types change places.
//
// No merged code leaves this package unverified. Its distance is not computed,
// and nothing is claimed about it.
package surgery

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/quantum/cheeger"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/internal/graph"
)

// MaxCheeger limits the target for the Cheeger constant. The usual one is 1.
const MaxCheeger = 8

// Options holds the optional steps. The zero value takes neither.
type Options struct {
	// Cheeger is a target: edges are added until the graph's Cheeger constant is
	// certified to reach it.
	Cheeger float64
	// MaxWeight is the greatest weight of a cycle's check: longer cycles are split
	// with chords. It does not bind the other checks.
	MaxWeight int
}

// Check reports an option that is out of range.
func (o Options) Check() error {
	if !(o.Cheeger >= 0 && o.Cheeger <= MaxCheeger) {
		return fmt.Errorf("the Cheeger target must be from 0 to %d, not %v", MaxCheeger, o.Cheeger)
	}
	if o.MaxWeight != 0 && o.MaxWeight < 3 {
		return fmt.Errorf("the maximum check weight must be 3 or more, not %d: chords cannot split a triangle", o.MaxWeight)
	}
	return nil
}

// Plan is the part of the construction that comes before the cycle basis, so
// that several entrants can be compared on one graph.
type Plan struct {
	// Graph is connected. Its edges are the matchings', then those added to connect
	// it, then those added to reach the Cheeger target.
	Graph                           *graph.Graph
	Matching, Connecting, Expanding int
	// Cheeger is the Cheeger constant of Graph.
	Cheeger cheeger.Bounds
	// LogicalQubits is k for the code before surgery.
	LogicalQubits int

	code      *css.Code
	pauli     css.Pauli
	operator  []int32
	checks    []int32 // the old check of each matching edge
	maxWeight int
}

// NewPlan builds the graph for measuring a logical operator of type p, given as
// its qubits in rising order.
func NewPlan(code *css.Code, p css.Pauli, operator []int32, o Options) (*Plan, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	own, err := code.Graph(p, operator)
	if err != nil {
		return nil, err
	}
	connected := connect(own.Graph)
	expanded, bounds, err := expand(connected, o.Cheeger)
	if err != nil {
		return nil, err
	}
	return &Plan{
		Graph:         expanded,
		Matching:      len(own.Graph.Edges),
		Connecting:    len(connected.Edges) - len(own.Graph.Edges),
		Expanding:     len(expanded.Edges) - len(connected.Edges),
		Cheeger:       bounds,
		LogicalQubits: code.LogicalQubits(),
		code:          code, pauli: p, operator: operator, checks: own.Checks, maxWeight: o.MaxWeight,
	}, nil
}

// Merged is a verified merged code.
type Merged struct {
	// Code has the old qubits and checks first. Then comes a qubit for each edge of
	// Graph, a check for each of its vertices and a check for each cycle.
	Code *css.Code
	// Graph is the plan's graph followed by the chords.
	Graph *graph.Graph
	Cost  Cost

	plan *Plan
}

// Cost is what a merged code asks of the hardware. A qubit's degree is the
// number of its checks, of both types together.
type Cost struct {
	AddedQubits      int `json:"added_qubits"` // chords included
	Chords           int `json:"chords"`
	AddedChecks      int `json:"added_checks"`
	MaxParticipation int `json:"max_participation"`
	QubitDegree      int `json:"max_qubit_degree"`
	AddedQubitDegree int `json:"max_added_qubit_degree"`
	CheckWeight      int `json:"max_check_weight"`
	CycleCheckWeight int `json:"max_cycle_check_weight"`
}

// Merge asks findBasis for a cycle basis of the plan's graph, builds the merged
// code from it and verifies the result.
func (p *Plan) Merge(findBasis func(*graph.Graph) (graph.Basis, error)) (*Merged, error) {
	basis, err := findBasis(p.Graph)
	if err != nil {
		return nil, err
	}
	if _, err := referee.Check(p.Graph, basis); err != nil {
		return nil, fmt.Errorf("the cycles are no basis: %w", err)
	}
	g, faces := cellulate(p.Graph, basis, p.maxWeight)
	score, err := referee.Check(g, faces)
	if err != nil {
		return nil, fmt.Errorf("the split cycles are no basis: %w", err)
	}
	code := p.assemble(g, faces)
	if err := p.verify(code); err != nil {
		return nil, fmt.Errorf("the merged code failed verification: %w", err)
	}
	degrees := qubitDegrees(code)
	return &Merged{Code: code, Graph: g, plan: p, Cost: Cost{
		AddedQubits:      len(g.Edges),
		Chords:           len(g.Edges) - len(p.Graph.Edges),
		AddedChecks:      g.N + len(faces),
		MaxParticipation: score.MaxParticipation,
		QubitDegree:      largest(degrees),
		AddedQubitDegree: largest(degrees[p.code.Qubits():]),
		CheckWeight:      max(longest(code.Hx.Rows), longest(code.Hz.Rows)),
		CycleCheckWeight: longest(faces),
	}}, nil
}

func (p *Plan) assemble(g *graph.Graph, cycles graph.Basis) *css.Code {
	qubit := func(e graph.EdgeID) int32 { return int32(p.code.Qubits()) + int32(e) }

	same := slices.Clone(p.code.Checks(p.pauli).Rows)
	adjacency := g.Adjacency()
	for v, own := range p.operator {
		check := []int32{own}
		for _, arc := range adjacency.Of(graph.VertexID(v)) {
			check = append(check, qubit(arc.Edge))
		}
		same = append(same, check)
	}

	var opposite [][]int32
	for _, check := range p.code.Checks(p.pauli.Opposite()).Rows {
		opposite = append(opposite, slices.Clone(check))
	}
	for e, check := range p.checks {
		opposite[check] = append(opposite[check], qubit(graph.EdgeID(e)))
	}
	for _, cycle := range cycles {
		check := make([]int32, len(cycle))
		for i, e := range cycle {
			check[i] = qubit(e)
		}
		slices.Sort(check)
		opposite = append(opposite, check)
	}

	n := p.code.Qubits() + len(g.Edges)
	code := &css.Code{Hx: matrixfile.Matrix{Columns: n, Rows: same}, Hz: matrixfile.Matrix{Columns: n, Rows: opposite}}
	if p.pauli == css.Z {
		code.Hx, code.Hz = code.Hz, code.Hx
	}
	return code
}

func qubitDegrees(code *css.Code) []int {
	degrees := make([]int, code.Qubits())
	for _, check := range slices.Concat(code.Hx.Rows, code.Hz.Rows) {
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
