package bins

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/cyclebasis/tournament/internal/portable"
)

// TheoremBound returns c²/6 · (1 - c/2) · log₂² M. The paper's theorem says that
// the maximum load of Process 2 on M bins is at least that, with high probability.
func TheoremBound(c float64, bins int) float64 {
	log := portable.Log2(float64(bins))
	return c * c / 6 * (1 - float64(c/2)) * log * log
}

// lemma returns the paper's claim for an epoch that starts with m bins: the
// number of bad bins reaches bound with at most the given chance.
func lemma(c float64, m int) (bound, chance float64) {
	alpha := (1 - c) * (1 - c) / (6 * math.Ln2)
	chance = portable.Pow(float64(m), -alpha/2)
	return portable.Pow(1.5, alpha) * float64(m) * chance, chance
}

// badGain returns the most balls that a bad bin gains in an epoch that starts
// with m bins: c times the paper's mean of k/6, rounded down.
func badGain(c float64, m int) int {
	return int(c * float64(cycleLength(m)) / 6)
}

// expectedBad returns the exact mean number of bad bins in an epoch, in which
// each bin's gain is binomial.
func expectedBad(c float64, m, rounds int) float64 {
	gain := distuv.Binomial{N: float64(rounds), P: float64(cycleLength(m)) / float64(m)}
	return float64(m) * portable.Rounded(gain.CDF(float64(badGain(c, m))))
}
