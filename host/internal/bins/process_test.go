package bins

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func paperK(m int) int { return 2 * int(math.Ceil(math.Log2(2*float64(m)/3))) }

// naive1 is the paper's Process 1, line by line.
func naive1(total, minBins int, choose func(k, m int) []int) outcome {
	var out outcome
	loads := make([]int, total)
	for m := total; m > minBins; m -= 3 {
		slices.Sort(loads)
		for _, i := range append([]int{m - 1, m - 2, m - 3}, choose(paperK(m)-3, m-3)...) {
			loads[i]++
		}
		out.peak = max(out.peak, slices.Max(loads))
		slices.Sort(loads)
		loads = loads[:m-3]
	}
	out.surviving = slices.Max(loads)
	return out
}

// naive2 is the paper's Process 2, line by line.
func naive2(total, minBins int, c float64, choose func(k, m int) []int) outcome {
	var out outcome
	loads := make([]int, total)
	for m, j := total, 1.0; m > minBins; j++ {
		e, k, before := epoch{bins: m}, paperK(m), slices.Clone(loads)
		for float64(m) > float64(total)/math.Pow(2, j) {
			for _, i := range choose(k, len(loads)) {
				loads[i]++
			}
			m -= 3
			e.rounds++
		}
		for i := range loads {
			if float64(loads[i]-before[i]) <= c*float64(k)/6 {
				e.bad++
			}
		}
		out.peak, out.epochs = max(out.peak, slices.Max(loads)), append(out.epochs, e)
		slices.Sort(loads)
		loads = loads[:len(loads)-(e.bins-m)]
	}
	out.surviving = slices.Max(loads)
	return out
}

func TestProcessesMatchThePseudocodeOnTheSameDraws(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		minBins := rapid.IntRange(LeastMinBins, 20).Draw(rt, "minBins")
		m := rapid.IntRange(minBins+1, 700).Draw(rt, "m")
		seed := rapid.Uint64().Draw(rt, "seed")
		// At these sizes only a c past the theorem's range lets a bad bin gain a ball.
		c := rapid.Float64Range(0.01, 0.9).Draw(rt, "c")
		same := func(name string, got outcome, err error, want outcome) {
			if diff := cmp.Diff(want, got, cmp.AllowUnexported(outcome{}, epoch{})); err != nil || diff != "" {
				rt.Fatalf("%s: error %v, (-naive +fast):\n%s", name, err, diff)
			}
		}
		got, err := process1(t.Context(), m, minBins, seeded(seed))
		same("Process 1", got, err, naive1(m, minBins, newSampler(m, seeded(seed)).distinct))
		got, err = process2(t.Context(), m, minBins, c, seeded(seed))
		same("Process 2", got, err, naive2(m, minBins, c, newSampler(m, seeded(seed)).distinct))
	})
}

func TestMeansMatchANaiveSimulationWithItsOwnDraws(t *testing.T) {
	const m, trials = 200, 1000
	s := run(t, Config{Sizes: []int{m}, Trials: trials, MinBins: 3, C: 0.1, Seed: 1})
	rng := seeded(2)
	shuffle := func(k, m int) []int { return rng.Perm(m)[:k] }
	var peak1, left1, peak2, left2 []float64
	for range trials {
		first, second := naive1(m, 3, shuffle), naive2(m, 3, 0.1, shuffle)
		peak1, left1 = append(peak1, float64(first.peak)), append(left1, float64(first.surviving))
		peak2, left2 = append(peak2, float64(second.peak)), append(left2, float64(second.surviving))
	}
	naiveOf := map[*Curve][]float64{&s.Process1: peak1, &s.Survivors1: left1, &s.Process2: peak2, &s.Survivors2: left2}
	for curve, naive := range naiveOf {
		want, sd := stat.MeanStdDev(naive, nil)
		if got := curve.Points[0].Mean; math.Abs(got-want) > 4*sd*math.Sqrt(2.0/trials) {
			t.Errorf("%s: mean %.3f, but the naive simulation gives %.3f", curve.Name, got, want)
		}
	}
}

func TestCycleLengthIsThePapersK(t *testing.T) {
	for m := 4; m < 1<<16; m++ {
		if k := cycleLength(m); k != paperK(m) || k < removedPerRound || k > m {
			t.Fatalf("k is %d for %d bins; want %d, from 3 to m", k, m, paperK(m))
		}
	}
}

func TestSamplerDrawsEverySetEquallyOften(t *testing.T) {
	const sets, each = 20, 2000 // 6 choose 3
	random, counts := newSampler(6, seeded(1)), map[[3]int]float64{}
	for range sets * each {
		counts[[3]int(slices.Sorted(slices.Values(random.distinct(3, 6))))]++
	}
	if len(counts) != sets {
		t.Fatalf("drew %d different sets, want %d", len(counts), sets)
	}
	for set, n := range counts {
		if math.Abs(n-each) > 4*math.Sqrt(each) {
			t.Errorf("drew %v %v times, want about %d", set, n, each)
		}
	}
}

func BenchmarkMillionBins(b *testing.B) {
	b.Run("Process1", func(b *testing.B) {
		for b.Loop() {
			if _, err := process1(b.Context(), 1<<20, 3, seeded(1)); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("Process2", func(b *testing.B) {
		for b.Loop() {
			if _, err := process2(b.Context(), 1<<20, 3, 0.1, seeded(1)); err != nil {
				b.Fatal(err)
			}
		}
	})
}
