package css

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/host/internal/input/suggest"
)

// Open returns a published code by its name, or else the code in one file: JSON in the form
// of the qLDPC challenge, or an .npz archive of hx, hz and perhaps lx and lz.
func Open(nameOrPath string) (code *Code, notes []string, err error) {
	if slices.Contains(Names(), nameOrPath) {
		code, err = Named(nameOrPath)
		return code, nil, err
	}
	data, err := scan.Load(nameOrPath, nil, scan.MaxFileBytes)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil, fmt.Errorf("%s is neither a file nor a published code; the nearest of those is %q, among %s",
			scan.FileName(nameOrPath), suggest.Nearest(nameOrPath, Names()), strings.Join(Names(), ", "))
	case err != nil:
	case matrixfile.IsNumPy(data) && strings.HasPrefix(data, scan.ZipMagic):
		code, notes, err = fromArchive(data)
	default:
		code, notes, err = fromJSON(data)
	}
	if errors.Is(err, errNoCode) {
		if _, asMatrix := matrixfile.Read(nameOrPath); errors.Is(asMatrix, matrixfile.ErrComplex) {
			err = matrixfile.ErrComplex
		}
	}
	if err != nil {
		return nil, nil, scan.InFile(nameOrPath, err)
	}
	for i, note := range notes {
		notes[i] = scan.FileName(nameOrPath) + ": " + note
	}
	return code, notes, nil
}

var errNoCode = errors.New(`a code in one file is JSON with "n" and "checks": {"X": ..., "Z": ...}, or an .npz archive of hx and hz; ` +
	"give separate matrices as --hx and --hz (hx and hz in a suite)")

func fromArchive(data string) (code *Code, notes []string, err error) {
	archive, found := matrixfile.Unzip(data), map[string]*matrixfile.Matrix{}
	all := scan.Quote(strings.Join(archive.Names(), ", "))
	for i, name := range []string{"hx", "hz", "lx", "lz"} {
		if found[name], err = archive.Take(name); err != nil {
			return nil, nil, err
		}
		if i < 2 && found[name] == nil {
			return nil, nil, fmt.Errorf("it has no array %s, but %s; %w", name, all, errNoCode)
		}
	}
	if others := archive.Names(); len(others) > 0 {
		notes = append(notes, "the arrays "+scan.Quote(strings.Join(others, ", "))+" are not used")
	}
	from := sources{X: "hx", Z: "hz"}
	code, err = checked(*found["hx"], *found["hz"], from)
	for p, name := range []string{X: "lx", Z: "lz"} {
		if err == nil && found[name] != nil && len(found[name].Rows) > 0 {
			code, err = code.withOperators(*found[name], name, Pauli(p), from)
		}
	}
	return code, notes, err
}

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
	lists, err := fields[2].Lookup("X", "Z", "S")
	if !fields[0].Present() || err != nil {
		return nil, nil, errNoCode
	}
	if lists[2].Present() {
		return nil, nil, errors.New(`its checks "S" are those of a stabiliser code that is not CSS; only CSS codes can be used`)
	}
	n, ok := scan.WholeNumber(fields[0].Text())
	if !ok || n < 1 || n > MaxQubits {
		return nil, nil, fields[0].Errorf("n is %s, but must be a number of qubits from 1 to the limit of %d", scan.Quote(fields[0].Text()), MaxQubits)
	}
	var checks [2]matrixfile.Matrix
	for p := range checks {
		if !lists[p].Present() {
			return nil, nil, fields[2].Errorf(`"checks" has no "%v"`, Pauli(p))
		}
		if checks[p], err = supports(lists[p], n); err != nil {
			return nil, nil, err
		}
	}
	if code, err = checked(checks[X], checks[Z], sources{X: "checks.X", Z: "checks.Z"}); err != nil {
		return nil, nil, err
	}
	if stated, ok := scan.WholeNumber(fields[1].Text()); ok {
		if k := code.LogicalQubits(); int64(k) != stated {
			notes = append(notes, fmt.Sprintf("it states k = %d, but its checks give k = %d", stated, k))
		}
	}
	return code, notes, nil
}

// supports reads a list of checks on n qubits.
func supports(list literal.Value, n int64) (matrixfile.Matrix, error) {
	m := matrixfile.Matrix{Columns: int(n)}
	err := list.Each(func(_ string, check literal.Value) error {
		var row []int32
		err := check.Each(func(_ string, item literal.Value) error {
			qubit, ok := scan.WholeNumber(item.Text())
			if !ok || qubit < 0 || qubit >= n {
				return item.Errorf("qubit %s is not a number from 0 to %d", scan.Quote(item.Text()), n-1)
			}
			row = append(row, int32(qubit))
			return nil
		})
		slices.Sort(row)
		if err == nil && len(slices.Compact(row)) < len(row) {
			return check.Errorf("the check names a qubit twice; a check is the list of its qubits, not a row of 0 and 1")
		}
		m.Rows = append(m.Rows, row)
		return err
	})
	return m, err
}
