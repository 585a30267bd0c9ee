package formats

import (
	"errors"
	"fmt"
)

// Matrix is a binary matrix.
type Matrix struct {
	Columns int
	// Rows holds, for each row, the columns of its ones in increasing order.
	Rows [][]int32
}

// ReadMatrix returns the binary matrix in a file: dense text or CSV, .npy, SciPy's
// sparse .npz, MatrixMarket or alist. A vector is one row. An entry other than 0
// or 1 is an error, and is not taken modulo 2.
func ReadMatrix(path string) (Matrix, error) {
	data, err := load(path, nil, maxFileBytes)
	if err != nil {
		return Matrix{}, inFile(path, err)
	}
	m, err := parseBinaryMatrix(path, data)
	if err != nil {
		return Matrix{}, inFile(path, err)
	}
	return m, nil
}

func parseBinaryMatrix(path, data string) (Matrix, error) {
	m, err := parseMatrix(path, data)
	if err != nil {
		return Matrix{}, err
	}
	m.normalise()
	binary := Matrix{m.columns, make([][]int32, m.rows)}
	for _, e := range m.entries {
		if e.value != 1 {
			err := fmt.Errorf("row %d, column %d (counting from 0) is %v, but entries must be 0 or 1; reduce the matrix modulo 2 if that is meant", e.row, e.column, e.value)
			if m.lines != nil {
				err = atLine(m.lines[e.row], err)
			}
			return Matrix{}, err
		}
		binary.Rows[e.row] = append(binary.Rows[e.row], e.column)
	}
	return binary, nil
}

func parseMatrix(path, data string) (*sparse, error) {
	if isNumPy(data) {
		return parseNumPy(data)
	}
	text, _, err := decodeData(data)
	switch {
	case err != nil:
		return nil, err
	case skipComments(text) == "":
		return nil, errors.New("it holds no matrix: it is empty, or has only comments")
	case hasMatrixMarketBanner(text):
		return parseMatrixMarket(text)
	case opensAlist(text) || extension(path) == ".alist":
		return parseAlist(text)
	}
	t, err := newDenseTable(text)
	if err != nil {
		return nil, err
	}
	m, _, err := t.dense(t.findFrame())
	if err == nil && m.columns == 1 {
		m.transpose() // np.savetxt writes a vector as a column
	}
	return m, err
}
