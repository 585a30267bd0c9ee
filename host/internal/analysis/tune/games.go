package tune

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// A Batch is games that each of some candidates is to play.
type Batch struct {
	// Seed replaces the suite's, and so gives other random graphs and other games.
	Seed       int64
	Candidates []Values
	// Games may pass a set's number of trials, or its number of graphs if they are random.
	Games []record.Pairing
}

// A Player plays a batch, and returns each candidate's games in any order.
type Player func(Batch) ([][]record.Game, error)

// A source chooses the games of one set, for the search or for the final comparison.
type source struct {
	set int
	// graphs lists those of a fixed set that may be played. It is nil for a random set.
	graphs []int
	share  float64 // of all games
}

// splitSets returns the sources of the search and of the final comparison. A third of
// a fixed set's graphs are kept for the comparison. A set of one graph serves both.
func splitSets(sets []record.Set, random *rand.Rand) (search, final []source) {
	total := 0
	for _, set := range sets {
		total += set.Graphs * set.Trials
	}
	for i, set := range sets {
		s := source{set: i, share: float64(set.Graphs*set.Trials) / float64(total)}
		f := s
		if !set.Random {
			order, kept := random.Perm(set.Graphs), (set.Graphs+2)/3
			f.graphs, s.graphs = order[:kept], order[min(kept, set.Graphs-1):]
		}
		search, final = append(search, s), append(final, f)
	}
	return search, final
}

// counts divides at most the given number of games among the sources, in the suite's
// proportions, since those reflect the cost of a game. Each gets one at least.
func counts(sources []source, games int) []int {
	counts := slices.Repeat([]int{1}, len(sources))
	sum, given := 0.0, 0
	for i, s := range sources {
		sum += float64(s.share * float64(max(games-len(sources), 0)))
		counts[i] += int(math.Round(sum)) - given
		given = int(math.Round(sum))
	}
	return counts
}

// drawGames returns the games of one batch of the search.
func drawGames(sources []source, games int, random *rand.Rand) (pairs []record.Pairing) {
	for i, count := range counts(sources, games) {
		s := sources[i]
		order := random.Perm(len(s.graphs))
		for j := range count {
			pair := record.Pairing{Set: int32(s.set), Graph: int32(j)}
			if s.graphs != nil {
				pair.Graph, pair.Trial = int32(s.graphs[order[j%len(order)]]), int32(j/len(order))
			}
			pairs = append(pairs, pair)
		}
	}
	return pairs
}
