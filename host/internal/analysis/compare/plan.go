package compare

import (
	"hash/fnv"
	"math"
	"math/rand/v2"

	"github.com/cyclebasis/tournament/host/internal/record"

	"github.com/cyclebasis/tournament/internal/portable"
)

const (
	// firstRound is the fewest pairs that a set is judged on, unless it has no
	// more: enough for a t test of scores with many ties.
	firstRound = 32
	// maxRounds is low because each round starts plugin processes anew, and
	// takes a share of the error rate.
	maxRounds = 10
)

// plan returns, for each round, how many pairs of each set have been played by
// its end. It is fixed before any game, which is what makes stopping early sound.
// All sets grow in proportion to their size, which reflects their cost.
func plan(sets []record.Set, playAll bool) [][]int {
	largest := 1
	for _, set := range sets {
		largest = max(largest, set.Graphs*set.Trials)
	}
	span := float64(largest) / firstRound
	steps := 0
	if !playAll && span > 1 {
		steps = min(int(math.Round(portable.Log2(span))), maxRounds-1)
	}
	var rounds [][]int
	for left := steps; left >= 0; left-- {
		share := portable.Pow(span, -float64(left)/float64(max(steps, 1)))
		round := make([]int, len(sets))
		for i, set := range sets {
			round[i] = quota(set, share)
		}
		if len(rounds) == 0 || sum(round) > sum(rounds[len(rounds)-1]) {
			rounds = append(rounds, round)
		}
	}
	return rounds
}

// quota returns about the given share of a set's pairs: either one trial on some
// graphs, or equally many on all, so that no graph outweighs another.
func quota(set record.Set, share float64) int {
	all := set.Graphs * set.Trials
	n := min(max(int(math.Round(share*float64(all))), firstRound), all)
	if n > set.Graphs {
		n = (n + set.Graphs - 1) / set.Graphs * set.Graphs
	}
	return n
}

// errorShare returns the part of the error rate that a round, counted from 0,
// may spend. The parts add up to 1. The last round gets half, since it is the
// one that can find small differences.
func errorShare(round, rounds int) float64 {
	switch {
	case rounds == 1:
		return 1
	case round == rounds-1:
		return 0.5
	default:
		return 0.5 / float64(rounds-1)
	}
}

// graphOrder returns the order in which a set's graphs are played. A fixed list
// is shuffled, because its first graphs need not be typical of it.
func graphOrder(set record.Set, seed int64) []int {
	if !set.Random {
		name := fnv.New64a()
		name.Write([]byte(set.Name))
		return rand.New(rand.NewPCG(uint64(seed), name.Sum64())).Perm(set.Graphs)
	}
	order := make([]int, set.Graphs)
	for i := range order {
		order[i] = i
	}
	return order
}

func sum(values []int) (total int) {
	for _, v := range values {
		total += v
	}
	return total
}
