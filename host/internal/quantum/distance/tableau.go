package distance

import (
	"cmp"
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/gf2"
)

// maxCells limits the qubits × vectors of a tableau. Past about 4,000 qubits it
// leaves out some vectors, so that setting up stays within the search's time.
const maxCells = 1 << 23

// block is as many words as one pass over the vectors adds.
type block [4]uint64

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
	// blocks[b][j] holds words 4b to 4b+3 of vector j. Word 0 is a hash of its logical
	// class, which is zero for a stabiliser. Word 1+w holds rows 64w to 64w+63.
	blocks [][]block

	order         []int32 // the pivots and free qubits, the uncounted ones first
	uncounted     int
	uncountedRows gf2.Vector
	rng           *rand.Rand
	chosen        gf2.Vector // the rows whose pivots this trial has chosen
	early         gf2.Vector // those, and the rows whose pivots it is likely to choose
	holders       []int32
	folded        []uint64

	// found is called with each logical operator that is lighter than below.
	found                   func(operator []int32)
	below                   int
	steps, maxSteps, effort int
}

func (f *Finder) newTableau(s Search) *tableau {
	n, checks, effort := f.code.Qubits(), f.spans[s.Type.Opposite()], max(s.Effort, 1)
	t := &tableau{place: make([]int32, n), rng: s.Rand, maxSteps: effort * cmp.Or(s.Steps, searchSteps), effort: effort}
	classes := checks.KernelSums(f.spans[s.Type].Hash(s.Rand))
	free := checks.Free()
	isFree := gf2.VectorOf(n, free)
	t.free = someFree(free, classes, max(maxCells/n, 64))
	t.chosen, t.early = gf2.NewVector(checks.Rank()), gf2.NewVector(checks.Rank())
	for range len(t.chosen)/4 + 1 {
		t.blocks = append(t.blocks, make([]block, len(t.free)))
	}
	for j, q := range t.free {
		t.place[q], t.blocks[0][j][0] = ^int32(j), classes[q]
	}
	for q, vectors := range checks.Kernel(t.free) {
		if isFree.Has(int32(q)) {
			continue
		}
		row := len(t.pivots)
		t.place[q], t.pivots = int32(row), append(t.pivots, int32(q))
		for j := range vectors.Ones() {
			*t.word(int(j), row/64) |= 1 << (row % 64)
		}
	}
	isUncounted := gf2.VectorOf(n, s.Uncounted)
	t.order = slices.Concat(t.pivots, t.free)
	for i, q := range t.order {
		if isUncounted.Has(q) {
			t.order[i], t.order[t.uncounted] = t.order[t.uncounted], q
			t.uncounted++
		}
	}
	t.uncountedRows = gf2.NewVector(checks.Rank())
	t.holders, t.folded = make([]int32, len(t.free)), make([]uint64, len(t.free))
	return t
}

// word returns the place of rows 64w to 64w+63 of vector j.
func (t *tableau) word(j, w int) *uint64 { return &t.blocks[(w+1)>>2][j][(w+1)&3] }

// someFree returns at most the given number of the free qubits. Up to half are taken
// because their vectors are logical, and the rest from the end, where surgery adds its own.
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

// run makes trials until it reaches a limit or the context ends, and returns how many.
func (t *tableau) run(ctx context.Context) (trials int) {
	for {
		t.tryVectors()
		trials++
		if t.isDone(trials) || ctx.Err() != nil {
			return trials
		}
		t.reorder()
	}
}

// isDone reports whether further trials are pointless or past the limit.
func (t *tableau) isDone(trials int) bool {
	if t.below <= 1 || t.steps >= t.maxSteps {
		return true
	}
	meetings := float64(trials) * t.chance(t.below-1)
	return meetings >= float64(t.effort*expectedMeetings)
}

