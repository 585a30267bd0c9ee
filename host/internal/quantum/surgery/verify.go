package surgery

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
)

// verify checks that a merged code measures the plan's operator and nothing
// else. It reads only the matrices, not the graph that they were made from.
func (p *Plan) verify(merged *css.Code) error {
	if err := merged.Commute(); err != nil {
		return err
	}
	vertexChecks := merged.Checks(p.pauli).Rows[len(p.code.Checks(p.pauli).Rows):]
	differs := make([]bool, merged.Qubits())
	for _, q := range slices.Concat(slices.Concat(vertexChecks...), p.operator) {
		differs[q] = !differs[q]
	}
	if q := slices.Index(differs, true); q >= 0 {
		return fmt.Errorf("the product of the vertex checks differs from the operator on qubit %d", q)
	}
	if k := merged.LogicalQubits(); k != p.LogicalQubits-1 {
		return fmt.Errorf("it has %d logical qubits, but the code had %d and exactly one must go", k, p.LogicalQubits)
	}
	return nil
}
