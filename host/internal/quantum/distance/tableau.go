package distance

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/gf2"
)

// maxCells limits the qubits × vectors of a tableau. Past about 4,000 qubits it
// leaves out some vectors, so that setting up stays within the search's time.
const maxCells = 1 << 23

// tableau holds a basis of the operators that commute with the opposite checks. Each
// of these vectors has one free qubit of its own, and otherwise only pivots.
//
// A trial starts from the tableau that the one before left, and exchanges only the
// pivots that its order does not choose. That gives the same vectors as a fresh
// elimination, for about a quarter of the work.
type tableau struct {
	pivots, free []int32 // the qubit of each row, and of each vector
	// place[q] is the row of a pivot, or the complement (^) of a free qubit's vector.
	place []int32
	// words[w][j] holds rows 64w to 64w+63 of vector j, so that the inner loops, which
	// run over the vectors, read memory in order. There are at least two words.
	words [][]uint64
	// class[j] is a hash of vector j's logical class. It is zero for a stabiliser.
	class []uint64

	order    []int32 // the pivots and free qubits, the favoured ones first
	favoured int
	rng      *rand.Rand
	chosen   gf2.Vector // the rows whose pivots this trial has chosen
	holders  []int32

	// found is called with each logical operator that is lighter than below.
	found                   func(operator []int32)
	below                   int
	steps, maxSteps, effort int
}

func (f *Finder) newTableau(s Search) *tableau {
	n, checks, effort := f.code.Qubits(), f.spans[s.Type.Opposite()], max(s.Effort, 1)
	t := &tableau{place: make([]int32, n), rng: s.Rand, maxSteps: effort * searchSteps, effort: effort}
	classes := checks.KernelSums(f.spans[s.Type].Hash(s.Rand))
	free := checks.Free()
	isFree := gf2.VectorOf(n, free)
	t.free = someFree(free, classes, max(maxCells/n, 64))
	for j, q := range t.free {
		t.place[q], t.class = ^int32(j), append(t.class, classes[q])
	}
	t.chosen = gf2.NewVector(max(checks.Rank(), 128))
	for range t.chosen {
		t.words = append(t.words, make([]uint64, len(t.free)))
	}
	for q, vectors := range checks.Kernel(t.free) {
		if isFree.Has(int32(q)) {
			continue
		}
		row := len(t.pivots)
		t.place[q], t.pivots = int32(row), append(t.pivots, int32(q))
		for j := range vectors.Ones() {
			t.words[row/64][j] |= 1 << (row % 64)
		}
	}
	t.order = slices.Sorted(slices.Values(slices.Concat(t.pivots, t.free)))
	unfavoured, _ := slices.BinarySearch(t.order, int32(n-s.Favoured))
	slices.Reverse(t.order)
	t.favoured, t.holders = len(t.order)-unfavoured, make([]int32, len(t.free))
	return t
}

// someFree returns at most the given number of the free qubits. Up to half are taken
// because their vectors are logical, and the rest from the end, where the favoured are.
func someFree(free []int32, classes []uint64, most int) []int32 {
	var logical, rest []int32
	for _, q := range slices.Backward(free) {
		if classes[q] != 0 && len(logical) < most/2 {
			logical = append(logical, q)
		} else {
			rest = append(rest, q)
		}
	}
	return append(logical, rest...)[:min(len(free), most)]
}

// run makes trials until it reaches a limit or is stopped, and returns how many.
func (t *tableau) run(stopped func() bool) (trials int) {
	for {
		t.tryVectors()
		trials++
		if t.below <= 1 || t.steps >= t.maxSteps || float64(trials)*t.chance(t.below-1) >= float64(t.effort*expectedMeetings) || stopped() {
			return trials
		}
		t.reorder()
	}
}

// chance estimates how likely a trial is to meet a given operator of some weight:
// at most two of its qubits may be free.
func (t *tableau) chance(weight int) float64 {
	n, free := len(t.order), len(t.free)
	none, one, two := 1.0, 0.0, 0.0 // the chances that so many of the first i are free
	for i := 0; i < min(weight, n) && none+one+two > 1e-12; i++ {
		share := func(taken int) float64 { return min(float64(free-taken)/float64(n-i), 1) }
		none, one, two = none*(1-share(0)), one*(1-share(1))+none*share(0), two*(1-share(2))+one*share(1)
	}
	return none + one + two
}

