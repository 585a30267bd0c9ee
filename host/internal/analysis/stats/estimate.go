// Package stats estimates means of small integers that come in groups: the
// scores, or paired differences, of repeated games on each graph.
//
// Repeats on one graph are never counted as independent
// graphs. And a sample in which nothing varied does not prove that nothing can,
// so no interval has zero width. docs/statistics.md gives the formulas.
package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/cyclebasis/tournament/internal/portable"
)

// Alpha is the error rate of every interval and verdict.
const Alpha = 0.05

// EnoughGraphs is how many random graphs a sample with repeats should have.
// Fewer may all lean one way by chance, which no number of repeats reveals.
const EnoughGraphs = 10

// padding is added to the estimated variance of a sample's sum, as if one more
// game had come out a step higher and one a step lower. Without it, a small
// sample of mostly tied scores often misses the rare ones and claims certainty.
const padding = 2

// An Interval holds its lower and its upper end.
type Interval [2]float64

// Low returns the lower end.
func (i Interval) Low() float64 { return i[0] }

// High returns the upper end.
func (i Interval) High() float64 { return i[1] }

// An Estimate is a mean with its uncertainty.
type Estimate struct {
	Mean     float64
	Variance float64 // of Mean; always positive
	DF       float64 // degrees of freedom of Variance
	// Lone reports that the sample had a single independent observation.
	// Variance is then only a ceiling, for [Average] to use.
	Lone bool
}

// Mean estimates the mean of the values in groups, which hold one graph's games
// each. There must be a group, and none may be empty.
//
// If random, the graphs stand for a distribution, and variation between them is
// error. Otherwise they are all the graphs of interest, and only variation
// within a graph is. Where a graph has a single game the two cannot be told
// apart, so both count, which errs on the wide side.
func Mean[T int | float64](groups [][]T, random bool) Estimate {
	sum, n, repeated := T(0), 0, true
	for _, group := range groups {
		sum += total(group)
		n += len(group)
		repeated = repeated && len(group) > 1
	}
	e := Estimate{Mean: float64(sum) / float64(n)}
	var ofSum float64
	switch {
	case !random && repeated:
		ofSum, e.DF = within(groups)
	case len(groups) > 1:
		ofSum, e.DF = between(groups, e.Mean, n)
	default:
		// A variance is at most the mean square.
		return Estimate{Mean: e.Mean, Variance: max(square(e.Mean), 1), DF: 1, Lone: true}
	}
	e.Variance = ofSum / square(float64(n))
	return e
}

// LogRatio estimates the logarithm of the ratio of two means, from paired games: a[g][i] and
// b[g][i] are the scores of one pair. Both means must be positive. random is as for [Mean].
//
// The logarithm is linearised about the means (the delta method). Each pair then gives one
// value, in the units of a score, and their mean is the difference of the means.
func LogRatio(a, b [][]int, random bool) Estimate {
	var sumA, sumB, n int
	for g := range a {
		sumA, sumB, n = sumA+total(a[g]), sumB+total(b[g]), n+len(a[g])
	}
	meanA, meanB := float64(sumA)/float64(n), float64(sumB)/float64(n)
	unit := meanA // The logarithmic mean, which turns the difference into the logarithm.
	if meanA != meanB {
		unit = (meanA - meanB) / portable.Log(meanA/meanB)
	}
	values, flat := make([][]float64, len(a)), make([]float64, n)
	for g := range a {
		values[g], flat = flat[:len(a[g])], flat[len(a[g]):]
		for i := range a[g] {
			values[g][i] = meanA - meanB + float64(unit*(float64(a[g][i])/meanA-float64(b[g][i])/meanB))
		}
	}
	e := Mean(values, random)
	e.Mean, e.Variance = portable.Log(meanA/meanB), e.Variance/square(unit)
	return e
}

// within returns the variance of the sum when each group is a stratum.
func within[T int | float64](groups [][]T) (variance, df float64) {
	var pool welch
	for _, group := range groups {
		n := float64(len(group))
		pool.add(n*sumOfSquares(group)/(n-1)+padding/float64(len(groups)), n-1)
	}
	return pool.variance, pool.df()
}

// between returns the variance of the sum when each group is a cluster.
func between[T int | float64](groups [][]T, mean float64, n int) (variance, df float64) {
	count := float64(len(groups))
	copies := true
	for _, group := range groups {
		variance += square(float64(total(group)) - float64(mean*float64(len(group))))
		copies = copies && slices.Min(group) == slices.Max(group)
	}
	step := 1.0
	if copies { // repeats never differ, so an unseen score would move all of a graph's games
		step = float64(n) / count
	}
	return variance*count/(count-1) + float64(padding*square(step)), count - 1
}

// Average estimates the unweighted mean of one or more independent estimates.
func Average(estimates []Estimate) Estimate {
	var pool welch
	sum, n := 0.0, float64(len(estimates))
	for _, e := range estimates {
		sum += e.Mean
		pool.add(e.Variance, e.DF)
	}
	return Estimate{Mean: sum / n, Variance: pool.variance / square(n), DF: pool.df(), Lone: n == 1 && estimates[0].Lone}
}

// Interval returns the t interval that misses the true mean with probability alpha.
func (e Estimate) Interval(alpha float64) Interval {
	quantile := portable.Rounded(e.student().Quantile(1 - float64(alpha/2)))
	half := float64(quantile * math.Sqrt(e.Variance))
	return Interval{e.Mean - half, e.Mean + half}
}

// P returns the two-sided p-value against a true mean of zero.
func (e Estimate) P() float64 {
	return 2 * portable.Rounded(e.student().CDF(-math.Abs(e.Mean)/math.Sqrt(e.Variance)))
}

func (e Estimate) student() distuv.StudentsT { return distuv.StudentsT{Sigma: 1, Nu: e.DF} }

// welch adds independent variances, with Welch and Satterthwaite's degrees of freedom.
type welch struct{ variance, spread float64 }

func (w *welch) add(variance, df float64) {
	w.variance += variance
	w.spread += square(variance) / df
}

func (w *welch) df() float64 { return square(w.variance) / w.spread }

func total[T int | float64](values []T) (sum T) {
	for _, v := range values {
		sum += v
	}
	return sum
}

// sumOfSquares is taken about the values' own mean.
func sumOfSquares[T int | float64](values []T) (sum float64) {
	mean := float64(total(values)) / float64(len(values))
	for _, v := range values {
		sum += square(float64(v) - mean)
	}
	return sum
}

func square(x float64) float64 { return float64(x * x) }
