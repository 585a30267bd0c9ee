package descent

import "math/bits"

// maxWeight is the weight of the busiest edge once loads are too high for exact powers.
// Under 2²⁰ edges the potential is then below 2⁵⁰, so the float64 sums of a search for
// a minimum basis are exact.
const maxWeight = 1 << 30

// weights gives an edge the integer weight β^(load - shift), or 1 if that is less.
type weights struct {
	beta  int64 // a power of two
	step  int   // log₂ β
	shift int   // the highest load of weight 1
}

// newWeights returns the weights with the least shift that keeps them within maxWeight.
func newWeights(beta int64, participation int) weights {
	step := log2(beta)
	return weights{beta, step, max(0, participation-log2(maxWeight)/step)}
}

func log2(powerOfTwo int64) int { return bits.TrailingZeros64(uint64(powerOfTwo)) }

// at returns the weight of an edge with the given load.
func (w weights) at(load int) int64 { return 1 << (w.step * max(0, load-w.shift)) }

// mild returns a weight that grows only with the square of the load.
func (weights) mild(load int) int64 { return 2 + int64(load)*int64(load) }

// cost returns the rise of the potential when an edge gains a cycle. Below the shift
// it is more than the true rise.
func (w weights) cost(load int) int64 { return (w.beta - 1) * w.at(load) }

// saving returns the fall of the potential when an edge loses a cycle. Up to the shift
// it is 0, which is less than the true fall.
func (w weights) saving(load int) int64 { return w.at(load) - w.at(load-1) }
