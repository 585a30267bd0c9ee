// Package minbasis is the solver that returns a basis of least total weight. It
// ignores participation, and so shows what short cycles alone achieve.
package minbasis

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/minbasis"
	"github.com/cyclebasis/tournament/sdk"
)

// Plugin describes the solver.
func Plugin() sdk.Plugin {
	return sdk.Plugin{
		Name:        "minbasis",
		Version:     "1",
		Description: "Exact minimum-weight cycle basis; without weights, the shortest",
		Solver:      solver{},
	}
}

type solver struct{}

func (solver) Solve(g *sdk.Game) ([][]sdk.EdgeID, error) {
	input := graph.FromView(g)
	if e := slices.IndexFunc(input.Weights, func(w float64) bool { return w < 0 }); e >= 0 {
		return nil, fmt.Errorf("edge %d has the weight %v, but minbasis needs weights of 0 or more", e, input.Weights[e])
	}
	return minbasis.Find(input), nil
}
