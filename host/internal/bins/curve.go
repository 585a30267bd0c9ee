package bins

import (
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/portable"
)

// Curve is a maximum load as the number of bins grows.
type Curve struct {
	Name   string  `json:"name"`
	Points []Point `json:"points"`
	// The fits of the means to a·log₂ M and a·log₂² M. They are nil with fewer
	// than two points, which any curve would fit.
	Log        *Fit `json:"log_fit"`
	LogSquared *Fit `json:"log_squared_fit"`
}

// Point summarises the trials at one size.
type Point struct {
	Bins   int     `json:"bins"`
	Trials int     `json:"trials"`
	Mean   float64 `json:"mean"`
	Min    int     `json:"min"`
	Max    int     `json:"max"`
}

// Fit is a least-squares fit of Coefficient · (log₂ M)^Power.
type Fit struct {
	Power       float64 `json:"power"`
	Coefficient float64 `json:"coefficient"`
	RMSError    float64 `json:"rms_error"` // in balls
}

// At returns the fitted load for a number of bins.
func (f Fit) At(bins int) float64 {
	load := f.Coefficient
	for range int(f.Power) { // The power is 1 or 2.
		load *= portable.Log2(float64(bins))
	}
	return float64(load)
}

// NewPoint summarises one or more trials' maximum loads.
func NewPoint(bins int, loads []int) Point {
	sum := 0
	for _, l := range loads {
		sum += l
	}
	mean := float64(sum) / float64(len(loads))
	return Point{Bins: bins, Trials: len(loads), Mean: mean, Min: slices.Min(loads), Max: slices.Max(loads)}
}

// NewCurve fits the points.
func NewCurve(name string, points []Point) Curve {
	return Curve{Name: name, Points: points, Log: fit(points, 1), LogSquared: fit(points, 2)}
}

func fit(points []Point, power float64) *Fit {
	if len(points) < 2 {
		return nil
	}
	f := Fit{Power: power, Coefficient: 1}
	var products, squares, squaredErrors float64
	for _, p := range points {
		shape := f.At(p.Bins)
		products += float64(shape * p.Mean)
		squares += float64(shape * shape)
	}
	f.Coefficient = products / squares
	for _, p := range points {
		miss := p.Mean - f.At(p.Bins)
		squaredErrors += float64(miss * miss)
	}
	f.RMSError = math.Sqrt(squaredErrors / float64(len(points)))
	return &f
}
