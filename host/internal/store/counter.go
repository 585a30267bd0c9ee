package store

import (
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
func (c *counter) scan(w writer, visit func(record.Game)) error {
	sameGraphs := map[string]record.Set{}
	for _, theirs := range w.manifest.Sets {
		if i, ok := c.sets[theirs.Name]; ok && w.manifest.Seed == c.manifest.Seed && theirs.Digest == c.manifest.Sets[i].Digest {
			sameGraphs[theirs.Name] = c.manifest.Sets[i]
		}
	}
	return eachGame(w.path(resultsFile), func(g record.Game, _ line) error {
		w.replaced.upgrade(&g)
		set := sameGraphs[g.Set] // The zero record.Set has no graphs.
		e, ok := c.entrants[g.Entrant]
		if ok && g.Fingerprint == c.manifest.Entrants[e].Fingerprint && g.Graph < set.Graphs && g.Trial < set.Trials {
			visit(g)
		}
		return nil
	}, stopAtDamage)
}

// count records a game from [counter.scan], and reports whether it is new.
func (c *counter) count(g record.Game) bool {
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
	} else if score != noScore && score != earlier {
		c.disagreements++
		if c.disagreements == 1 {
			c.firstDisagreement = fmt.Sprintf("%q scored %d and %d in set %q, graph %d, trial %d",
				g.Entrant, earlier, score, g.Set, g.Graph, g.Trial)
		}
	}
	return !seen
}
