package figures

import (
	"slices"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/present/figures/runtest"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// figuresOf draws the mixed run's sets with other entrants.
func figuresOf(entrants []string, edit func(*record.Game) bool) []Figure {
	return ForRun(runtest.New(entrants, runtest.All()["mixed"].Manifest.Sets, edit).Board)
}

func TestEveryFigureTellsEntrantsApart(t *testing.T) {
	long := strings.Repeat("x", 60)
	for _, c := range []struct{ entrants, want []string }{
		{
			[]string{"lookahead:base=1.1,candidates=2,gamma=1.5", "lookahead:base=2,candidates=2,gamma=1.5"},
			[]string{"1.1,2,1.5", "2,2,1.5"},
		},
		{[]string{long + "a" + long, long + "b" + long}, []string{"x [1]", "x [2]", "place in the suite."}},
	} {
		for _, f := range figuresOf(c.entrants, nil) {
			got := texts(t, f)
			for _, want := range c.want {
				if !slices.ContainsFunc(got, func(s string) bool { return strings.HasSuffix(s, want) }) {
					t.Errorf("%s lacks %q in %q", f.Name, want, got)
				}
			}
		}
	}
}

func TestEveryFigureTellsSetsApart(t *testing.T) {
	long := strings.Repeat("x", 60)
	sets := []record.Set{{Name: long + "a" + long, Graphs: 2, Trials: 1}, {Name: long + "b" + long, Graphs: 2, Trials: 1}}
	for _, f := range ForRun(runtest.New([]string{"v3"}, sets, nil).Board) {
		if got := strings.Join(texts(t, f), "\n"); !strings.Contains(got, "x [1]") || !strings.Contains(got, "x [2]") {
			t.Errorf("%s has:\n%s", f.Name, got)
		}
	}
}
