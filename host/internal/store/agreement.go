package store

import (
	"fmt"
	"hash/maphash"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// A Place is a line of a file.
type Place struct {
	Path string
	Line int
}

func (p Place) String() string { return fmt.Sprintf("%s:%d", p.Path, p.Line) }

// agreement checks each score against the lower bounds that other lines give for the same
// graph. That catches a line whose own bound was lowered along with its score.
type agreement struct {
	seed   maphash.Seed
	graphs map[uint64]extremes // by a hash of the graph's hash, which takes less memory
	paths  []string
}

// extremes are the lowest score and the highest bound of a graph.
type extremes struct{ score, bound figure }

type figure struct{ value, path, line int32 }

func newAgreement() *agreement {
	return &agreement{seed: maphash.MakeSeed(), graphs: map[uint64]extremes{}}
}

// add returns an error if a game contradicts an earlier one.
func (a *agreement) add(g record.Game, at Place) error {
	if g.Status != record.OK || g.GraphHash == "" {
		return nil
	}
	if len(a.paths) == 0 || a.paths[len(a.paths)-1] != at.Path {
		a.paths = append(a.paths, at.Path)
	}
	here := func(value int) figure { return figure{int32(value), int32(len(a.paths) - 1), int32(at.Line)} }
	key := maphash.String(a.seed, g.GraphHash)
	known, seen := a.graphs[key]
	if score := here(*g.MaxParticipation); !seen || score.value < known.score.value {
		known.score = score
	}
	if bound := here(g.LowerBound); !seen || bound.value > known.bound.value {
		known.bound = bound
	}
	a.graphs[key] = known
	if known.score.value >= known.bound.value {
		return nil
	}
	return damaged(a.placeOf(known.score), fmt.Errorf(
		"its score, %d, cannot be true: %v gives the same graph the lower bound %d",
		known.score.value, a.placeOf(known.bound), known.bound.value))
}

func (a *agreement) placeOf(f figure) Place { return Place{a.paths[f.path], int(f.line)} }
