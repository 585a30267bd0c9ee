package cli_test

import (
	"testing"

	"github.com/cyclebasis/tournament/host"
	v3 "github.com/cyclebasis/tournament/plugins/v3"
	"github.com/cyclebasis/tournament/sdk"
	"github.com/cyclebasis/tournament/sdk/sdktest"
)

// learner is Version 3, and passes on what it is told.
type learner struct {
	sdk.Strategy
	told chan<- sdk.Result
}

func (l learner) Finished(_ *sdk.Game, result sdk.Result) { l.told <- result }

func TestAGoStrategyIsToldItsScore(t *testing.T) {
	t.Parallel()
	var edges [][2]int
	for u := range 9 {
		for v := range u {
			edges = append(edges, [2]int{u, v})
		}
	}
	told := make(chan sdk.Result, 4)
	plugin := sdk.Plugin{Name: "learner", NewStrategy: func(g *sdk.Game) sdk.Strategy {
		return learner{v3.Plugin().NewStrategy(g), told}
	}}
	inProcess, err := host.Solve(host.Graph{Edges: edges}, host.Options{Seed: 1}, plugin)
	if err != nil {
		t.Fatal(err)
	}
	relayed := sdktest.Play(t, plugin, edges, 1)
	if len(told) != 2 {
		t.Fatalf("it was told %d results of 2 games", len(told))
	}
	want := sdk.Result{MaxParticipation: inProcess.MaxParticipation, TotalLength: inProcess.TotalLength}
	if got := <-told; got != want {
		t.Errorf("in process it was told %v, want %v", got, want)
	}
	if got := <-told; got.MaxParticipation != relayed.MaxParticipation {
		t.Errorf("through a socket it was told %v, want a score of %d", got, relayed.MaxParticipation)
	}
}
