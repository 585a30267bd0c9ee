package tune

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/cyclebasis/tournament/internal/portable"
)

// A point has a coordinate for each parameter. That of a choice is its index.
type point []float64

// A model is the distribution from which candidates are drawn. Parameters are
// independent in it: a budget of some dozens of noisy races is too small to learn
// how they vary together.
type model []distribution

// A distribution is one parameter's part of a model.
type distribution interface {
	draw(*rand.Rand) float64
	// typical returns the coordinate that best stands for some of its draws.
	typical(coordinates []float64) float64
	centre() float64
	// learn moves toward the coordinates of a race's winners. The weights add up to 1,
	// and left is the share of the search that is still to come.
	learn(coordinates, weights []float64, left float64)
	value(coordinate float64) any
}

func newModel(params []param) (m model) {
	for _, p := range params {
		if p.choices != nil {
			m = append(m, newChoice(p))
		} else {
			m = append(m, newNumber(p))
		}
	}
	return m
}

// newWideModel draws each float from all of its range, wherever it starts. Whole numbers
// stay near their start, because one that counts work can make a game very slow.
func newWideModel(params []param) model {
	m := newModel(params)
	for _, d := range m {
		if n, ok := d.(*number); ok && !n.whole {
			n.mean, n.deviation = (n.low+n.high)/2, (n.high-n.low)/4
		}
	}
	return m
}

func (m model) draw(random *rand.Rand) (p point) {
	for _, d := range m {
		p = append(p, d.draw(random))
	}
	return p
}

func (m model) centre() (p point) {
	for _, d := range m {
		p = append(p, d.centre())
	}
	return p
}

// average returns the mean of the points' numbers, and their commonest choices.
func (m model) average(points []point) (p point) {
	for i, d := range m {
		p = append(p, d.typical(column(points, i)))
	}
	return p
}

// learn moves the model toward the winners of a race, which are in order of rank.
func (m model) learn(winners []point, left float64) {
	weights := make([]float64, len(winners))
	for rank := range weights {
		weights[rank] = portable.Log((float64(len(winners)) + 0.5) / float64(rank+1))
	}
	total := sum(weights)
	for rank := range weights {
		weights[rank] /= total
	}
	for i, d := range m {
		d.learn(column(winners, i), weights, left)
	}
}

func column(points []point, i int) (coordinates []float64) {
	for _, p := range points {
		coordinates = append(coordinates, p[i])
	}
	return coordinates
}

// sum adds in order. gonum's sums take another order on some processors, and round differently.
func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

// learningRate is how much of a variance, or of a choice's probabilities, one race replaces.
const learningRate = 0.2

// firstDeviation starts a number's draws within about a factor of 3 of its starting value.
const firstDeviation = 1.1

// number is a normal distribution on a scale, adapted as in an evolution strategy.
type number struct {
	scale
	low, high       float64 // the coordinates of the range's ends
	mean, deviation float64
	// trend is a fading sum of the mean's steps. Its variance is 1 if winners are random.
	trend float64
}

func newNumber(p param) *number {
	n := &number{scale: newScale(p)}
	margin := 0.0
	if n.whole { // so that each end is drawn as often as its neighbour
		margin = 0.5
	}
	n.low, n.high, n.mean = n.coordinate(n.min-margin), n.coordinate(n.max+margin), n.coordinate(asFloat(p.start))
	n.deviation = max(min(firstDeviation, n.widest()), n.narrowest())
	return n
}

// widest keeps a whole number's draws near its mean, since one that counts work would
// otherwise now and then make a game a hundred times as slow.
func (n *number) widest() float64 {
	if n.whole {
		return min((n.high-n.low)/3, 0.6)
	}
	return (n.high - n.low) / 3
}

// narrowest keeps a whole number's neighbours within reach.
func (n *number) narrowest() float64 {
	if n.whole {
		return 0.5 / cosh(n.mean)
	}
	return 1e-3
}

// draw reflects at the ends of the range. Cutting draws off there would narrow the
// distribution, and hold a weight that starts at 0 where it is too small to matter.
func (n *number) draw(random *rand.Rand) float64 {
	x := n.mean + float64(n.deviation*portable.Normal(random))
	return n.low + math.Abs(math.Remainder(x-n.low, 2*(n.high-n.low)))
}

func (n *number) centre() float64 { return n.mean }

func (n *number) typical(coordinates []float64) float64 {
	return sum(coordinates) / float64(len(coordinates))
}

// learn widens the distribution while its mean keeps moving one way, and narrows it
// where the winners lie closer to the mean than the other draws did.
func (n *number) learn(coordinates, weights []float64, left float64) {
	const fading, trendRate = 0.3, 0.1
	var mean, spread, squaredWeights float64
	for i, x := range coordinates {
		mean += float64(weights[i] * x)
		spread += float64(weights[i] * (x - n.mean) * (x - n.mean))
		squaredWeights += float64(weights[i] * weights[i])
	}
	step := (mean - n.mean) / n.deviation / math.Sqrt(squaredWeights)
	n.trend = float64((1-fading)*n.trend) + float64(math.Sqrt(fading*(2-fading))*step)
	keptShare := 1 - learningRate - trendRate + float64(trendRate*n.trend*n.trend)
	variance := float64(keptShare*n.deviation*n.deviation) + float64(learningRate*spread)
	n.mean = mean
	// Keep a minimum spread, so that candidates differ measurably. It shrinks as the search goes on.
	least := left * min(firstDeviation, n.widest()/2)
	n.deviation = max(min(math.Sqrt(variance), n.widest()), n.narrowest(), least)
}

// choice is a probability for each of a few values.
type choice struct {
	values        []any
	probabilities []float64
}

func newChoice(p param) *choice {
	c := &choice{p.choices, slices.Repeat([]float64{0.9 / float64(len(p.choices))}, len(p.choices))}
	c.probabilities[slices.Index(p.choices, p.start)] += 0.1
	return c
}

func (c *choice) draw(random *rand.Rand) float64 {
	left := float64(portable.Uniform(random) * sum(c.probabilities))
	for index, probability := range c.probabilities {
		left -= probability
		if left < 0 {
			return float64(index)
		}
	}
	return float64(len(c.probabilities) - 1)
}

func (c *choice) centre() float64 { return float64(floats.MaxIdx(c.probabilities)) }

func (c *choice) typical(coordinates []float64) float64 {
	counts := make([]float64, len(c.values)) // stat.Mode breaks ties in map order
	for _, index := range coordinates {
		counts[int(index)]++
	}
	return float64(floats.MaxIdx(counts))
}

// learn leaves every value a small probability, since one that loses now may win
// once the other parameters have moved.
func (c *choice) learn(coordinates, weights []float64, _ float64) {
	const reserve = 0.03
	for i, probability := range c.probabilities {
		c.probabilities[i] = float64((1-learningRate-reserve)*probability) + reserve/float64(len(c.values))
	}
	for i, index := range coordinates {
		c.probabilities[int(index)] += float64(learningRate * weights[i])
	}
}

func (c *choice) value(coordinate float64) any { return c.values[int(coordinate)] }
