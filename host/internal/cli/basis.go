package cli

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/bounds"
	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/input/basisfile"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/word"
)

// scoredBasis is a basis that the referee has passed, with its bound.
type scoredBasis struct {
	graph   *graph.Graph
	basis   graph.Basis
	score   referee.Score
	bound   bounds.Bound
	entrant string // empty if the basis came from a file
	seed    uint64
	readAs  readAs
	// cutShort is why the search or the bound ended early, or nil.
	cutShort error
}

func (s scoredBasis) optimal() bool { return s.score.MaxParticipation == s.bound.Value }

// summary describes the basis, a fact a line.
func (s scoredBasis) summary() []string {
	verdict := "yes, proven"
	if !s.optimal() {
		verdict = fmt.Sprintf("not proven; the optimum is from %d to %d", s.bound.Value, s.score.MaxParticipation)
		if s.bound.Effort < bounds.Full {
			verdict += fmt.Sprintf(" (--bound %v may prove more)", s.bound.Effort+1)
		}
	}
	lines := []string{
		fmt.Sprintf("graph: %d vertices, %d edges", s.graph.N, len(s.graph.Edges)),
		"read as: " + s.readAs.title,
	}
	if s.entrant != "" {
		lines = append(lines, fmt.Sprintf("solved with: %s, seed %d", display.Line(s.entrant), s.seed))
	}
	if s.cutShort != nil {
		lines = append(lines, fmt.Sprintf("cut short: %v; this is the best so far", s.cutShort))
	}
	return append(lines,
		fmt.Sprintf("maximum edge participation: %d", s.score.MaxParticipation),
		fmt.Sprintf("lower bound: %d, from: %s", s.bound.Value, s.bound.Reason),
		"optimal: "+verdict,
		fmt.Sprintf("cycles: %d, of total length %d", len(s.basis), s.score.TotalLength))
}

// basisJSON is the output of --format json. Its names are a promise.
type basisJSON struct {
	MaxParticipation int         `json:"max_participation"`
	TotalLength      int         `json:"total_length"`
	LowerBound       int         `json:"lower_bound"`
	Reason           string      `json:"lower_bound_reason"`
	BoundEffort      string      `json:"bound_effort"`
	Optimal          bool        `json:"optimal"`
	CutShort         bool        `json:"cut_short"`
	Entrant          string      `json:"entrant,omitempty"`
	Seed             *uint64     `json:"seed,omitempty"`
	ReadAs           string      `json:"read_as"`
	Edges            [][2]string `json:"edges"`
	Cycles           graph.Basis `json:"cycles"`
}

func (s scoredBasis) json() basisJSON {
	j := basisJSON{
		MaxParticipation: s.score.MaxParticipation, TotalLength: s.score.TotalLength,
		LowerBound: s.bound.Value, Reason: s.bound.Reason, BoundEffort: s.bound.Effort.String(), Optimal: s.optimal(),
		CutShort: s.cutShort != nil, ReadAs: s.readAs.format,
		Entrant: s.entrant, Edges: make([][2]string, len(s.graph.Edges)), Cycles: append(graph.Basis{}, s.basis...),
	}
	if s.entrant != "" {
		j.Seed = &s.seed
	}
	for i, e := range s.graph.Edges {
		j.Edges[i] = [2]string{s.graph.Name(e.U), s.graph.Name(e.V)}
	}
	return j
}

func (a *app) writeBasis(format string, s scoredBasis) error {
	out := bufio.NewWriter(a.stdout)
	var err error
	switch format {
	case "json":
		err = tables.WriteJSON(out, s.json())
	case "mtx":
		a.stderr.printf("%s", strings.Join(s.summary(), "\n"))
		matrix := matrixfile.Matrix{Columns: len(s.graph.Edges)}
		for _, cycle := range s.basis {
			matrix.Rows = append(matrix.Rows, slices.Sorted(slices.Values(word.Cast[int32](cycle))))
		}
		err = matrixfile.WriteMatrixMarket(out, matrix)
	default:
		_, _ = fmt.Fprintf(out, "# %s\n", strings.Join(s.summary(), "\n# ")) // Flush reports it
		err = basisfile.Write(out, s.graph, s.basis)
	}
	if err != nil {
		return err
	}
	return out.Flush()
}
