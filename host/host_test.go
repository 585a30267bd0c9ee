package host_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
	"github.com/cyclebasis/tournament/plugins/descent"
	"github.com/cyclebasis/tournament/plugins/exchange"
	"github.com/cyclebasis/tournament/plugins/lookahead"
	"github.com/cyclebasis/tournament/plugins/minbasis"
	v0 "github.com/cyclebasis/tournament/plugins/v0"
	v1 "github.com/cyclebasis/tournament/plugins/v1"
	v2 "github.com/cyclebasis/tournament/plugins/v2"
	v3 "github.com/cyclebasis/tournament/plugins/v3"
	v4 "github.com/cyclebasis/tournament/plugins/v4"
	"github.com/cyclebasis/tournament/sdk"
)

func TestEveryPluginPassesTheRefereeOnMultigraphs(t *testing.T) {
	plugins := []sdk.Plugin{
		v0.Plugin(), v1.Plugin(), v2.Plugin(), v3.Plugin(), v4.Plugin(),
		minbasis.Plugin(), lookahead.Plugin(), exchange.Plugin(), descent.Plugin(),
	}
	rapid.Check(t, func(t *rapid.T) {
		var g host.Graph
		for _, e := range graphtest.Multigraph(16, 36).Draw(t, "g").Edges {
			g.Edges = append(g.Edges, [2]int{int(e.U), int(e.V)})
		}
		seed := rapid.Uint64().Draw(t, "seed")
		for _, plugin := range plugins {
			result, err := host.Solve(g, host.Options{Seed: seed}, plugin)
			if err != nil || result.LowerBound > result.MaxParticipation {
				t.Fatalf("%s: %+v, %v", plugin.Name, result, err)
			}
		}
	})
}

type decliner struct{}

func (decliner) Solve(*sdk.Game) ([][]sdk.EdgeID, error) {
	return nil, fmt.Errorf("%w: no", sdk.ErrTooLarge)
}

var triangle = host.Graph{Edges: [][2]int{{0, 1}, {1, 2}, {2, 0}}}

func TestSolveMovesOnFromAPluginThatDeclines(t *testing.T) {
	declining := sdk.Plugin{Name: "decliner", Solver: decliner{}}
	if result, err := host.Solve(triangle, host.Options{}, declining, v3.Plugin()); err != nil || result.Plugin != "v3" {
		t.Errorf("got %+v, %v", result, err)
	}
	if _, err := host.Solve(triangle, host.Options{}, declining); !errors.Is(err, sdk.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestBadInputIsNamed(t *testing.T) {
	solve := func(g host.Graph, params map[string]any, plugins ...sdk.Plugin) error {
		_, err := host.Solve(g, host.Options{Params: params}, plugins...)
		return err
	}
	_, wrapped := host.Check(triangle, [][]int{{0, 1, 2 + 1<<32}})
	notANumber := host.Graph{Edges: triangle.Edges, Weights: []float64{1, math.NaN(), 1}}
	for want, err := range map[string]error{
		"edge 0 joins -1":           solve(host.Graph{Edges: [][2]int{{-1, 0}}}, nil, v3.Plugin()),
		"1 weights for 3 edges":     solve(host.Graph{Edges: triangle.Edges, Weights: []float64{1}}, nil, v3.Plugin()),
		"the weight NaN":            solve(notANumber, nil, v3.Plugin()),
		"no plugin":                 solve(triangle, nil),
		"exactly one of":            solve(triangle, nil, sdk.Plugin{Name: "hollow"}),
		`did you mean "candidates"`: solve(triangle, map[string]any{"candidate": 1}, lookahead.Plugin()),
		"is 0, outside its range":   solve(triangle, map[string]any{"candidates": 0}, lookahead.Plugin()),
		"must be of type int":       solve(triangle, map[string]any{"candidates": 1.5}, lookahead.Plugin()),
		"cycle 0 names edge":        wrapped,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
