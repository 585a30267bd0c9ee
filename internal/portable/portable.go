// Package portable has the functions of package math that decide results, with the same bits
// on every processor.
//
// Addition, subtraction, multiplication, division and the square root are exact in that sense.
// Two things in Go are not. The compiler may fuse x*y + z into one instruction, which rounds
// once and not twice, unless the product is written as float64(x*y). And math.Exp, math.Log
// and the functions built on them have code of their own for some processors. A test looks
// through the compiled program for both.
//
// Exp and Log are right to within a few units in the last place.
package portable

import (
	"math"
	"math/rand/v2"
)

// ln 2 in two parts. The first has so few bits that its product with any exponent is exact.
const (
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

// Exp returns e^x.
func Exp(x float64) float64 {
	const beyondRange, terms = 800, 14
	if math.IsNaN(x) {
		return x
	}
	x = max(-beyondRange, min(x, beyondRange))
	// e^x is 2^k × e^r, where r is so small that its series converges quickly.
	k := math.Round(x / math.Ln2)
	r := x - float64(k*ln2High) - float64(k*ln2Low)
	sum := 1.0
	for n := float64(terms); n > 0; n-- {
		sum = 1 + float64(sum*r)/n
	}
	return math.Ldexp(sum, int(k))
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	exponent, rest := split(x)
	return float64(exponent*ln2High) + (rest + float64(exponent*ln2Low))
}

// Log2 returns the binary logarithm of x. It is exact for a power of two.
func Log2(x float64) float64 {
	exponent, rest := split(x)
	return exponent + rest/math.Ln2
}

// split writes x as 2^exponent × f, with f near 1, and returns the logarithm of f.
func split(x float64) (exponent, logOfRest float64) {
	const lastPower = 23
	switch {
	case x == 0:
		return 0, math.Inf(-1)
	case x < 0:
		return 0, math.NaN()
	case math.IsNaN(x) || math.IsInf(x, 1):
		return 0, x
	}
	f, e := math.Frexp(x)
	if f < math.Sqrt2/2 {
		f, e = f+f, e-1
	}
	// log f = 2 (s + s³/3 + s⁵/5 + ...)
	s := (f - 1) / (f + 1)
	sum := 0.0
	for power := float64(lastPower); power > 0; power -= 2 {
		sum = 1/power + float64(sum*s*s)
	}
	return float64(e), float64(2 * s * sum)
}

// Pow returns x^y for a positive x.
func Pow(x, y float64) float64 { return Exp(float64(y * Log(x))) }

// Normal draws from the standard normal distribution, by Marsaglia's polar method.
func Normal(random *rand.Rand) float64 {
	for {
		x, y := float64(2*Uniform(random))-1, float64(2*Uniform(random))-1
		if square := float64(x*x) + float64(y*y); square > 0 && square < 1 {
			return float64(x * math.Sqrt(-2*Log(square)/square))
		}
	}
}

// Uniform is random.Float64, in a form that the compiler does not fuse with what follows.
func Uniform(random *rand.Rand) float64 { return float64(random.Float64()) }

// Rounded keeps about nine digits of a number that a library has computed with package math. That
// hides the difference between two processors, except in about one number in a million.
func Rounded(x float64) float64 {
	const bits = 30
	fraction, exponent := math.Frexp(x)
	return math.Ldexp(math.Round(math.Ldexp(fraction, bits)), exponent-bits)
}
