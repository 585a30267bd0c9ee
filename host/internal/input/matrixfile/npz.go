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

// Archive holds the arrays of a NumPy file by name. An .npy file has one.
type Archive struct {
	arrays map[string]*Array
	size   int   // in bytes, when unpacked
	err    error // the first fault
	memory scan.Memory
}

// IsNumPy tells .npz from other zip files by the name of its first member.
func IsNumPy(data string) bool {
	isNPZ := strings.HasPrefix(data, scan.ZipMagic) && strings.Contains(data[:min(len(data), 300)], ".npy")
	return isNPZ || strings.HasPrefix(data, npyMagic)
}

// Unzip reads an .npy or .npz file. The methods of the result report any fault.
func Unzip(data string) *Archive {
	if strings.HasPrefix(data, npyMagic) {
		return &Archive{arrays: map[string]*Array{"": parseNPY(data)}, size: len(data)}
	}
	reader, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return &Archive{err: fmt.Errorf("the archive is damaged or cut short: %w", err)}
	}
	z, allowed := &Archive{arrays: map[string]*Array{}}, scan.UnpackLimit(len(data), scan.MaxFileBytes)
	for _, file := range reader.File {
		// archive/zip stops a member at its declared size, so checking those is enough.
		z.size += int(min(file.UncompressedSize64, uint64(allowed)+1))
		if int64(z.size) > allowed {
			return &Archive{err: scan.UnpacksTooLarge(allowed)}
		}
	}
	if err := z.memory.CheckText(int64(z.size)); err != nil {
		return &Archive{err: err}
	}
	for _, file := range reader.File {
		r, err := file.Open()
		if err == nil {
			data, err = scan.ReadAll(r, 0)
			err = cmp.Or(err, r.Close())
		}
		if err != nil {
			return &Archive{err: fmt.Errorf("%s: %w", scan.Quote(file.Name), err)}
		}
		z.arrays[strings.TrimSuffix(file.Name, ".npy")] = parseNPY(data)
	}
	return z
}

// Names returns the names of the arrays, in order.
func (z *Archive) Names() []string { return slices.Sorted(maps.Keys(z.arrays)) }

// Only returns the array of a file that has one, and nil otherwise.
func (z *Archive) Only() (*Array, error) {
	if names := z.Names(); len(names) == 1 {
		return z.arrays[names[0]], z.arrays[names[0]].err
	}
	return nil, z.err
}

// partNames are the endings of the arrays that make up a matrix. A dense one has none.
var partNames = []string{"", "format", "shape", "data", "indices", "indptr", "row", "col"}

// Take removes a binary matrix by name, in which case and underscores do not count. A sparse
// matrix hx may be stored in parts, as hx_data, hx_indices and so on. An absent one is nil.
func (z *Archive) Take(name string) (*Matrix, error) {
	parts := &Archive{arrays: map[string]*Array{}, size: z.size}
	for _, member := range z.Names() {
		part, ok := strings.CutPrefix(strings.ToLower(strings.ReplaceAll(member, "_", "")), name)
		if ok && parts.arrays[part] == nil && slices.Contains(partNames, part) {
			parts.arrays[part] = z.arrays[member]
			delete(z.arrays, member)
		}
	}
	if len(parts.arrays) == 0 {
		return nil, z.err
	}
	m, err := parts.Sparse()
	found, err := binaries(err, m)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return &found[0], nil
}

// Sparse reads the one dense array, or what scipy.sparse.save_npz writes. A vector is one row.
func (z *Archive) Sparse() (*Sparse, error) {
	dense, err := z.Only()
	values := cmp.Or(dense, z.arrays["data"])
	if err != nil || values == nil || dense == nil && z.arrays["shape"] == nil {
		return nil, cmp.Or(err, fmt.Errorf("it holds the arrays %s; save the one that is meant by itself, with numpy.save",
			scan.Quote(strings.Join(z.Names(), ", "))))
	}
	shape := values.Shape
	if dense == nil {
		shape = z.indices("shape", 0, math.MaxInt32)
	}
	if len(shape) == 1 {
		shape = []int{1, shape[0]}
	}
	if len(shape) != 2 {
		return nil, cmp.Or(z.err, fmt.Errorf("the array has %d dimensions, but a matrix has 2", len(shape)))
	}
	m := &Sparse{Rows: shape[0], Columns: shape[1]}
	errRows := scan.CheckClaim(int64(m.Rows), "rows", z.size)
	errColumns := scan.CheckClaim(int64(m.Columns), "columns", z.size)
	if err := cmp.Or(values.err, errRows, errColumns); err != nil {
		return nil, err
	}
	if dense == nil {
		return z.readLayout(m, values)
	}
	for i := 0; i < dense.length && m.err == nil; i++ {
		m.set(i/m.Columns, i%m.Columns, dense.at(dense.Place(i)))
	}
	return m, cmp.Or(z.err, m.err)
}

