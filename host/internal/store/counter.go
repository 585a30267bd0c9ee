package store

import (
	"errors"
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// A counter records which of a manifest's games have been seen.
type counter struct {
	manifest       record.Manifest
	sets, entrants map[string]int
	first          []int64 // the number of each set's first game
	planned        int64
	// scores is a map, not a slice, so that memory follows the games that are
	// stored and not those that a manifest claims.
	scores map[int64]int32
	found  [][]int // by set and entrant

	disagreements     int
	firstDisagreement string
}

const noScore = -1

func newCounter(m record.Manifest) *counter {
	c := &counter{
		manifest: m,
		sets:     positions(m.Sets, setName),
		entrants: positions(m.Entrants, entrantName),
		scores:   map[int64]int32{},
	}
	for _, s := range m.Sets {
		c.first = append(c.first, c.planned)
		c.planned += int64(s.Graphs) * int64(s.Trials) * int64(len(m.Entrants))
		c.found = append(c.found, make([]int, len(m.Entrants)))
	}
	return c
}

// scan visits those of a writer's games that are games of the manifest. One of
// an earlier revision may hold others.
func (c *counter) scan(w writer, visit func(record.Game, Place) error) error {
	sameGraphs := map[string]record.Set{}
	for _, theirs := range w.manifest.Sets {
		i, known := c.sets[theirs.Name]
		if known && w.manifest.Seed == c.manifest.Seed && theirs.Digest == c.manifest.Sets[i].Digest {
			sameGraphs[theirs.Name] = c.manifest.Sets[i]
		}
	}
	path, sameConditions := w.path(resultsFile), hasSameConditions(w.manifest, c.manifest)
	return eachGame(path, func(g record.Game, l line) error {
		w.replaced.upgrade(&g)
		e, known := c.entrantOf(g)
		set := sameGraphs[g.Set] // The zero record.Set has no graphs.
		if !known || g.Graph >= set.Graphs || g.Trial >= set.Trials {
			return nil
		}
		at, unmet := Place{path, l.number}, c.manifest.Conditions.Unmet(g, e)
		switch {
		case unmet == "":
			return visit(g, at)
		case sameConditions: // A writer keeps only games that meet its own.
			return damaged(at, errors.New("it is not a game of this run: "+unmet))
		}
		return nil
	}, stopAtDamage)
}

// entrantOf returns the entrant of a game, if that is one of the manifest's as it is now.
func (c *counter) entrantOf(g record.Game) (_ record.Entrant, known bool) {
	i, named := c.entrants[g.Entrant]
	if !named {
		return record.Entrant{}, false
	}
	return c.manifest.Entrants[i], g.Fingerprint == c.manifest.Entrants[i].Fingerprint
}

// visitOnce records a game from [counter.scan], and visits it if it is new.
func (c *counter) visitOnce(g record.Game, visit func(record.Game)) {
	s, e := c.sets[g.Set], c.entrants[g.Entrant]
	pairing := int64(g.Graph)*int64(c.manifest.Sets[s].Trials) + int64(g.Trial)
	number := c.first[s] + pairing*int64(len(c.manifest.Entrants)) + int64(e)
	score := int32(noScore)
	if g.Status == record.OK {
		score = int32(*g.MaxParticipation)
	}
	earlier, seen := c.scores[number]
	if !seen {
		c.scores[number] = score
		c.found[s][e]++
		visit(g)
	} else if score != noScore && score != earlier && g.CPUBudget == 0 { // Under a budget, timing may change a score.
		c.disagreements++
		if c.disagreements == 1 {
			c.firstDisagreement = fmt.Sprintf("%q scored %d and %d in set %q, graph %d, trial %d",
				g.Entrant, earlier, score, g.Set, g.Graph, g.Trial)
		}
	}
}
