package standings

import (
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// A Commit is an earlier commit of an entry, with its standing in the games that it played.
type Commit struct {
	record.Entrant
	Games, Forfeits int
	// Mean and Ratio are geometric means over the sets that it played. The ratio is to the
	// baseline on the same games. Both are nil after a forfeit.
	Mean, Ratio *float64
}

// History returns the earlier commits of a run's entries. It takes the manifest and the
// standings of all the games that a folder has held.
func History(all record.Manifest, board Leaderboard) (commits []Commit) {
	for _, earlier := range all.Earlier {
		for _, e := range all.Entrants {
			isRenamed := e.Name != earlier.Name && strings.HasPrefix(e.Name, earlier.Name+" (")
			if isRenamed && e.Fingerprint == earlier.Fingerprint {
				commits = append(commits, standingOf(earlier, e.Name, board))
			}
		}
	}
	return commits
}

func standingOf(e record.Entrant, name string, board Leaderboard) Commit {
	c := Commit{Entrant: e}
	var means, ratios []*float64
	for _, set := range board.Sets {
		row := set.Rows[slices.IndexFunc(set.Rows, func(row Row) bool { return row.Entrant == name })]
		c.Games += row.Games
		c.Forfeits += row.Forfeits
		if row.Mean != nil && *row.Mean > 0 { // Everyone scores 0 on forests.
			means, ratios = append(means, row.Mean), append(ratios, row.Ratio)
		}
	}
	if c.Forfeits == 0 {
		c.Mean, c.Ratio = geometricMean(means), geometricMean(ratios)
	}
	return c
}