// readLayout fills an empty matrix from the arrays of a sparse one.
func (z *Archive) readLayout(m *Sparse, values *Array) (*Sparse, error) {
	if err := z.memory.CheckGraph(0, values.length); err != nil {
		return nil, err
	}
	layout := "csr"
	if format := z.arrays["format"]; format != nil {
		layout = strings.ReplaceAll(format.data, "\x00", "")
	}
	var fits bool
	switch {
	case layout == "coo" || z.arrays["row"] != nil:
		fits = z.coordinates(m, values)
	case layout == "csr" || layout == "bsr":
		fits = z.compressed(m, values)
	case layout == "csc":
		t := m.transposed()
		fits = z.compressed(t, values)
		m, z.err = t.transposed(), cmp.Or(z.err, t.err)
	case layout == "dia":
		fits = z.diagonals(m, values)
	default:
		return nil, fmt.Errorf("the sparse format %s is unknown; save the matrix as csr", scan.Quote(layout))
	}
	if !fits {
		m.err = errors.New("the arrays of the sparse matrix do not fit together")
	}
	return m, cmp.Or(z.err, m.err)
}

// indices returns the named array, all of whose elements must be from low to high.
func (z *Archive) indices(name string, low, high int) (indices []int) {
	a := cmp.Or(z.arrays[name], &Array{err: fmt.Errorf("the sparse matrix lacks its array %q", name)})
	z.err = cmp.Or(z.err, a.err, z.memory.CheckGraph(0, a.length))
	for i := 0; i < a.length && z.err == nil; i++ {
		if x := a.at(i); x == math.Trunc(x) && x >= float64(low) && x <= float64(high) {
			indices = append(indices, int(x))
		} else {
			z.err = fmt.Errorf("the sparse matrix's array %q holds %.0f, outside its limits of %d and %d", name, x, low, high)
		}
	}
	return indices
}

// compressed reads rows of blocks, which in csr are single entries. Like the readers of the
// other layouts, it reports whether the arrays fit together.
func (z *Archive) compressed(m *Sparse, values *Array) bool {
	shape := append(slices.Clone(values.Shape), 1, 1, 1)
	height, width := max(shape[1], 1), max(shape[2], 1)
	columns := z.indices("indices", 0, m.Columns/width-1)
	starts := z.indices("indptr", 0, min(len(columns), values.length/height/width))
	if len(starts) != m.Rows/height+1 || !slices.IsSorted(starts) {
		return false
	}
	for row := range len(starts) - 1 {
		for at := starts[row] * height * width; at < starts[row+1]*height*width; at++ {
			m.set(row*height+at/width%height, columns[at/width/height]*width+at%width, values.at(values.Place(at)))
		}
	}
	return true
}

func (z *Archive) coordinates(m *Sparse, values *Array) bool {
	rows, columnsName := make([]int, values.length), "coords" // as for a vector
	if z.arrays["coords"] == nil {
		rows, columnsName = z.indices("row", 0, m.Rows-1), "col"
	}
	columns := z.indices(columnsName, 0, m.Columns-1)
	fits := len(rows) == values.length && len(columns) == values.length && (m.Rows > 0 || values.length == 0)
	for i := 0; fits && i < values.length; i++ {
		m.set(rows[i], columns[i], values.at(i))
	}
	return fits
}

func (z *Archive) diagonals(m *Sparse, values *Array) bool {
	offsets := z.indices("offsets", -math.MaxInt32, math.MaxInt32)
	fits := len(values.Shape) == 2 && values.Shape[0] == len(offsets)
	for d, offset := range offsets {
		for column := max(0, offset); fits && column < min(m.Columns, values.Shape[1], m.Rows+offset); column++ {
			m.set(column-offset, column, values.at(values.Place(d*values.Shape[1]+column)))
		}
	}
	return fits
}
