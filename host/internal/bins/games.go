package bins

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
)

// PlayV3 plays v3 on random cubic graphs, at each of the sizes up to largest, and returns
// the curve for [Study.Real]. The games are those of a suite with the same seed and sizes.
func PlayV3(
	ctx context.Context, c Config, largest int, registry *entrant.Registry, progress func(schedule.Progress),
) (Curve, error) {
	const name = "real v3"
	s := &suite.Suite{Seed: c.Seed, Bounds: "cheap"}
	for _, m := range c.Sizes {
		if m <= largest {
			s.Sets = append(s.Sets, cubicSet(cubicEdges(m), c.Trials))
		}
	}
	if len(s.Sets) == 0 {
		return NewCurve(name, nil), nil
	}
	v3, err := registry.Resolve(ctx, spec.Entrant{Plugin: "v3"})
	if err != nil {
		return Curve{}, err
	}
	agenda, scores := schedule.NewPlan(s, v3).Agenda(), map[string][]int{} // by set
	agenda.AddShard(record.Shard{})
	err = agenda.Play(ctx, max(c.Workers, 1), func(game record.Game, p schedule.Progress) error {
		if game.Status != record.OK {
			return fmt.Errorf("v3 forfeited graph %d of %s (%s): %s", game.Graph, game.Set, game.Status, game.Cause)
		}
		scores[game.Set] = append(scores[game.Set], *game.MaxParticipation)
		progress(p)
		return nil
	})
	if err != nil {
		return Curve{}, err
	}
	var points []Point
	for _, set := range s.Sets {
		_, edges := set.Shape(0)
		points = append(points, NewPoint(edges, scores[set.Name]))
	}
	return NewCurve(name, points), nil
}

// cubicEdges returns the number of edges nearest to m that a cubic graph can
// have, which is a multiple of 3.
func cubicEdges(m int) int { return (m + 1) / 3 * 3 }

// cubicSet returns count random cubic graphs. A set's name decides its graphs and seeds,
// so it has the name that a suite would give it.
func cubicSet(edges, count int) *graphs.Set {
	n := 2 * edges / 3
	name := fmt.Sprint("regular-d3-n", n)
	set := graphs.Random(name, n, edges, count, func(rng *rand.Rand) *graph.Graph { return generate.Regular(n, 3, rng) })
	set.Name = name
	return set
}
