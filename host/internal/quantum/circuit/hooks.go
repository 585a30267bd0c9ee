package circuit

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
)

// A fault on an ancilla spreads to the qubits of its check that it has yet to meet. That
// is a hook error. A few hook errors can make up a logical operator of many qubits, so
// the order of the gates sets the circuit's distance.

// Limits of the choice of a schedule, at an effort of 1. They trade its time against the
// chance of keeping a poor schedule, which BenchmarkChoice shows.
const (
	// maxCandidates is how many random schedules are compared.
	maxCandidates = 24
	// candidateSteps, which is about 10 ms, limits the search in each. The lightest faults
	// matter the most, and are the quickest to find.
	candidateSteps = 1 << 23
	// maxSearchedGates is the most gates for which schedules are compared. With more, a
	// search of that length cannot tell them apart.
	maxSearchedGates = 8000
)

// scheduleSearch chooses the schedule for a code's checks of one type.
type scheduleSearch struct {
	code  *css.Code
	pauli css.Pauli
	// harmless holds logical operators of that type that do not count as errors.
	harmless [][]int32
	seed     uint64
	effort   int
}

// best returns the candidate whose lightest undetected logical error takes the most faults,
// and the fewest faults found to do that. The number is 0 if there was no search.
func (s scheduleSearch) best(ctx context.Context) (best schedule, faults int) {
	checks := s.code.Checks(s.pauli)
	// The searches have their own random numbers, so that equal checks give equal candidates.
	candidateRand := rand.New(rand.NewPCG(s.seed, uint64(s.pauli)))
	search := distance.Search{
		Type: s.pauli, Steps: candidateSteps, Effort: s.effort,
		Rand: rand.New(rand.NewPCG(candidateRand.Uint64(), 0)),
	}
	best = randomSchedule(checks, candidateRand)
	if len(slices.Concat(best...)) > maxSearchedGates {
		return best, 0
	}
	finder := distance.New(s.withHooks(best))
	lightest := finder.Lightest(ctx, search).Operator
	for tried := 1; tried < maxCandidates && lightest != nil && ctx.Err() == nil; tried++ {
		candidate := randomSchedule(checks, candidateRand)
		candidateFinder := distance.New(s.withHooks(candidate))
		if found := candidateFinder.Lightest(ctx, search).Operator; len(found) > len(lightest) {
			best, finder, lightest = candidate, candidateFinder, found
		}
	}
	// The winner may have won because its short search was unlucky, so it gets a full one.
	search.Steps, search.Known = 0, [][]int32{lightest}
	return best, len(finder.Lightest(ctx, search).Operator)
}

// withHooks returns a code with a further qubit for each hook error of a schedule, such
// that an error on that qubit is equivalent to the hook error. The weight of one of its
// logical operators is then a number of faults.
func (s scheduleSearch) withHooks(order schedule) *css.Code {
	same, opposite := s.code.Checks(s.pauli), s.code.Checks(s.pauli.Opposite())
	oppositeAt := css.Transpose(opposite)
	hooks := hookErrors(order, len(same.Rows))
	same.Rows = slices.Concat(same.Rows, s.harmless)
	opposite.Rows = slices.Clone(opposite.Rows)
	for i, row := range opposite.Rows {
		opposite.Rows[i] = slices.Clone(row)
	}
	for _, hook := range hooks {
		added := int32(same.Columns)
		same.Columns++
		same.Rows = append(same.Rows, append(hook, added))
		// The new qubit joins each opposite check that meets the hook an odd number of times.
		for _, q := range hook {
			for _, check := range oppositeAt[q] {
				opposite.Rows[check] = toggleLast(opposite.Rows[check], added)
			}
		}
	}
	opposite.Columns = same.Columns
	return css.WithChecks(s.pauli, same, opposite)
}

// hookErrors returns the qubits, in rising order, of each hook error that is not equivalent
// to an error on one qubit.
func hookErrors(order schedule, checks int) (hooks [][]int32) {
	met := make([][]int32, checks)
	for _, g := range slices.Concat(order...) {
		met[g.check] = append(met[g.check], g.qubit)
	}
	for _, qubits := range met {
		for first := 2; first <= len(qubits)-2; first++ {
			hooks = append(hooks, slices.Sorted(slices.Values(qubits[first:])))
		}
	}
	return hooks
}

// toggleLast removes a qubit from the end of a row if it is there, and otherwise appends it.
func toggleLast(row []int32, qubit int32) []int32 {
	if last := len(row) - 1; row[last] == qubit {
		return row[:last]
	}
	return append(row, qubit)
}
