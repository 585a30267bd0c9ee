package circuit

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
)

// A result is the number of a measurement, in the order in which they are written. The body
// of a REPEAT block counts once. That is sound, since Stim counts back from the latest
// measurement, and no instruction refers past the last pass through a block.
type result int

// stimText writes instructions in Stim's format.
type stimText struct {
	bytes.Buffer
	indent  string
	results result // so far
}

func (t *stimText) line(format string, args ...any) {
	t.WriteString(t.indent)
	fmt.Fprintf(&t.Buffer, format, args...)
	t.WriteByte('\n')
}

// apply writes an instruction on some qubits, unless there are none.
func (t *stimText) apply(name string, qubits []int32) {
	if len(qubits) > 0 {
		t.line("%s %s", name, strings.Trim(fmt.Sprint(qubits), "[]"))
	}
}

// noise writes a noise channel, unless its probability is zero.
func (t *stimText) noise(name string, probability float64, qubits []int32) {
	if probability > 0 {
		t.apply(withProbability(name, probability), qubits)
	}
}

// withProbability rounds to 12 digits, so that a tenth of 0.003 reads as 0.0003.
func withProbability(name string, probability float64) string {
	if probability == 0 {
		return name
	}
	return fmt.Sprintf("%s(%.12g)", name, probability)
}

// prepare resets qubits in a basis, and flips each with a probability.
func (t *stimText) prepare(basis css.Pauli, flip float64, qubits []int32) {
	t.apply([...]string{css.X: "RX", css.Z: "R"}[basis], qubits)
	t.noise(basis.Opposite().String()+"_ERROR", flip, qubits)
}

// measure measures qubits in a basis, and returns the result of the first. The others follow.
func (t *stimText) measure(basis css.Pauli, flip float64, qubits []int32) (first result) {
	first = t.results
	t.apply(withProbability([...]string{css.X: "MX", css.Z: "M"}[basis], flip), qubits)
	t.results += result(len(qubits))
	return first
}

// measureProduct measures an operator of one type in a single step.
func (t *stimText) measureProduct(pauli css.Pauli, flip float64, qubits []int32) result {
	factors := make([]string, len(qubits))
	for i, q := range qubits {
		factors[i] = fmt.Sprintf("%v%d", pauli, q)
	}
	t.line("%s %s", withProbability("MPP", flip), strings.Join(factors, "*"))
	t.results++
	return t.results - 1
}

// detector declares that the parity of some results is fixed. Its coordinates are the check's
// row, its type (0 for X and 1 for Z), and the round, which nextRound advances.
func (t *stimText) detector(pauli css.Pauli, row int, results ...result) {
	t.line("DETECTOR(%d, %d, 0)%s", row, pauli, t.lookBack(results))
}

func (t *stimText) nextRound() { t.line("SHIFT_COORDS(0, 0, 1)") }

func (t *stimText) observable(index int, results []result) {
	t.line("OBSERVABLE_INCLUDE(%d)%s", index, t.lookBack(results))
}

func (t *stimText) lookBack(results []result) string {
	var targets strings.Builder
	for _, r := range results {
		fmt.Fprintf(&targets, " rec[%d]", r-t.results)
	}
	return targets.String()
}

// repeat writes a block that runs some number of times, unless that is zero.
func (t *stimText) repeat(times int, body func()) {
	if times == 0 {
		return
	}
	t.line("REPEAT %d {", times)
	t.indent = "    "
	body()
	t.indent = ""
	t.line("}")
}
