package matrixfile

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// archive holds the arrays of an .npz file by name.
type archive map[string]*Array

// parseNPZ reads what scipy.sparse.save_npz writes, or an archive of one array.
func parseNPZ(data string) (*Sparse, error) {
	arrays, size, err := unzipArrays(data, nil)
	if err != nil {
		return nil, err
	}
	names := slices.Sorted(maps.Keys(arrays))
	switch {
	case arrays["format"] != nil && arrays["shape"] != nil && arrays["data"] != nil:
		return arrays.sparse(size)
	case len(names) == 1:
		return arrays[names[0]].matrix()
	}
	return nil, fmt.Errorf("it holds the arrays %s; save the one that is meant by itself, with numpy.save, or give a whole code as --code (code in a suite)", scan.Quote(strings.Join(names, ", ")))
}

// Arrays returns the binary matrices that an .npz file holds under the given names, in
// which case and underscores do not count. A sparse matrix hx may be stored in parts, as
// hx_data, hx_indices and so on. It also returns the names of the file's other arrays.
func Arrays(data string, names ...string) (found map[string]Matrix, others []string, err error) {
	found, used := map[string]Matrix{}, map[string]bool{}
	for _, name := range names {
		parts, size, err := unzipArrays(data, func(member string) string {
			part, ok := strings.CutPrefix(strings.ToLower(strings.ReplaceAll(member, "_", "")), name)
			ok = ok && slices.Contains([]string{"", "format", "shape", "data", "indices", "indptr", "row", "col"}, part)
			if used[member] = used[member] || ok; !ok {
				return ""
			}
			return cmp.Or(part, "dense")
		})
		if err == nil && (parts["dense"] != nil || parts["data"] != nil) {
			found[name], err = parts.binary(size)
		}
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return found, slices.DeleteFunc(slices.Sorted(maps.Keys(used)), func(member string) bool { return used[member] }), nil
}

func (z archive) binary(size int) (_ Matrix, err error) {
	var m *Sparse
	if z["dense"] != nil {
		m, err = z["dense"].matrix()
	} else {
		m, err = z.sparse(size)
	}
	if err != nil {
		return Matrix{}, err
	}
	return m.binary()
}

// unzipArrays returns the arrays under the keys that a function gives their names, and
// their size in bytes. It skips those whose key is empty. A nil function keeps the names.
func unzipArrays(data string, key func(name string) string) (archive, int, error) {
	reader, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, 0, fmt.Errorf("the archive is damaged or cut short: %w", err)
	}
	// archive/zip stops a member at its declared size, so checking those is enough.
	allowed, size := uint64(scan.UnpackLimit(len(data), scan.MaxFileBytes)), uint64(0)
	for _, file := range reader.File {
		if size += min(file.UncompressedSize64, allowed+1); size > allowed {
			return nil, 0, scan.UnpacksTooLarge(int64(allowed))
		}
	}
	arrays := archive{}
	for _, file := range reader.File {
		name := strings.TrimSuffix(file.Name, ".npy")
		if key != nil {
			name = key(name)
		}
		if name == "" {
			continue
		}
		if arrays[name] != nil {
			return nil, 0, fmt.Errorf("%s repeats the name of another array", scan.Quote(file.Name))
		}
		a, err := unzipArray(file)
		if err != nil {
			return nil, 0, fmt.Errorf("%s: %w", scan.Quote(file.Name), err)
		}
		arrays[name] = a
	}
	return arrays, int(size), nil
}

func unzipArray(file *zip.File) (*Array, error) {
	r, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // it was only read
	data, err := scan.ReadAll(r, 0)
	if err != nil {
		return nil, err
	}
	return parseNPY(data)
}

var errSparseArrays = errors.New("the arrays of the sparse matrix do not fit together")

// indices returns the named array, all of whose elements must be from low to high.
func (z archive) indices(name string, low, high int) ([]int, error) {
	a := z[name]
	if a == nil {
		return nil, fmt.Errorf("the sparse matrix lacks its array %q", name)
	}
	var indices []int
	for i := range a.length {
		x := a.at(i)
		if x != math.Trunc(x) || x < float64(low) || x > float64(high) {
			return nil, fmt.Errorf("the sparse matrix's array %q holds %.0f, outside its limits of %d and %d", name, x, low, high)
		}
		indices = append(indices, int(x))
	}
	return indices, nil
}

