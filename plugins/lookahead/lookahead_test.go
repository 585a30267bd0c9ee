package lookahead_test

import (
	"math/rand/v2"
	"testing"

	"github.com/cyclebasis/tournament/host"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/plugins/lookahead"
)

func total(t *testing.T, params map[string]any) (sum int) {
	random := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(40) {
		var g host.Graph
		for _, e := range generate.Regular(40+2*int(seed%20), 3, random).Edges {
			g.Edges = append(g.Edges, [2]int{int(e.U), int(e.V)})
		}
		result, err := host.Solve(g, host.Options{Seed: seed, Params: params}, lookahead.Plugin())
		if err != nil {
			t.Fatal(err)
		}
		sum += result.MaxParticipation
	}
	return sum
}

func TestTheChargeForARecordLowersParticipation(t *testing.T) {
	if with, without := total(t, nil), total(t, map[string]any{"record": 0}); with >= without {
		t.Errorf("the scores add up to %d with it, and %d without", with, without)
	}
}

func TestEveryAnswerIsLegalAtTheEndsOfTheRanges(t *testing.T) {
	var wheel host.Graph // its hub has more edges than a root's score reads
	for v := 1; v <= 50; v++ {
		wheel.Edges = append(wheel.Edges, [2]int{0, v}, [2]int{v, v%50 + 1}, [2]int{v, (7*v)%50 + 1})
	}
	for _, p := range lookahead.Plugin().Params {
		for _, end := range []float64{p.Min, p.Max} {
			var value any = end
			if _, whole := p.Default.(int); whole {
				value = int(end)
			}
			if _, err := host.Solve(wheel, host.Options{Params: map[string]any{p.Name: value}}, lookahead.Plugin()); err != nil {
				t.Errorf("%s=%v: %v", p.Name, value, err)
			}
		}
	}
}
