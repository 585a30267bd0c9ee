package portable_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/cyclebasis/tournament/internal/portable"
)

func TestTheFunctionsAgreeWithPackageMath(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100_000 {
		x := math.Ldexp(random.Float64()-0.5, random.IntN(30)-19)
		positive := math.Ldexp(0.5+random.Float64(), random.IntN(200)-100)
		for name, pair := range map[string][2]float64{
			"Exp":  {portable.Exp(x), math.Exp(x)},
			"Log":  {portable.Log(positive), math.Log(positive)},
			"Log2": {portable.Log2(positive), math.Log(positive) / math.Ln2},
		} {
			if got, want := pair[0], pair[1]; math.Abs(got-want) > 1e-15*math.Abs(want) {
				t.Fatalf("%s at %v or %v is %v, want %v", name, x, positive, got, want)
			}
		}
	}
}

func TestSpecialValues(t *testing.T) {
	infinity := math.Inf(1)
	for i, c := range [][2]float64{
		{portable.Exp(0), 1}, {portable.Exp(1e9), infinity}, {portable.Exp(-infinity), 0},
		{portable.Log(1), 0}, {portable.Log(0), -infinity}, {portable.Log(infinity), infinity},
		{portable.Log2(1 << 20), 20}, {portable.Pow(7, 0), 1},
		{portable.Rounded(0.75), 0.75}, {portable.Rounded(1 + 1e-12), 1},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d gives %v, want %v", i, c[0], c[1])
		}
	}
	if !math.IsNaN(portable.Log(-1)) || !math.IsNaN(portable.Exp(math.NaN())) {
		t.Error("a value that does not exist is not NaN")
	}
}

func TestNormalHasTheRightTails(t *testing.T) {
	const draws = 200_000
	random, above := rand.New(rand.NewPCG(3, 4)), 0
	for range draws {
		if portable.Normal(random) > 1.6449 {
			above++
		}
	}
	if share := float64(above) / draws; math.Abs(share-0.05) > 0.002 {
		t.Errorf("%v of the draws are above the 95th percentile", share)
	}
}
