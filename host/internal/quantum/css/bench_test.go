package css_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
)

// randomChecks returns a classical code with 3 checks on each bit.
func randomChecks(bits int) matrixfile.Matrix {
	rng := rand.New(rand.NewPCG(1, 2))
	h := matrixfile.Matrix{Columns: bits, Rows: make([][]int32, bits*3/4)}
	for bit := range int32(bits) {
		for _, check := range rng.Perm(len(h.Rows))[:3] {
			h.Rows[check] = append(h.Rows[check], bit)
		}
	}
	return h
}

func BenchmarkOperators(b *testing.B) {
	for _, c := range []struct {
		family string
		code   *css.Code
	}{
		{"bicycle", must(css.Named("gross"))},
		{"bicycle", must(css.Bicycle(72, 72, "x^3+y+y^2", "y^3+x+x^2"))},
		{"bicycle", must(css.Bicycle(156, 156, "x^3+y+y^2", "y^3+x+x^2"))},
		{"product", product(randomChecks(80))},
		{"product", product(randomChecks(176))},
	} {
		b.Run(fmt.Sprint(c.family, "-", c.code.Qubits()), func(b *testing.B) {
			var operators [][]int32
			for b.Loop() {
				var err error
				operators, _, err = c.code.Operators(css.X)
				if err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(len(operators[0])), "lightest")
			b.ReportMetric(float64(len(operators[len(operators)-1])), "heaviest")
		})
	}
}
