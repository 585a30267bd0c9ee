package tune

import (
	"math"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/internal/portable"
)

// openRange is how many times its starting size a number may grow where it has no bound.
const openRange = 1000

// A scale maps a number's range to the coordinate in which it is searched. The
// coordinate is linear near the origin and logarithmic far from it, so a range
// such as 0 to 1000 can be searched for a value such as 0.3.
type scale struct {
	min, max float64
	origin   float64 // the point of the range nearest to 0
	unit     float64 // the distance from the origin at which linear turns logarithmic
	whole    bool
}

func newScale(p param) scale {
	s := scale{min: p.min, max: p.max, origin: max(p.min, min(0, p.max)), unit: 1}
	_, s.whole = p.start.(int64)
	distance := math.Abs(asFloat(p.start) - s.origin)
	reach := float64(openRange * max(distance, 1))
	if math.IsInf(s.min, 0) {
		s.min = max(s.origin-reach, -math.MaxFloat64)
	}
	if math.IsInf(s.max, 0) {
		s.max = min(s.origin+reach, math.MaxFloat64)
	}
	if s.whole {
		const largest = 1 << 62 // which an int64 holds
		s.min, s.max = math.Ceil(max(s.min, -largest)), math.Floor(min(s.max, largest))
		return s
	}
	s.unit = min(0.1, (s.max-s.min)/10)
	if distance > 0 {
		s.unit = min(s.unit, distance)
	}
	return s
}

func (s scale) coordinate(x float64) float64 {
	const largest = 1e300 // keeps the coordinate finite
	return asinh(max(-largest, min((x-s.origin)/s.unit, largest)))
}

// value returns the number at a coordinate, rounded to three significant digits of
// its distance from the origin so that it is short enough to paste.
func (s scale) value(coordinate float64) any {
	distance := float64(s.unit * sinh(coordinate))
	x := s.origin + distance
	if s.whole {
		return int64(max(s.min, min(math.Round(x), s.max)))
	}
	decimals := 2 - decimalExponent(max(math.Abs(distance), s.unit))
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'f', max(decimals, 0), 64), 64)
	return max(s.min, min(x, s.max)) + 0 // adding 0 turns -0 into 0
}

func asFloat(number any) float64 {
	if whole, ok := number.(int64); ok {
		return float64(whole)
	}
	return number.(float64)
}

// decimalExponent returns the power of ten of a positive number's first digit.
func decimalExponent(x float64) int {
	_, digits, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	exponent, _ := strconv.Atoi(digits)
	return exponent
}

func sinh(x float64) float64 { return float64((portable.Exp(x) - portable.Exp(-x)) / 2) }

func cosh(x float64) float64 { return float64((portable.Exp(x) + portable.Exp(-x)) / 2) }

func asinh(x float64) float64 {
	const large = 1e9 // Beyond this, x² + 1 is x², which may overflow.
	size := math.Abs(x)
	hypotenuse := size
	if size < large {
		hypotenuse = math.Sqrt(float64(x*x) + 1)
	}
	return math.Copysign(portable.Log(size+hypotenuse), x)
}
