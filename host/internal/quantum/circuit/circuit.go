// Package circuit writes the measurement of a logical operator as a Stim circuit, with
// noise, detectors and observables. It writes text, and simulates nothing.
//
// For an X operator, the experiment has these steps. For a Z operator the types change places.
//
//  1. Prepare the data qubits in one basis, and measure the old code's checks once.
//  2. Merge: prepare the edge qubits in the Z basis.
//  3. Measure the merged code's checks for some rounds. The product of the vertex checks
//     is the outcome.
//  4. Split: measure the edge qubits in the Z basis, and then the old code's checks once.
//  5. Measure the data qubits in the basis in which they were prepared.
package circuit

import (
	"context"
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
)

// Noise is a model of the faults. Under both, a preparation or a measurement is flipped
// with the error rate as its probability.
type Noise string

// The models.
const (
	// CircuitLevel measures each check with an ancilla and CX gates. A gate depolarises its
	// pair at the error rate, and a qubit that waits depolarises at a tenth of it.
	CircuitLevel Noise = "circuit"
	// Phenomenological measures each check in one step, and depolarises every qubit at the
	// error rate before each round.
	Phenomenological Noise = "phenomenological"
)

// Limits on an experiment.
const (
	MaxErrorRate = 0.5
	MaxRounds    = 1_000_000
	// maxQubitLayers limits the qubits × layers of the checks of one type. Every layer names
	// every qubit, so this keeps a circuit to about a gigabyte of text.
	maxQubitLayers = 20_000_000
)

// Options holds the choices of an experiment.
type Options struct {
	Noise Noise `json:"noise"`
	// ErrorRate is the probability of each fault. Zero gives a circuit without noise.
	ErrorRate float64 `json:"error_rate"`
	// Rounds is how often the merged code's checks are measured.
	Rounds int `json:"rounds"`
}

// Check reports an option that is out of range.
func (o Options) Check() error {
	switch {
	case !(o.ErrorRate >= 0 && o.ErrorRate <= MaxErrorRate):
		return fmt.Errorf("the error rate must be from 0 to %v, not %v", MaxErrorRate, o.ErrorRate)
	case o.Rounds > MaxRounds:
		return fmt.Errorf("the rounds must be at most %d, not %d", MaxRounds, o.Rounds)
	}
	return nil
}

// CheckSize reports a code whose circuit would be too large to write.
func (o Options) CheckSize(code *css.Code) error {
	if o.Noise != CircuitLevel {
		return nil
	}
	for _, pauli := range css.Paulis() {
		checks := code.Checks(pauli)
		qubits, layers := checks.Columns+len(checks.Rows), fewestLayers(checks)
		if layers > maxQubitLayers/qubits {
			return fmt.Errorf("the %v checks need %d layers of gates on %d qubits, which is past the limit of "+
				"layers × qubits = %d; try --noise phenomenological", pauli, layers, qubits, maxQubitLayers)
		}
	}
	return nil
}

// Measurement describes the surgery that an experiment carries out.
type Measurement struct {
	Type     css.Pauli
	Operator []int32
	// Merged has the qubits and checks of Old first. Its further checks of the operator's
	// type multiply to the operator.
	Old, Merged *css.Code
	// Survivors holds the merged code's logical operators, by type. The edge qubits of
	// each are its correction.
	Survivors [2][][]int32
}

// Experiment is a measurement with its noise and its schedules.
type Experiment struct {
	Options
	// LightestFault is the size of the smallest set of faults that was found to flip an
	// observable and no detector, within one round of gates. It bounds the circuit's distance
	// from above. It is 0 if there was no search.
	LightestFault int `json:"lightest_fault,omitempty"`

	measurement Measurement
	old, merged scheduledCode
}

// scheduledCode is a code with the order of the gates for its checks of each type. Under
// phenomenological noise there are no gates.
type scheduledCode struct {
	*css.Code
	schedules [2]schedule
}

// New plans an experiment of one round or more. The seed and the effort are those of the
// choice of schedules.
func New(ctx context.Context, m Measurement, o Options, seed uint64, effort int) (*Experiment, error) {
	if err := o.CheckSize(m.Merged); err != nil {
		return nil, err
	}
	e := &Experiment{Options: o, measurement: m, old: scheduledCode{Code: m.Old}, merged: scheduledCode{Code: m.Merged}}
	if o.Noise != CircuitLevel {
		return e, nil
	}
	var faults []int
	for _, pauli := range css.Paulis() {
		// An error that equals the measured operator flips no observable.
		var harmless [][]int32
		if pauli == m.Type {
			harmless = [][]int32{m.Operator}
		}
		for _, code := range []*scheduledCode{&e.old, &e.merged} {
			search := scheduleSearch{code: code.Code, pauli: pauli, harmless: harmless, seed: seed, effort: effort}
			chosen, fault := search.best(ctx)
			code.schedules[pauli] = chosen
			if fault > 0 {
				faults = append(faults, fault)
			}
		}
	}
	if len(faults) > 0 {
		e.LightestFault = slices.Min(faults)
	}
	return e, context.Cause(ctx)
}

// Layers returns the number of layers of CX gates in a round of the merged code.
func (e *Experiment) Layers() int {
	return len(e.merged.schedules[css.X]) + len(e.merged.schedules[css.Z])
}