// reorder shuffles the qubits, and makes each a pivot unless it depends on earlier
// ones. If the steps run out first, the tableau is still a valid one.
func (t *tableau) reorder() {
	for _, part := range [][]int32{t.order[:t.favoured], t.order[t.favoured:]} {
		for i := 1; i < len(part); i++ {
			j := t.rng.IntN(i + 1)
			part[i], part[j] = part[j], part[i]
		}
	}
	clear(t.chosen)
	t.steps += 10 * len(t.order)
	for i, left := 0, len(t.pivots); left > 0 && t.steps < t.maxSteps; i++ {
		row := t.place[t.order[i]]
		if row < 0 {
			row = t.makePivot(^row)
		}
		if row >= 0 {
			t.chosen.Flip(row)
			left--
		}
	}
}

// makePivot exchanges the free qubit of vector j with one of its pivots that is not
// chosen. It returns that row, or -1 if there is none.
func (t *tableau) makePivot(j int32) (row int32) {
	w := 0
	for t.words[w][j]&^t.chosen[w] == 0 {
		if w++; w == len(t.words) {
			return -1
		}
	}
	bit := bits.TrailingZeros64(t.words[w][j]&^t.chosen[w]) & 63
	// Add vector j to the others that hold the row. They keep its bit, which from here
	// on stands for the new pivot. Listing them takes no branch.
	t.words[w][j] ^= 1 << bit
	holders, count := t.holders, 0
	for i, word := range t.words[w] {
		holders[count] = int32(i)
		count += int(word >> bit & 1)
	}
	for _, words := range t.words {
		addTo(words, holders[:count], words[j])
	}
	addTo(t.class, holders[:count], t.class[j])
	t.words[w][j] ^= 1 << bit
	t.steps += len(t.free) + (count+4)*(len(t.words)+1)

	row = int32(w*64 + bit)
	t.pivots[row], t.free[j] = t.free[j], t.pivots[row]
	t.place[t.pivots[row]], t.place[t.free[j]] = row, ^j
	return row
}

func addTo(words []uint64, places []int32, word uint64) {
	if word != 0 {
		for _, i := range places {
			words[i] ^= word
		}
	}
}

// tryVectors tries each vector, and the sum of each pair.
func (t *tableau) tryVectors() {
	first, second := t.words[0], t.words[1]
	t.steps += len(first) * len(first) / 2
	for i := range first {
		t.trySingle(i)
		// Two words are enough to rule out most pairs.
		for j := 0; ; j++ {
			if j += nextNear(first[j:i], second[j:i], first[i], second[i], t.below-2); j == i {
				break
			}
			t.tryPair(i, j)
		}
	}
}

// nextNear returns the first place where two words differ from a and b in fewer than
// limit bits, or else their length. It is a function of its own so that its loop keeps
// everything in registers.
//
//go:noinline
func nextNear(first, second []uint64, a, b uint64, limit int) int {
	second = second[:len(first)]
	for j, word := range first {
		if bits.OnesCount64(word^a)+bits.OnesCount64(second[j]^b) < limit {
			return j
		}
	}
	return len(first)
}

func (t *tableau) trySingle(i int) {
	if t.class[i] == 0 {
		return
	}
	weight := 1
	for _, words := range t.words {
		weight += bits.OnesCount64(words[i])
	}
	if weight < t.below {
		t.report(i)
	}
}

func (t *tableau) tryPair(i, j int) {
	t.steps += 8
	if t.class[i] == t.class[j] {
		return
	}
	weight := 2
	for _, words := range t.words {
		t.steps += 2
		if weight += bits.OnesCount64(words[i] ^ words[j]); weight >= t.below {
			return
		}
	}
	t.report(i, j)
}

// report passes on the sum of some vectors, as its qubits in rising order.
func (t *tableau) report(vectors ...int) {
	var operator []int32
	rows := make(gf2.Vector, len(t.words))
	for _, j := range vectors {
		operator = append(operator, t.free[j])
		for w, words := range t.words {
			rows[w] ^= words[j]
		}
	}
	for row := range rows.Ones() {
		operator = append(operator, t.pivots[row])
	}
	slices.Sort(operator)
	t.steps += 50 * len(operator)
	t.found(operator)
}
