package circuit

import (
	"slices"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
)

// Stim returns the experiment with the data prepared and read in one basis.
//
// In the basis of the measured operator, observable 0 is the outcome. The survivors of that
// type follow, and the last is the measured operator as read from the data. In the other
// basis, the observables are the survivors of that type, each with its correction.
func (e *Experiment) Stim(basis css.Pauli) []byte {
	w := &writer{Experiment: e, basis: basis, edgeBasis: e.measurement.Type.Opposite()}
	w.describe()
	w.prepareData()
	w.merge()
	w.repeat(e.Rounds-1, w.repeatRound)
	w.split()
	w.readData()
	return w.Bytes()
}

// writer writes the steps of one experiment.
type writer struct {
	*Experiment
	stimText
	// basis is that of the data qubits, and edgeBasis that of the edge qubits.
	basis, edgeBasis css.Pauli
	// last holds the results of the latest round.
	last syndrome
	// readout holds the result of each data or edge qubit, once it is measured.
	readout []result
}

func (w *writer) dataQubits() []int32 { return qubitRange(0, w.old.Qubits()) }
func (w *writer) edgeQubits() []int32 { return qubitRange(w.old.Qubits(), w.merged.Qubits()) }

// isOld reports whether a check of the merged code comes from one of the old code.
func (w *writer) isOld(pauli css.Pauli, row int) bool { return row < len(w.old.Checks(pauli).Rows) }

func (w *writer) describe() {
	m := w.measurement
	w.line("# Measures a logical %v operator of weight %d by lattice surgery, with %s noise.",
		m.Type, len(m.Operator), w.Noise)
	w.line("# The first %d qubits are data, the next %d are edges, and any others are ancillas.",
		w.old.Qubits(), w.merged.Qubits()-w.old.Qubits())
	w.line("# A detector's coordinates are its check's row, its type (0 is X, 1 is Z) and the round.")
}

func (w *writer) prepareData() {
	w.line("\n# Prepare the data in the %v basis, and measure the old checks.", w.basis)
	w.prepare(w.basis, w.ErrorRate, w.dataQubits())
	w.line("TICK")
	w.last = w.measureChecks(w.old)
	for _, row := range nonEmpty(w.old.Code, w.basis) {
		w.detector(w.basis, row, w.last[w.basis][row])
	}
	w.nextRound()
}

// merge writes the first round of the merged code. The edge qubits start in the basis of the
// checks that gain them, so an old check keeps its value and a cycle's check is +1. A vertex
// check is random.
func (w *writer) merge() {
	w.line("\n# Merge: prepare the edges, and measure the merged code's checks.")
	w.prepare(w.edgeBasis, w.ErrorRate, w.edgeQubits())
	w.line("TICK")
	now := w.measureChecks(w.merged)
	var vertexChecks []result
	for _, pauli := range css.Paulis() {
		for _, row := range nonEmpty(w.merged.Code, pauli) {
			switch {
			case w.isOld(pauli, row):
				w.detector(pauli, row, now[pauli][row], w.last[pauli][row])
			case pauli == w.edgeBasis:
				w.detector(pauli, row, now[pauli][row])
			default:
				vertexChecks = append(vertexChecks, now[pauli][row])
			}
		}
	}
	if w.basis == w.measurement.Type {
		w.line("# The outcome is the product of the vertex checks.")
		w.observable(0, vertexChecks)
	}
	w.last = now
	w.nextRound()
}

func (w *writer) repeatRound() {
	now := w.measureChecks(w.merged)
	for _, pauli := range css.Paulis() {
		for _, row := range nonEmpty(w.merged.Code, pauli) {
			w.detector(pauli, row, now[pauli][row], w.last[pauli][row])
		}
	}
	w.last = now
	w.nextRound()
}

// split returns to the old code. A check of the merged code then equals its old part times
// the results of its edges. The vertex checks do not commute with those, and are lost.
func (w *writer) split() {
	w.line("\n# Split: measure the edges, and then the old checks.")
	w.readout = make([]result, w.merged.Qubits())
	w.read(w.edgeBasis, w.edgeQubits())
	now := w.measureChecks(w.old)
	for _, pauli := range css.Paulis() {
		for _, row := range nonEmpty(w.merged.Code, pauli) {
			check := w.merged.Checks(pauli).Rows[row]
			firstEdge, _ := slices.BinarySearch(check, int32(w.old.Qubits()))
			results := append(w.resultsOf(check[firstEdge:]), w.last[pauli][row])
			switch {
			case w.isOld(pauli, row):
				w.detector(pauli, row, append(results, now[pauli][row])...)
			case pauli == w.edgeBasis:
				w.detector(pauli, row, results...)
			}
		}
	}
	w.last = now
	w.nextRound()
}

func (w *writer) readData() {
	w.line("\n# Read the data in the %v basis.", w.basis)
	w.read(w.basis, w.dataQubits())
	for _, row := range nonEmpty(w.old.Code, w.basis) {
		check := w.old.Checks(w.basis).Rows[row]
		w.detector(w.basis, row, append(w.resultsOf(check), w.last[w.basis][row])...)
	}
	m, first := w.measurement, 0
	operators := m.Survivors[w.basis]
	if w.basis == m.Type {
		operators, first = append(slices.Clip(operators), m.Operator), 1
	}
	for i, operator := range operators {
		w.observable(first+i, w.resultsOf(operator))
	}
}

// read measures data or edge qubits, and keeps their results.
func (w *writer) read(basis css.Pauli, qubits []int32) {
	first := w.measure(basis, w.ErrorRate, qubits)
	w.line("TICK")
	for i, q := range qubits {
		w.readout[q] = first + result(i)
	}
}

func (w *writer) resultsOf(qubits []int32) (results []result) {
	for _, q := range qubits {
		results = append(results, w.readout[q])
	}
	return results
}
