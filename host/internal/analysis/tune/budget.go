package tune

import (
	"fmt"
	"math"
)

// finalists is the number of candidates in the last race.
const finalists = 8

// fewestEffectGames is the fewest equal games from which a parameter is said to have no effect.
const fewestEffectGames = 20

// A budget divides the games among the parts of a search. Each figure for games is
// for one candidate.
type budget struct {
	races, candidates int
	stages            []int // of each race
	finalStages       []int
	choiceGames       int // to choose between the two opening courses
	effectGames       int // to find the parameters that have no effect; 0 if there are too few
	comparisonGames   int
}

// newBudget gives about 70% of the games to the races, 12% to the final race, 3% to
// the test for effects and 15% to the comparison.
func newBudget(games, params, sets int) (budget, error) {
	b := budget{comparisonGames: max(games*15/100/2, 2*sets)}
	if share := games * 3 / 100 / (params + 1); share >= max(fewestEffectGames, sets) {
		b.effectGames = min(share, max(200, sets))
	}
	// A final race costs finalists × first games in each of its three stages.
	first := max(games*12/100/(3*finalists), sets)
	b.finalStages = []int{first, 2 * first, 4 * first}
	b.choiceGames = first
	left := games - 2*b.choiceGames - 2*b.comparisonGames - (params+1)*b.effectGames - 3*finalists*first

	// Under noise, many candidates with few games each teach more than the reverse,
	// because the model averages over the winners.
	root := math.Cbrt(float64(max(left, 0)))
	b.candidates = 2 * max(3, min(int(root*0.6), 4+4*params))
	stage := max(int(float64(left)/(root*1.5+1))/(b.candidates*3/2), sets)
	b.stages = []int{stage, stage}
	cost := b.candidates * 3 / 2 * stage
	if b.races = left / cost; b.races < 1 {
		return b, fmt.Errorf("%d games are too few for this suite and plugin; give %d or more", games, leastGames(sets))
	}
	return b, nil
}

// leastGames is a budget that allows one race.
func leastGames(sets int) int { return 50 * sets }
