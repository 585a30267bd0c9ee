package circuit

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/css/csstest"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
)

func TestAScheduleHasEachGateOnceInTheFewestLayers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		checks := csstest.Code(14).Draw(t, "code").Hz
		s := randomSchedule(checks, rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)))
		met := make([][]int32, len(checks.Rows))
		for _, layer := range s {
			busyChecks, busyQubits := map[int32]bool{}, map[int32]bool{}
			for _, g := range layer {
				busyChecks[g.check], busyQubits[g.qubit] = true, true
				met[g.check] = append(met[g.check], g.qubit)
			}
			if len(busyChecks) < len(layer) || len(busyQubits) < len(layer) {
				t.Fatalf("the layer %v uses a qubit twice", layer)
			}
		}
		most := 0
		for _, list := range slices.Concat(checks.Rows, css.Transpose(checks)) {
			most = max(most, len(list))
		}
		for _, qubits := range met {
			slices.Sort(qubits)
		}
		if len(s) != most || !slices.EqualFunc(met, checks.Rows, slices.Equal) {
			t.Fatalf("the schedule %v is not one of %v in %d layers", s, checks.Rows, most)
		}
	})
}

// fewestFaults lists the errors that one fault gives, then two, and so on, until one is logical.
func fewestFaults(code *css.Code, s schedule) int {
	var single []uint64
	for q := range code.Qubits() {
		single = append(single, 1<<q)
	}
	ahead := make([]uint64, len(code.Hx.Rows))
	for _, g := range slices.Backward(slices.Concat(s...)) {
		ahead[g.check] |= 1 << g.qubit
		single = append(single, ahead[g.check])
	}
	faults, queue := map[uint64]int{0: 0}, []uint64{0}
	for next := 0; next < len(queue); next++ {
		for _, fault := range single {
			sum := queue[next] ^ fault
			if _, seen := faults[sum]; !seen {
				faults[sum], queue = faults[queue[next]]+1, append(queue, sum)
			}
		}
	}
	fewest := 0
	for _, logical := range csstest.Logicals(code, css.X) {
		if fewest == 0 || faults[logical] < fewest {
			fewest = faults[logical]
		}
	}
	return fewest
}

func TestTheLightestFaultEqualsBruteForce(t *testing.T) {
	// In the Steane code, one hook error and one more fault make a logical operator of weight 3.
	var hamming matrixfile.Matrix
	hamming.Columns = 7
	for _, mask := range []uint64{0b1010101, 0b1100110, 0b1111000} {
		hamming.Rows = append(hamming.Rows, csstest.Qubits(mask))
	}
	steane := &css.Code{Hx: hamming, Hz: hamming}
	if _, faults := (scheduleSearch{code: steane}).best(t.Context()); faults != 2 {
		t.Errorf("the Steane code takes %d faults, want 2", faults)
	}
	rapid.Check(t, func(rt *rapid.T) {
		code := csstest.Code(10).Draw(rt, "code")
		s, faults := scheduleSearch{code: code}.best(t.Context())
		if want := fewestFaults(code, s); faults != want {
			rt.Fatalf("found %d faults, want %d", faults, want)
		}
	})
}

// faultsWithAndWithoutChoice counts, over some seeds, the schedules of [[72,12,6]] that fail
// with each number of faults.
func faultsWithAndWithoutChoice(t testing.TB, seeds uint64) (chosen, random [7]int) {
	code, err := css.Bicycle(6, 6, "x^3+y+y^2", "y^3+x+x^2")
	if err != nil {
		t.Fatal(err)
	}
	for seed := range seeds {
		search, rng := scheduleSearch{code: code, seed: seed}, rand.New(rand.NewPCG(seed, 0))
		_, faults := search.best(t.Context())
		chosen[faults]++
		finder := distance.New(search.withHooks(randomSchedule(code.Hx, rng)))
		random[len(finder.Lightest(t.Context(), distance.Search{Rand: rng}).Operator)]++
	}
	return chosen, random
}

func TestTheChoiceAvoidsTheWorstSchedules(t *testing.T) {
	chosen, random := faultsWithAndWithoutChoice(t, 6)
	if random[3] == 0 || chosen[4]+chosen[5]+chosen[6] != 6 {
		t.Errorf("schedules by their lightest fault: %v chosen, %v at random", chosen, random)
	}
}

func BenchmarkChoice(b *testing.B) {
	var chosen, random [7]int
	for b.Loop() {
		chosen, random = faultsWithAndWithoutChoice(b, 100)
	}
	b.ReportMetric(float64(chosen[2]+chosen[3]), "%-below-4-chosen")
	b.ReportMetric(float64(random[2]+random[3]), "%-below-4-random")
}

func TestAHugeCheckIsRefusedOnlyAtCircuitLevel(t *testing.T) {
	const qubits = 10_000
	checks := matrixfile.Matrix{Columns: qubits, Rows: [][]int32{qubitRange(0, qubits)}}
	code := &css.Code{Hx: checks, Hz: checks}
	err := Options{Noise: CircuitLevel}.CheckSize(code)
	if err == nil || !strings.Contains(err.Error(), "10000 layers") {
		t.Errorf("error %v, want one about the layers", err)
	}
	if err := (Options{Noise: Phenomenological}).CheckSize(code); err != nil {
		t.Error(err)
	}
}
