package tune

import (
	"fmt"

	"github.com/cyclebasis/tournament/internal/portable"
)

// finalists is the number of candidates in the last race.
const finalists = 8

// fewestRaces is how many races a small budget keeps before it gives their stages more games.
// Fewer races learn less, and smaller stages cost more time a game, as BenchmarkPythonTune shows.
const fewestRaces = 6

// A parameter is said to have no effect after so many equal games, as the budget allows.
const fewestEffectGames, mostEffectGames = 20, 200

// A budget divides the games among the parts of a search. Each figure for games is
// for one candidate.
type budget struct {
	races, candidates int
	stages            []int // of each race
	finalStages       []int
	choiceGames       int // to choose between the two opening subsearches
	effectGames       int // to find the parameters that have no effect; 0 if there are too few
	comparisonGames   int
}

// newBudget gives about 78% of the games to the races, 8% to the final race, 2% to the
// test for effects and 12% to the comparison. Of a small budget, that test takes up to a fifth.
func newBudget(games, params, sets int) (budget, error) {
	if games < leastGames(sets) {
		return budget{}, fmt.Errorf("%d games are too few for a search on this suite; give %d or more",
			games, leastGames(sets))
	}
	// Each stage of the final race costs finalists × first games.
	first := max(games*8/100/(3*finalists), sets)
	b := budget{choiceGames: first, finalStages: []int{first, 2 * first, 4 * first}}
	b.comparisonGames = max(games*6/100, 2*sets)
	if games >= leastGamesForEffects(params, sets) {
		b.effectGames = max(min(games*2/100/(params+1), mostEffectGames), fewestEffectGames, sets)
	}
	left := games - 2*b.choiceGames - 3*finalists*first - (params+1)*b.effectGames - 2*b.comparisonGames

	// The races, their candidates and each one's games all grow as the cube root of the budget.
	root := portable.Pow(float64(left), 1.0/3)
	b.candidates = 2 * max(3, min(int(0.5*root), 4+4*params, left/(3*sets)))
	entries := b.candidates * 3 / 2 // the second stage has half of them
	stage := max(int(float64(left)/(2*root))/entries, sets)
	// With one game in each set, the sets of large graphs would get far more than their share.
	stage = max(stage, min(2*sets, left/(entries*fewestRaces)))
	b.stages, b.races = []int{stage, stage}, left/(entries*stage)
	return b, nil
}

// leastGames is a budget that allows a race.
func leastGames(sets int) int { return 50 * sets }

// leastGamesForEffects is a budget that allows the test for effects too.
func leastGamesForEffects(params, sets int) int {
	cost := (params + 1) * max(fewestEffectGames, sets)
	return max(5*cost, leastGames(sets)+2*cost)
}