// chance estimates how likely a trial is to meet a given operator of some weight:
// at most two of its qubits may be free.
func (t *tableau) chance(weight int) float64 {
	n, free := len(t.order), len(t.free)
	none, one, two := 1.0, 0.0, 0.0 // the chances that so many of the first i are free
	for i := 0; i < min(weight, n) && none+one+two > 1e-12; i++ {
		share := func(taken int) float64 { return min(float64(free-taken)/float64(n-i), 1) }
		// Each conversion rounds a product, so that no processor fuses it with a sum.
		two = float64(two*(1-share(2))) + float64(one*share(1))
		one = float64(one*(1-share(1))) + float64(none*share(0))
		none = float64(none * (1 - share(0)))
	}
	return none + one + two
}

// reorder shuffles the qubits, and makes each a pivot unless it depends on earlier
// ones. If the steps run out first, the tableau is still a valid one.
func (t *tableau) reorder() {
	for _, part := range [][]int32{t.order[:t.uncounted], t.order[t.uncounted:]} {
		for i := 1; i < len(part); i++ {
			j := t.rng.IntN(i + 1)
			part[i], part[j] = part[j], part[i]
		}
	}
	clear(t.chosen)
	t.markRows(t.early, t.order[:len(t.pivots)])
	t.steps += 10 * len(t.order)
	for i, left := 0, len(t.pivots); left > 0 && t.steps < t.maxSteps; i++ {
		row := t.place[t.order[i]]
		if row < 0 {
			row = t.makePivot(int(^row))
		}
		if row >= 0 {
			t.chosen.Flip(row)
			t.early[row/64] |= 1 << (row % 64)
			left--
		}
	}
}

// markRows sets rows to those of the pivots among some qubits.
func (t *tableau) markRows(rows gf2.Vector, qubits []int32) {
	clear(rows)
	for _, q := range qubits {
		if row := t.place[q]; row >= 0 {
			rows.Flip(row)
		}
	}
}

// makePivot exchanges the free qubit of vector j with one of its pivots that is not
// chosen. It returns that row, or -1 if there is none.
func (t *tableau) makePivot(j int) (row int32) {
	w, bit := t.firstRow(j, t.early)
	if w < 0 {
		w, bit = t.firstRow(j, t.chosen)
	}
	if w < 0 {
		return -1
	}
	// Add vector j to the others that hold the row. They keep its bit, which from here
	// on stands for the new pivot.
	*t.word(j, w) ^= 1 << bit
	holders := listHolders(t.holders, t.blocks[(w+1)>>2], w+1, bit)
	for _, vectors := range t.blocks {
		addTo(vectors, holders, j)
	}
	*t.word(j, w) ^= 1 << bit
	t.steps += (len(t.free) + (3*len(holders)+20)*len(t.blocks)) * 3 / 4

	row = int32(w*64 + bit)
	t.pivots[row], t.free[j] = t.free[j], t.pivots[row]
	t.place[t.pivots[row]], t.place[t.free[j]] = row, ^int32(j)
	return row
}

// firstRow returns the word and bit of vector j's first row outside a set, or -1.
func (t *tableau) firstRow(j int, set gf2.Vector) (w, bit int) {
	for w, rows := range set {
		if word := *t.word(j, w) &^ rows; word != 0 {
			return w, bits.TrailingZeros64(word)
		}
	}
	return -1, 0
}

// The next two loops are not inlined, so that each keeps its values in registers.

// listHolders lists the vectors that have a bit, with no branch that depends on it.
//
//go:noinline
func listHolders(list []int32, vectors []block, word, bit int) []int32 {
	word, mask, count := word&3, uint64(1)<<bit, 0
	for i := range vectors {
		list[count] = int32(i)
		if vectors[i][word]&mask != 0 { // compiled to a conditional move
			count++
		}
	}
	return list[:count]
}

// addTo adds vector j to the listed ones.
//
//go:noinline
func addTo(vectors []block, list []int32, j int) {
	a, b, c, d := vectors[j][0], vectors[j][1], vectors[j][2], vectors[j][3]
	for _, i := range list {
		v := &vectors[i]
		v[0] ^= a
		v[1] ^= b
		v[2] ^= c
		v[3] ^= d
	}
}
