package css

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// maxTerms limits a polynomial, and so the weight of a check. Published codes
// have 2 to 6.
const maxTerms = 100

// Bicycle builds the bivariate bicycle code with Hx = [A|B] and Hz = [Bᵀ|Aᵀ],
// where A and B are polynomials such as "x^3+y+y^2" in the cyclic shifts x of
// order l and y of order m. In each half, qubit im+j stands for x^i y^j.
func Bicycle(l, m int, a, b string) (*Code, error) {
	switch {
	case l < 1 || m < 1:
		return nil, fmt.Errorf("a bivariate bicycle code needs l ≥ 1 and m ≥ 1, not l = %d and m = %d", l, m)
	case 2*float64(l)*float64(m) > MaxQubits:
		return nil, fmt.Errorf("a bivariate bicycle code with l = %d and m = %d is past the limit of %d qubits",
			l, m, MaxQubits)
	}
	t := torus{l, m}
	termsA, err := t.polynomial(a)
	if err != nil {
		return nil, fmt.Errorf("polynomial A = %.80q: %w", a, err)
	}
	termsB, err := t.polynomial(b)
	if err != nil {
		return nil, fmt.Errorf("polynomial B = %.80q: %w", b, err)
	}
	code := &Code{}
	code.Hx.Columns, code.Hx.Rows = 2*l*m, t.checks(termsA, termsB, +1)
	code.Hz.Columns, code.Hz.Rows = 2*l*m, t.checks(termsB, termsA, -1)
	return code, nil
}

// torus holds the orders of x and y.
type torus struct{ l, m int }

// monomial holds the exponents of x and y.
type monomial struct{ x, y int }

// checks returns the rows of [left|right]. A sign of -1 transposes each half.
func (t torus) checks(left, right []monomial, sign int) [][]int32 {
	rows := make([][]int32, t.l*t.m)
	for r := range rows {
		for half, terms := range [][]monomial{left, right} {
			for _, term := range terms {
				i, j := mod(r/t.m+sign*term.x, t.l), mod(r%t.m+sign*term.y, t.m)
				rows[r] = append(rows[r], int32(half*len(rows)+i*t.m+j))
			}
		}
		slices.Sort(rows[r])
	}
	return rows
}

func (t torus) polynomial(text string) ([]monomial, error) {
	written := strings.SplitN(text, "+", maxTerms+1)
	if len(written) > maxTerms {
		return nil, fmt.Errorf("it is past the limit of %d terms", maxTerms)
	}
	var terms []monomial
	for i := range written {
		written[i] = strings.TrimSpace(written[i])
		term, err := t.monomial(written[i])
		if err != nil {
			return nil, err
		}
		if first := slices.Index(terms, term); first >= 0 {
			return nil, fmt.Errorf("the terms %.40q and %.40q cancel, since x^%d = y^%d = 1",
				written[first], written[i], t.l, t.m)
		}
		terms = append(terms, term)
	}
	return terms, nil
}

// factor matches a variable, its power as Python, TeX or print would write it,
// and a sign of multiplication if there is one.
var factor = regexp.MustCompile(`^([xy])\s*` +
	`(?:(?:\^|\*\*)\s*(-?\d+|\{-?\d+\}|\(-?\d+\))|(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))?\s*([*·]?)\s*`)

func (t torus) monomial(text string) (monomial, error) {
	var term monomial
	switch text {
	case "":
		return term, errors.New("a term is missing")
	case "1":
		return term, nil
	}
	for rest := text; rest != ""; {
		match := factor.FindStringSubmatch(rest)
		if match == nil || match[0] == rest && match[4] != "" {
			return term, fmt.Errorf("cannot read the term %.40q: write 1, or powers of x and y such as x^3*y", text)
		}
		power, err := exponent(match[2] + match[3])
		if err != nil {
			return term, fmt.Errorf("an exponent in %.40q is too large", text)
		}
		if match[1] == "x" {
			term.x = mod(term.x+power%t.l, t.l)
		} else {
			term.y = mod(term.y+power%t.m, t.m)
		}
		rest = rest[len(match[0]):]
	}
	return term, nil
}

func exponent(text string) (int, error) {
	if text == "" {
		return 1, nil
	}
	return strconv.Atoi(strings.Map(func(r rune) rune {
		if i := slices.Index([]rune("⁻⁰¹²³⁴⁵⁶⁷⁸⁹"), r); i >= 0 {
			return rune("-0123456789"[i])
		}
		return r
	}, strings.Trim(text, "{}()")))
}
