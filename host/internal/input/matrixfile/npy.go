package matrixfile

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

const npyMagic = "\x93NUMPY"

// IsNumPy tells .npz from other zip files by the name of its first member.
func IsNumPy(data string) bool {
	return strings.HasPrefix(data, npyMagic) || strings.HasPrefix(data, scan.ZipMagic) && strings.Contains(data[:min(len(data), 300)], ".npy")
}

// ParseNumPy reads the one matrix in an .npy or .npz file.
func ParseNumPy(data string) (*Sparse, error) {
	if strings.HasPrefix(data, scan.ZipMagic) {
		return parseNPZ(data)
	}
	a, err := parseNPY(data)
	if err != nil {
		return nil, err
	}
	return a.matrix()
}

// Array is a NumPy array whose elements are decoded on demand, so that a mostly
// zero matrix of bytes never becomes one of floats.
type Array struct {
	Shape     []int
	length    int // the product of shape
	Kind      byte
	size      int // of an element, in bytes
	bigEndian bool
	Fortran   bool
	data      string
}

var (
	elementType = regexp.MustCompile(`^[<>|=]?(b1|[iu][1248]|f[248]|[SU][1-9]\d?)$`)
	errNPYShort = errors.New("the NumPy array is cut short")
)

// parseNPY reads versions 1 to 3 of the .npy format.
func parseNPY(data string) (*Array, error) {
	const lengthAt = len(npyMagic) + 2
	if !strings.HasPrefix(data, npyMagic) || len(data) < lengthAt+4 {
		return nil, errNPYShort
	}
	headerAt := lengthAt + 4
	if data[len(npyMagic)] == 1 {
		headerAt = lengthAt + 2
	}
	length := unsigned(data[lengthAt:headerAt], false)
	if length > uint64(len(data)-headerAt) {
		return nil, errNPYShort
	}
	header, body := data[headerAt:headerAt+int(length)], data[headerAt+int(length):]
	var fields [3]literal.Value
	dictionary, err := literal.Parse(header)
	if err != nil || dictionary.Lookup(fields[:], "descr", "fortran_order", "shape") != nil {
		return nil, fmt.Errorf("the NumPy header %s is damaged", scan.Quote(header))
	}
	a := &Array{Fortran: fields[1].Text() == "True", data: body}
	if err := a.setType(fields[0].Scalar()); err != nil {
		return nil, err
	}
	return a, a.setShape(fields[2])
}

func (a *Array) setType(descr string) error {
	match := elementType.FindStringSubmatch(descr)
	if match == nil {
		return fmt.Errorf("the array's type %s is not boolean, integer or real; save a plain array with numpy.save, or a sparse one with scipy.sparse.save_npz", scan.Quote(descr))
	}
	a.Kind, a.bigEndian = match[1][0], descr[0] == '>'
	a.size, _ = scan.SmallNumber(match[1][1:])
	if a.Kind == 'U' {
		a.size *= 4
	}
	return nil
}

func (a *Array) setShape(shape literal.Value) error {
	items, err := shape.Items()
	if err != nil {
		return fmt.Errorf("the NumPy shape %s is damaged", scan.Quote(shape.Text()))
	}
	length := 1.0 // a float, which cannot wrap around
	for _, item := range items {
		extent, err := strconv.ParseUint(strings.TrimSuffix(item.Text(), "L"), 10, 31)
		if err != nil {
			return fmt.Errorf("the array claims the shape %s, which is damaged or passes the limits", scan.Quote(shape.Text()))
		}
		a.Shape, length = append(a.Shape, int(extent)), min(length*float64(extent), 1<<62)
	}
	if length*float64(a.size) > float64(len(a.data)) {
		return fmt.Errorf("the array claims the shape %s, but has %d bytes; it may be cut short", scan.Quote(shape.Text()), len(a.data))
	}
	a.length = int(length)
	return nil
}

func unsigned(bytes string, bigEndian bool) (bits uint64) {
	for i := range len(bytes) {
		if bigEndian {
			bits = bits<<8 | uint64(bytes[i])
		} else {
			bits |= uint64(bytes[i]) << (8 * i)
		}
	}
	return bits
}

// at returns the i-th element as it is stored, or NaN for text.
func (a *Array) at(i int) float64 {
	if a.Kind == 'S' || a.Kind == 'U' {
		return math.NaN()
	}
	bits := unsigned(a.data[i*a.size:(i+1)*a.size], a.bigEndian)
	switch {
	case a.Kind == 'i':
		spare := 64 - 8*a.size
		return float64(int64(bits<<spare) >> spare)
	case a.Kind != 'f':
		return float64(bits)
	case a.size == 2:
		return halfFloat(bits)
	case a.size == 4:
		return float64(math.Float32frombits(uint32(bits)))
	}
	return math.Float64frombits(bits)
}

// halfFloat decodes IEEE binary16.
func halfFloat(bits uint64) float64 {
	sign, exponent, fraction := 1-2*float64(bits>>15), int(bits>>10&31), float64(bits&1023)
	switch exponent {
	case 0:
		return sign * math.Ldexp(fraction, -24)
	case 31:
		return math.NaN()
	}
	return sign * math.Ldexp(1024+fraction, exponent-25)
}

// matrix reads a vector as one row.
func (a *Array) matrix() (*Sparse, error) {
	shape := a.Shape
	if len(shape) == 1 {
		shape = []int{1, shape[0]}
	}
	if len(shape) != 2 {
		return nil, fmt.Errorf("the array has %d dimensions, but a matrix has 2", len(shape))
	}
	m := &Sparse{Rows: shape[0], Columns: shape[1]}
	if err := m.checkClaims(len(a.data)); err != nil {
		return nil, err
	}
	for i := range a.length {
		value := a.at(i)
		if value == 0 {
			continue
		}
		row, column := i/m.Columns, i%m.Columns
		if a.Fortran {
			row, column = i%m.Rows, i/m.Rows
		}
		if err := m.set(row, column, value); err != nil {
			return nil, err
		}
	}
	return m, nil
}

func (m *Sparse) checkClaims(size int) error {
	if err := scan.CheckClaim(int64(m.Rows), "rows", size); err != nil {
		return err
	}
	return scan.CheckClaim(int64(m.Columns), "columns", size)
}

// DenseArray returns the one array of a file, or nil if it has several.
func DenseArray(data string) (a *Array, err error) {
	if !strings.HasPrefix(data, scan.ZipMagic) {
		return parseNPY(data)
	}
	arrays, _, err := unzipArrays(data, nil)
	if len(arrays) == 1 {
		for _, only := range arrays {
			a = only
		}
	}
	return a, err
}

// Text spells the i-th element. Integers do not pass through a float, which would
// make one vertex of two large ids.
func (a *Array) Text(i int) string {
	element := a.data[i*a.size : (i+1)*a.size]
	switch a.Kind {
	case 'S':
		return strings.ToValidUTF8(strings.TrimRight(element, "\x00"), "\ufffd")
	case 'U':
		var letters []rune
		for at := 0; at < len(element); at += 4 {
			letters = append(letters, rune(unsigned(element[at:at+4], a.bigEndian)))
		}
		return strings.TrimRight(string(letters), "\x00")
	case 'i':
		spare := 64 - 8*a.size
		return strconv.FormatInt(int64(unsigned(element, a.bigEndian)<<spare)>>spare, 10)
	case 'f':
		if x := a.at(i); x != 0 || !math.Signbit(x) {
			return strconv.FormatFloat(x, 'f', -1, 64)
		}
		return "0"
	}
	return strconv.FormatUint(unsigned(element, a.bigEndian), 10)
}
