package solve

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/internal/anytime"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/sdk"
)

// Watch returns the plugins with each [anytime.Solver] reporting to the session.
func (s *Session) Watch(plugins []sdk.Plugin) []sdk.Plugin {
	plugins = slices.Clone(plugins)
	for i, p := range plugins {
		if solver, ok := p.Solver.(anytime.Solver); ok {
			p.Solver = solver.Watched(s.playing, s.watcherOf(p.Name))
		}
		if p.Solver != nil {
			plugins[i].Solver = announced{p.Solver, s.tracker}
		}
	}
	return plugins
}

func (s *Session) watcherOf(plugin string) anytime.Watcher {
	return anytime.Watcher{
		OnStage: func(format string, args ...any) { s.tracker.setStage(plugin + ": " + fmt.Sprintf(format, args...)) },
		OnFound: func(participation int, basis func() graph.Basis) { s.tracker.offer("", participation, basis) },
	}
}

// announced is a solver whose end is shown, since the referee may take long after it.
type announced struct {
	sdk.Solver
	tracker *tracker
}

func (a announced) Solve(game *sdk.Game) ([][]sdk.EdgeID, error) {
	defer a.tracker.setStage("checking the basis")
	return a.Solver.Solve(game)
}
