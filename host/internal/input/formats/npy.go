package formats

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

const (
	npyMagic = "\x93NUMPY"
	zipMagic = "PK\x03\x04"
)

// isNumPy tells .npz from other zip files by the name of its first member.
func isNumPy(data string) bool {
	return strings.HasPrefix(data, npyMagic) || strings.HasPrefix(data, zipMagic) && strings.Contains(data[:min(len(data), 300)], ".npy")
}

func parseNumPy(data string) (*sparse, error) {
	if strings.HasPrefix(data, zipMagic) {
		return parseNPZ(data)
	}
	a, err := parseNPY(data)
	if err != nil {
		return nil, err
	}
	return a.matrix()
}

// array is a NumPy array whose elements are decoded on demand, so that a mostly
// zero matrix of bytes never becomes one of floats.
type array struct {
	shape     []int
	length    int // the product of shape
	kind      byte
	size      int // of an element, in bytes
	bigEndian bool
	fortran   bool
	data      string
}

var (
	elementType = regexp.MustCompile(`^[<>|=]?(b1|[iu][1248]|f[248]|[SU][1-9]\d?)$`)
	errNPYShort = errors.New("the NumPy array is cut short")
)

// parseNPY reads versions 1 to 3 of the .npy format.
func parseNPY(data string) (*array, error) {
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
	var fields [3]literal
	dictionary, err := parseLiteral(header)
	if err != nil || dictionary.lookup(fields[:], "descr", "fortran_order", "shape") != nil {
		return nil, fmt.Errorf("the NumPy header %s is damaged", show(header))
	}
	a := &array{fortran: fields[1].text() == "True", data: body}
	if err := a.setType(fields[0].scalar()); err != nil {
		return nil, err
	}
	return a, a.setShape(fields[2])
}

func (a *array) setType(descr string) error {
	match := elementType.FindStringSubmatch(descr)
	if match == nil {
		return fmt.Errorf("the array's type %s is not boolean, integer or real; save a plain array with numpy.save, or a sparse one with scipy.sparse.save_npz", show(descr))
	}
	a.kind, a.bigEndian = match[1][0], descr[0] == '>'
	a.size, _ = smallNumber(match[1][1:])
	if a.kind == 'U' {
		a.size *= 4
	}
	return nil
}

func (a *array) setShape(shape literal) error {
	items, err := shape.items()
	if err != nil {
		return fmt.Errorf("the NumPy shape %s is damaged", show(shape.text()))
	}
	length := 1.0 // a float, which cannot wrap around
	for _, item := range items {
		extent, err := strconv.ParseUint(strings.TrimSuffix(item.text(), "L"), 10, 31)
		if err != nil {
			return fmt.Errorf("the array claims the shape %s, which is damaged or passes the limits", show(shape.text()))
		}
		a.shape, length = append(a.shape, int(extent)), min(length*float64(extent), 1<<62)
	}
	if length*float64(a.size) > float64(len(a.data)) {
		return fmt.Errorf("the array claims the shape %s, but has %d bytes; it may be cut short", show(shape.text()), len(a.data))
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
func (a *array) at(i int) float64 {
	if a.kind == 'S' || a.kind == 'U' {
		return math.NaN()
	}
	bits := unsigned(a.data[i*a.size:(i+1)*a.size], a.bigEndian)
	switch {
	case a.kind == 'i':
		spare := 64 - 8*a.size
		return float64(int64(bits<<spare) >> spare)
	case a.kind != 'f':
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
func (a *array) matrix() (*sparse, error) {
	shape := a.shape
	if len(shape) == 1 {
		shape = []int{1, shape[0]}
	}
	if len(shape) != 2 {
		return nil, fmt.Errorf("the array has %d dimensions, but a matrix has 2", len(shape))
	}
	m := &sparse{rows: shape[0], columns: shape[1]}
	if err := m.checkClaims(len(a.data)); err != nil {
		return nil, err
	}
	for i := range a.length {
		value := a.at(i)
		if value == 0 {
			continue
		}
		row, column := i/m.columns, i%m.columns
		if a.fortran {
			row, column = i%m.rows, i/m.rows
		}
		if err := m.set(row, column, value); err != nil {
			return nil, err
		}
	}
	return m, nil
}

func (m *sparse) checkClaims(size int) error {
	if err := checkClaim(int64(m.rows), "rows", size); err != nil {
		return err
	}
	return checkClaim(int64(m.columns), "columns", size)
}
