package solve

import (
	"testing"

	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
)

func TestWhichRivalsPlay(t *testing.T) {
	small, large := generate.Complete(10), generate.Complete(300)
	for name, c := range map[string]struct {
		g              *graph.Graph
		best           int // 0 for no basis yet; the bound is 3
		isSolver, want bool
	}{
		"a small graph's solver, which may win": {small, 4, true, true},
		"a large graph's solver":                {large, 9, true, false},
		"a strategy, before any basis":          {large, 0, false, true},
		"a strategy, after a poor basis":        {large, 5, false, true},
		"a strategy, after a good basis":        {large, 4, false, false},
	} {
		r := rivalGames{game: play.Game{Graph: c.g}, tracker: NewSession(func(Progress) {}, nil).tracker}
		r.tracker.setBound(3)
		if c.best > 0 {
			r.tracker.offer("some entrant", c.best, func() graph.Basis { return nil })
		}
		if got := r.isWorthPlaying(c.isSolver); got != c.want {
			t.Errorf("%s: it plays: %v", name, got)
		}
	}
}
