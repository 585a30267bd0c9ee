// Package matrixfile reads matrices from text, NumPy, MatrixMarket and alist files, and
// writes MatrixMarket.
package matrixfile

import (
	"errors"
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// Matrix is a binary matrix.
type Matrix struct {
	Columns int
	// Rows holds, for each row, the columns of its ones in increasing order.
	Rows [][]int32
}

// Read returns the binary matrix in a file: dense text or CSV, .npy, SciPy's
// sparse .npz, MatrixMarket or alist. A vector is one row. An entry other than 0
// or 1 is an error, and is not taken modulo 2.
func Read(path string) (Matrix, error) {
	readings, err := Readings(path)
	if err != nil {
		return Matrix{}, err
	}
	return readings[0], nil
}

// Readings returns what [Read] does, followed for an alist by its transpose. Programs
// disagree on whether an alist has its columns or its rows first.
func Readings(path string) ([]Matrix, error) {
	data, err := scan.Load(path, nil, scan.MaxFileBytes)
	if err != nil {
		return nil, scan.InFile(path, err)
	}
	readings, err := parseReadings(path, data)
	if err != nil {
		return nil, scan.InFile(path, err)
	}
	return readings, nil
}

func parseReadings(path, data string) ([]Matrix, error) {
	m, err := parseMatrix(path, data)
	if err != nil {
		return nil, err
	}
	first, err := m.binary()
	if err != nil || !m.eitherWay {
		return []Matrix{first}, err
	}
	m.transpose()
	second, err := m.binary()
	return []Matrix{first, second}, err
}

// ErrComplex refuses a complex MatrixMarket matrix where a binary one is needed.
var ErrComplex = errors.New("it is a complex MatrixMarket matrix, which holds a stabiliser code that is not CSS; only CSS codes can be used")

func (m *Sparse) binary() (Matrix, error) {
	if m.complex {
		return Matrix{}, ErrComplex
	}
	m.Normalise()
	binary := Matrix{m.Columns, make([][]int32, m.Rows)}
	for _, e := range m.Entries {
		if e.Value != 1 {
			err := fmt.Errorf("row %d, column %d (counting from 0) is %v, but entries must be 0 or 1; reduce the matrix modulo 2 if that is meant", e.Row, e.Column, e.Value)
			if m.lines != nil {
				err = scan.AtLine(m.lines[e.Row], err)
			}
			return Matrix{}, err
		}
		binary.Rows[e.Row] = append(binary.Rows[e.Row], e.Column)
	}
	return binary, nil
}

func parseMatrix(path, data string) (*Sparse, error) {
	if IsNumPy(data) {
		return ParseNumPy(data)
	}
	text, _, err := scan.DecodeData(data)
	switch {
	case err != nil:
		return nil, err
	case scan.SkipComments(text) == "":
		return nil, errors.New("it holds no matrix: it is empty, or has only comments")
	case HasMatrixMarketBanner(text):
		m, _, err := ParseMatrixMarket(text)
		return m, err
	case opensAlist(text) || scan.Extension(path) == ".alist":
		return parseAlist(text)
	}
	t, err := NewDense(text)
	if err != nil {
		return nil, err
	}
	m, _, err := t.Matrix()
	if err == nil && m.Columns == 1 {
		m.transpose() // np.savetxt writes a vector as a column
	}
	return m, err
}
