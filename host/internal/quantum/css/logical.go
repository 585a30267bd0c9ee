package css

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/internal/gf2"
)

// The search for light operators tries orders of the qubits until it has tried
// maxOrders or spent searchSteps, which is about a second. More would find lighter
// operators in large codes; BenchmarkOperators shows the time and the weights.
const (
	maxOrders   = 100
	searchSteps = 1 << 29
	// kernelBatch is how many kernel vectors are solved for at once. It keeps
	// their memory to 128 bytes a qubit.
	kernelBatch = 1024
)

// search looks for a light basis of the logical operators of one type, by
// information sets: with the qubits in some order, each one whose column of the
// opposite checks depends on earlier columns gives a vector that commutes with
// those checks, and the lightest independent ones are kept. Finding the very
// lightest is NP-hard.
type search struct {
	same, opposite     matrixfile.Matrix
	sameAt, oppositeAt [][]int32 // the checks at each qubit
	// pairing[q] tells which operators of a basis of the opposite type hold q.
	// The sum over a vector's qubits is its logical class: zero for a stabiliser.
	pairing []gf2.Vector
	k       int
	basis   [][]int32
	steps   int
}

// lightBasis returns a basis of the vectors that commute with the opposite
// checks, modulo the checks of the same type.
func lightBasis(same, opposite matrixfile.Matrix) [][]int32 {
	s := &search{same: same, opposite: opposite, sameAt: Transpose(same), oppositeAt: Transpose(opposite)}
	s.k, s.pairing = s.anyBasis(opposite, same)
	if s.k == 0 {
		return nil
	}
	s.basis = operatorsOf(s.anyBasis(same, opposite))
	s.descendAll()
	rng := rand.New(rand.NewPCG(1, 1))
	for round := 0; round < maxOrders && s.steps < searchSteps; round++ {
		s.try(s.order(round, rng))
		s.descendAll()
	}
	return s.basis
}

// anyBasis returns k logical operators, as the operators that hold each qubit.
// Each logical class has exactly one member that avoids the pivots of the checks
// of the same type, so the kernel on the other qubits is a basis.
func (s *search) anyBasis(same, opposite matrixfile.Matrix) (k int, at []gf2.Vector) {
	stabilisers := spanOf(same)
	qubits := stabilisers.Free()
	checks := spanOn(opposite, qubits)
	free := checks.Free()
	at = make([]gf2.Vector, same.Columns)
	for i, v := range checks.Kernel(free) {
		at[qubits[i]] = v
	}
	s.steps += stabilisers.Steps() + checks.Steps()
	return len(free), at
}

// operatorsOf turns the operators at each qubit into the qubits of each operator.
func operatorsOf(k int, at []gf2.Vector) [][]int32 {
	operators := make([][]int32, k)
	for q, holders := range at {
		for j := range holders.Ones() {
			operators[j] = append(operators[j], int32(q))
		}
	}
	return operators
}

// spanOn returns the row space of the given columns of m, in the given order.
func spanOn(m matrixfile.Matrix, columns []int32) *gf2.Span {
	place := slices.Repeat([]int32{-1}, m.Columns)
	for i, c := range columns {
		place[c] = int32(i)
	}
	s := gf2.NewSpan(len(columns))
	for _, row := range m.Rows {
		v := s.Scratch(nil)
		for _, c := range row {
			if place[c] >= 0 {
				v.Flip(place[c])
			}
		}
		s.Insert(v)
	}
	return s
}

// order returns the qubits in the order for one round. The code's own order
// suits product codes, whose light operators fill a few blocks; growing from one
// qubit suits codes with a geometry; a shuffle assumes nothing.
func (s *search) order(round int, rng *rand.Rand) []int32 {
	qubits := make([]int32, s.same.Columns)
	for q := range qubits {
		qubits[q] = int32(q)
	}
	switch round {
	case 0:
		return qubits
	case 1:
		slices.Reverse(qubits)
		return qubits
	}
	rng.Shuffle(len(qubits), func(i, j int) { qubits[i], qubits[j] = qubits[j], qubits[i] })
	if round%2 == 0 {
		return s.breadthFirst(qubits)
	}
	return qubits
}

// breadthFirst orders the qubits outwards along the opposite checks, starting
// each piece of the code at its first qubit in starts.
func (s *search) breadthFirst(starts []int32) []int32 {
	order := make([]int32, 0, len(starts))
	seen, crossed := make([]bool, len(starts)), make([]bool, len(s.opposite.Rows))
	visit := func(qubits ...int32) {
		for _, q := range qubits {
			if !seen[q] {
				seen[q] = true
				order = append(order, q)
			}
		}
	}
	next := 0
	for _, start := range starts {
		visit(start)
		for ; next < len(order); next++ {
			for _, check := range s.oppositeAt[order[next]] {
				if !crossed[check] {
					crossed[check] = true
					visit(s.opposite.Rows[check]...)
				}
			}
		}
	}
	return order
}

// try improves the basis with the kernel vectors that one order gives.
func (s *search) try(order []int32) {
	checks := spanOn(s.opposite, order)
	candidates := s.basis
	for free := range slices.Chunk(checks.Free(), kernelBatch) {
		if s.steps+checks.Steps() >= searchSteps {
			break
		}
		vectors := make([][]int32, len(free))
		for i, column := range checks.Kernel(free) {
			for j := range column.Ones() {
				vectors[j] = append(vectors[j], order[i])
			}
		}
		candidates = append(candidates, vectors...)
		// Choosing costs up to k³ steps, so it waits for k new candidates.
		if len(candidates) >= 2*s.k {
			candidates = s.lightest(candidates)
		}
	}
	s.basis = s.lightest(candidates)
	s.steps += checks.Steps()
}

func byWeight(a, b []int32) int { return cmp.Compare(len(a), len(b)) }

// lightest returns the lightest candidates with independent classes. The greedy
// choice is exact, since independent sets form a matroid.
func (s *search) lightest(candidates [][]int32) [][]int32 {
	slices.SortStableFunc(candidates, byWeight)
	classes := gf2.NewSpan(s.k)
	var chosen [][]int32
	for _, operator := range candidates {
		class := classes.Scratch(nil)
		for _, q := range operator {
			class.Add(s.pairing[q])
		}
		s.steps += len(operator) * (len(class) + 1)
		grew := classes.Insert(class)
		if grew {
			chosen = append(chosen, operator)
		}
		if len(chosen) == s.k {
			break
		}
	}
	s.steps += classes.Steps()
	return chosen
}

func (s *search) descendAll() {
	for i, operator := range s.basis {
		s.basis[i] = s.descend(operator)
	}
	slices.SortStableFunc(s.basis, byWeight)
}

// descend multiplies an operator by checks of its own type while that makes it
// lighter, and returns its qubits in rising order.
func (s *search) descend(operator []int32) []int32 {
	v := gf2.NewVector(s.same.Columns)
	v.FlipAll(operator)
	tried := gf2.NewVector(len(s.same.Rows))
	for {
		operator = slices.Collect(v.Ones())
		clear(tried)
		lighter := false
		for _, q := range operator {
			for _, check := range s.sameAt[q] {
				if tried.Has(check) {
					continue
				}
				tried.Flip(check)
				row := s.same.Rows[check]
				s.steps += len(row)
				if 2*overlap(v, row) > len(row) {
					v.FlipAll(row)
					lighter = true
				}
			}
		}
		if !lighter {
			return operator
		}
	}
}

func overlap(v gf2.Vector, row []int32) int {
	count := 0
	for _, q := range row {
		if v.Has(q) {
			count++
		}
	}
	return count
}
