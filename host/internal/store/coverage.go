package store

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/dustin/go-humanize"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// Coverage says how much of a run is stored.
type Coverage struct {
	Planned, Found int
	// Warnings name the shards, sets and entrants that lack games, and repeated
	// games whose scores disagree, a sentence each. A sound, whole run has none.
	Warnings []string
}

// Complete reports whether every game of the run is stored.
func (c Coverage) Complete() bool { return c.Found == c.Planned }

func (c *counter) coverage(writers []writer) Coverage {
	coverage := Coverage{Planned: int(c.planned), Found: len(c.scores)}
	if !coverage.Complete() {
		coverage.Warnings = slices.Concat(
			[]string{fmt.Sprintf("missing %s of %s",
				humanize.Comma(c.planned-int64(coverage.Found)), display.Count(coverage.Planned, "game"))},
			c.missingShards(writers), c.missingGames())
	}
	if c.disagreements > 0 {
		coverage.Warnings = append(coverage.Warnings, fmt.Sprintf(
			"the scores of %s disagree, so a plugin does not follow its seed; the first stored counts (%s)",
			display.Count(c.disagreements, "repeated game"), c.firstDisagreement))
	}
	return coverage
}

// missingShards names the shards of the latest split that have not started, or
// not since the suite last changed.
func (c *counter) missingShards(writers []writer) []string {
	count := writers[0].shard.Count
	started := make([]bool, count)
	var changes []string
	for _, w := range writers {
		if count == 0 || w.shard.Count != count {
			continue
		}
		if found := differences(w.manifest, c.manifest); len(found) == 0 {
			started[w.shard.Index] = true
		} else if changes == nil {
			changes = []string{fmt.Sprintf("%s is older than %s: %s",
				w.path(manifestFile), writers[0].path(manifestFile), abridge(found, "; "))}
		}
	}
	var absent []string
	for i, ok := range started {
		if !ok {
			absent = append(absent, record.Shard{Index: i, Count: count}.String())
		}
	}
	if len(absent) == 0 {
		return nil
	}
	missing := fmt.Sprintf("missing %s: %s", display.Count(len(absent), "shard"), abridge(absent, ", "))
	return append([]string{missing}, changes...)
}

// missingGames names the sets that lack games, and whose games they are.
func (c *counter) missingGames() []string {
	const shown = 20
	var lines []string
	for s, set := range c.manifest.Sets {
		each := set.Graphs * set.Trials
		var short []string
		for e, found := range c.found[s] {
			if found < each {
				short = append(short, strconv.Itoa(each-found)+" of "+strconv.Quote(c.manifest.Entrants[e].Name))
			}
		}
		if len(short) > 0 {
			lines = append(lines, fmt.Sprintf("set %q, with %s an entrant, lacks %s",
				set.Name, display.Count(each, "game"), abridge(short, ", ")))
		}
	}
	if len(lines) > shown {
		return append(lines[:shown], "games are also missing from "+display.Count(len(lines)-shown, "more set"))
	}
	return lines
}