func (z archive) sparse(size int) (*Sparse, error) {
	shape, err := z.indices("shape", 0, math.MaxInt32)
	if err != nil {
		return nil, err
	}
	if len(shape) == 1 {
		shape = []int{1, shape[0]}
	}
	if len(shape) != 2 {
		return nil, fmt.Errorf("the array has %d dimensions, but a matrix has 2", len(shape))
	}
	m := &Sparse{Rows: shape[0], Columns: shape[1]}
	if err := m.checkClaims(size); err != nil {
		return nil, err
	}
	layout := "csr"
	if z["format"] != nil {
		layout = strings.ReplaceAll(z["format"].data, "\x00", "")
	} else if z["row"] != nil {
		layout = "coo"
	}
	switch layout {
	case "csr", "bsr":
		return m, z.compressed(m)
	case "csc":
		m.transpose()
		defer m.transpose()
		return m, z.compressed(m)
	case "coo":
		return m, z.coordinates(m)
	case "dia":
		return m, z.diagonals(m)
	default:
		return nil, fmt.Errorf("the sparse format %s is unknown; save the matrix as csr", scan.Quote(layout))
	}
}

// element returns the element at the given indices, of which there is one for each
// dimension.
func (a *Array) element(indices ...int) float64 {
	at := 0
	for i := range indices {
		if a.Fortran {
			i = len(indices) - 1 - i
		}
		at = at*a.Shape[i] + indices[i]
	}
	return a.at(at)
}

// compressed reads rows of blocks, which in csr are single entries.
func (z archive) compressed(m *Sparse) error {
	blocks := *z["data"]
	if len(blocks.Shape) == 1 {
		blocks.Shape = []int{blocks.length, 1, 1}
	}
	if len(blocks.Shape) != 3 || blocks.Shape[1] == 0 || blocks.Shape[2] == 0 {
		return errSparseArrays
	}
	height, width := blocks.Shape[1], blocks.Shape[2]
	columns, err := z.indices("indices", 0, m.Columns/width-1)
	if err != nil {
		return err
	}
	starts, err := z.indices("indptr", 0, min(len(columns), blocks.Shape[0]))
	if err != nil {
		return err
	}
	if len(starts) != m.Rows/height+1 || !slices.IsSorted(starts) {
		return errSparseArrays
	}
	for row := range len(starts) - 1 {
		for block := starts[row]; block < starts[row+1]; block++ {
			for at := range height * width {
				i, j := at/width, at%width
				if err := m.set(row*height+i, columns[block]*width+j, blocks.element(block, i, j)); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (z archive) coordinates(m *Sparse) error {
	values := z["data"]
	rows, columnsName := make([]int, values.length), "coords" // as for a vector
	if z["coords"] == nil {
		var err error
		if rows, err = z.indices("row", 0, m.Rows-1); err != nil {
			return err
		}
		columnsName = "col"
	}
	columns, err := z.indices(columnsName, 0, m.Columns-1)
	if err != nil {
		return err
	}
	if len(rows) != values.length || len(columns) != values.length || m.Rows == 0 && values.length > 0 {
		return errSparseArrays
	}
	for i := range values.length {
		if err := m.set(rows[i], columns[i], values.at(i)); err != nil {
			return err
		}
	}
	return nil
}

func (z archive) diagonals(m *Sparse) error {
	offsets, err := z.indices("offsets", -math.MaxInt32, math.MaxInt32)
	if err != nil {
		return err
	}
	values := z["data"]
	if len(values.Shape) != 2 || values.Shape[0] != len(offsets) {
		return errSparseArrays
	}
	for d, offset := range offsets {
		for column := max(0, offset); column < min(m.Columns, values.Shape[1], m.Rows+offset); column++ {
			if err := m.set(column-offset, column, values.element(d, column)); err != nil {
				return err
			}
		}
	}
	return nil
}
