package circuit

import (
	"slices"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/internal/gf2"
)

// idleDivisor is how many times less often a waiting qubit fails than a gate does.
const idleDivisor = 10

// syndrome holds the result of each check in one round, by type and row. A check on no
// qubits is not measured, and its entry means nothing.
type syndrome [2][]result

// nonEmpty returns the rows of the checks of one type that act on some qubit.
func nonEmpty(code *css.Code, pauli css.Pauli) (rows []int) {
	for row, qubits := range code.Checks(pauli).Rows {
		if len(qubits) > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

// qubitRange returns the qubits from first up to, but not including, end.
func qubitRange(first, end int) (qubits []int32) {
	for q := first; q < end; q++ {
		qubits = append(qubits, int32(q))
	}
	return qubits
}

// measureChecks measures a code's X checks, and then its Z checks.
func (w *writer) measureChecks(code scheduledCode) (s syndrome) {
	if w.Noise == Phenomenological {
		w.noise("DEPOLARIZE1", w.ErrorRate, qubitRange(0, code.Qubits()))
	}
	for _, pauli := range css.Paulis() {
		if w.Noise == Phenomenological {
			s[pauli] = w.measureDirectly(code, pauli)
		} else {
			s[pauli] = w.measureWithAncillas(code, pauli)
		}
	}
	return s
}

func (w *writer) measureDirectly(code scheduledCode, pauli css.Pauli) []result {
	checks := code.Checks(pauli).Rows
	results := make([]result, len(checks))
	for _, row := range nonEmpty(code.Code, pauli) {
		results[row] = w.measureProduct(pauli, w.ErrorRate, checks[row])
	}
	w.line("TICK")
	return results
}

// ancilla returns the qubit that measures a check. The ancillas of the merged code's X checks
// follow its qubits, and those of its Z checks come last.
func (w *writer) ancilla(pauli css.Pauli, row int32) int32 {
	first := w.merged.Qubits()
	if pauli == css.Z {
		first += len(w.merged.Hx.Rows)
	}
	return int32(first) + row
}

func (w *writer) measureWithAncillas(code scheduledCode, pauli css.Pauli) []result {
	rows := nonEmpty(code.Code, pauli)
	if len(rows) == 0 {
		return nil
	}
	var ancillas []int32
	for _, row := range rows {
		ancillas = append(ancillas, w.ancilla(pauli, int32(row)))
	}
	inUse := slices.Concat(qubitRange(0, code.Qubits()), ancillas)

	w.prepare(pauli, w.ErrorRate, ancillas)
	w.endLayer(inUse, ancillas)
	for _, layer := range code.schedules[pauli] {
		pairs := w.controlsAndTargets(pauli, layer)
		w.apply("CX", pairs)
		w.noise("DEPOLARIZE2", w.ErrorRate, pairs)
		w.endLayer(inUse, pairs)
	}
	first := w.measure(pauli, w.ErrorRate, ancillas)
	w.endLayer(inUse, ancillas)

	results := make([]result, len(code.Checks(pauli).Rows))
	for i, row := range rows {
		results[row] = first + result(i)
	}
	return results
}

// controlsAndTargets lists the qubits of a layer's CX gates. The ancilla of an X check is
// the control, and that of a Z check is the target.
func (w *writer) controlsAndTargets(pauli css.Pauli, layer []gate) (pairs []int32) {
	for _, g := range layer {
		if pauli == css.X {
			pairs = append(pairs, w.ancilla(pauli, g.check), g.qubit)
		} else {
			pairs = append(pairs, g.qubit, w.ancilla(pauli, g.check))
		}
	}
	return pairs
}

// endLayer adds noise to the qubits in use that were not busy. They come in rising order.
func (w *writer) endLayer(inUse, busy []int32) {
	isBusy := gf2.VectorOf(int(inUse[len(inUse)-1])+1, busy)
	w.noise("DEPOLARIZE1", w.ErrorRate/idleDivisor, slices.DeleteFunc(slices.Clone(inUse), isBusy.Has))
	w.line("TICK")
}
