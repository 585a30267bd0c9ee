package css

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// fromJSON reads checks that each list their qubits, counting from 0.
func fromJSON(data string) (code *Code, notes []string, err error) {
	text, _, err := scan.DecodeData(data)
	if err != nil || !strings.HasPrefix(scan.SkipComments(text), "{") {
		return nil, nil, errNoCode
	}
	root, err := literal.Parse(text)
	if err != nil {
		return nil, nil, err
	}
	fields, err := root.Lookup("n", "k", "checks")
	if err != nil {
		return nil, nil, err
	}
	code, err = readChecks(fields[0], fields[2])
	if err != nil {
		return nil, nil, err
	}
	if stated, ok := scan.WholeNumber(fields[1].Text()); ok {
		if k := code.LogicalQubits(); int64(k) != stated {
			notes = append(notes, fmt.Sprintf("it states k = %d, but its checks give k = %d", stated, k))
		}
	}
	// A code is whole without its witnesses, so a wrong one is no reason to refuse it.
	for _, p := range Paulis() {
		code.Witnesses[p], err = code.readWitness(root, p)
		if err != nil {
			notes = append(notes, fmt.Sprintf("distance.%v.witness is not used: %v", p, err))
		}
	}
	return code, notes, nil
}

// readChecks returns the code of the fields "n" and "checks".
func readChecks(qubits, checks literal.Value) (*Code, error) {
	lists, err := checks.Lookup("X", "Z", "S")
	if !qubits.Present() || err != nil {
		return nil, errNoCode
	}
	if lists[2].Present() {
		return nil, errors.New(`its checks "S" are those of a stabiliser code that is not CSS; only CSS codes can be used`)
	}
	n, ok := scan.WholeNumber(qubits.Text())
	if !ok || n < 1 || n > MaxQubits {
		return nil, qubits.Errorf("n is %s, but must be a number of qubits from 1 to the limit of %d",
			scan.Quote(qubits.Text()), MaxQubits)
	}
	var matrices [2]matrixfile.Matrix
	for _, p := range Paulis() {
		if !lists[p].Present() {
			return nil, checks.Errorf(`"checks" has no "%v"`, p)
		}
		matrices[p].Columns = int(n)
		err := lists[p].Each(func(_ string, check literal.Value) error {
			row, err := readSupport(check, "check", n)
			matrices[p].Rows = append(matrices[p].Rows, row)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return checked(matrices[X], matrices[Z], sources{X: "checks.X", Z: "checks.Z"})
}

// readWitness returns the logical operator at distance.X.witness or distance.Z.witness, or
// nil if the file has none.
func (c *Code) readWitness(root literal.Value, p Pauli) ([]int32, error) {
	list, found := nested(root, "distance", p.String(), "witness")
	if !found {
		return nil, nil
	}
	witness, err := readSupport(list, "witness", int64(c.Qubits()))
	if err != nil {
		return nil, err
	}
	operators := [][]int32{witness}
	if _, check, found := anticommuting(operators, c.Checks(p.Opposite())); found {
		return nil, fmt.Errorf("it does not commute with row %d of checks.%v (rows count from 0)", check, p.Opposite())
	}
	if len(c.Independent(p, operators)) == 0 {
		return nil, errors.New("it is a stabiliser, not a logical operator")
	}
	return witness, nil
}

// nested returns the value at a path of keys, if there is one and it is not null.
func nested(value literal.Value, keys ...string) (_ literal.Value, found bool) {
	for _, key := range keys {
		fields, err := value.Lookup(key)
		if err != nil || fields[0].IsNull() {
			return value, false
		}
		value = fields[0]
	}
	return value, true
}

// readSupport reads a list of some of n qubits, and sorts it. Messages call it what.
func readSupport(list literal.Value, what string, n int64) (qubits []int32, err error) {
	err = list.Each(func(_ string, item literal.Value) error {
		qubit, ok := scan.WholeNumber(item.Text())
		if !ok || qubit < 0 || qubit >= n {
			return item.Errorf("qubit %s is not a number from 0 to %d", scan.Quote(item.Text()), n-1)
		}
		qubits = append(qubits, int32(qubit))
		return nil
	})
	if err != nil {
		return nil, err
	}
	slices.Sort(qubits)
	distinct := slices.Compact(qubits)
	if len(distinct) < len(qubits) {
		return nil, list.Errorf("the %s names a qubit twice; a %[1]s is the list of its qubits, not a row of 0 and 1", what)
	}
	return qubits, nil
}
