package distance

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os/exec"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/internal/testenv"
)

func BenchmarkLightest(b *testing.B) {
	for _, code := range []*css.Code{
		bicycle(b, 12, 6, "x^3+y+y^2"), bicycle(b, 12, 12, "x^3+y^2+y^7"), bicycle(b, 24, 24, "x^3+y+y^2"),
		bicycle(b, 72, 72, "x^3+y+y^2"), bicycle(b, 216, 216, "x^3+y+y^2"),
	} {
		b.Run(fmt.Sprint(code.Qubits()), func(b *testing.B) {
			f := New(code)
			var bound Bound
			for b.Loop() {
				bound = f.Lightest(b.Context(), seeded(css.X))
			}
			b.ReportMetric(float64(len(bound.Operator)), "weight")
			b.ReportMetric(float64(bound.Trials*b.N)/b.Elapsed().Seconds(), "trials/s")
		})
	}
}

// referenceRate prints the trials a second that the NumPy reference makes on a code.
const referenceRate = `
import json, runpy, sys, time, numpy as np
reference, code = runpy.run_path(sys.argv[1]), json.load(sys.stdin)
def dense(m): return np.array([np.bincount(row, minlength=m["Columns"]) for row in m["Rows"]], np.uint8)
hx, hz = dense(code["Hx"]), dense(code["Hz"])
duals, start = reference["logicals"](hx, hz), time.perf_counter()
reference["lightest"](hz, duals, 2000, np.random.default_rng(0))
print(2000 / (time.perf_counter() - start))
`

// BenchmarkAgainstNumPy compares with a search whose trials are the same as ours.
func BenchmarkAgainstNumPy(b *testing.B) {
	script, python := testenv.Shared(b, "distance.py"), testenv.Python(b, "numpy")
	for _, code := range []*css.Code{bicycle(b, 12, 6, "x^3+y+y^2"), bicycle(b, 12, 12, "x^3+y^2+y^7")} {
		b.Run(fmt.Sprint(code.Qubits()), func(b *testing.B) {
			input, err := json.Marshal(code)
			if err != nil {
				b.Fatal(err)
			}
			cmd := exec.CommandContext(b.Context(), python, "-c", referenceRate, script)
			cmd.Stdin = bytes.NewReader(input)
			output, err := cmd.CombinedOutput()
			var theirs float64
			if _, scanErr := fmt.Sscan(string(output), &theirs); err != nil || scanErr != nil {
				b.Fatalf("%v: %s", err, output)
			}
			f, trials := New(code), 0
			for b.Loop() {
				trials += f.Lightest(b.Context(), seeded(css.X)).Trials
			}
			b.ReportMetric(float64(trials)/b.Elapsed().Seconds()/theirs, "x-numpy")
		})
	}
}
