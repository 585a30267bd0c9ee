package matrixfile

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

const npyMagic = "\x93NUMPY"

// Array is a NumPy array whose elements are decoded on demand, so that a mostly zero matrix
// of bytes never becomes one of floats.
type Array struct {
	Shape              []int
	Kind               byte // of an element, as NumPy's letter
	length, size       int  // the number of elements, and the bytes of each
	bigEndian, fortran bool
	data               string
	err                error // why the array cannot be used
}

var elementType = regexp.MustCompile(`^[<>|=]?(b1|[iu][1248]|f[248]|[SU][1-9]\d?)$`)

// parseNPY reads versions 1 to 3 of the .npy format.
func parseNPY(data string) *Array {
	const lengthAt = len(npyMagic) + 2
	fail := func(format string, args ...any) *Array { return &Array{err: fmt.Errorf(format, args...)} }
	headerAt := lengthAt + 4
	if strings.HasPrefix(data, npyMagic+"\x01") {
		headerAt = lengthAt + 2
	}
	hasLength := strings.HasPrefix(data, npyMagic) && len(data) >= headerAt
	if !hasLength || unsigned(data[lengthAt:headerAt], false) > uint64(len(data)-headerAt) {
		return fail("the NumPy array is cut short")
	}
	end := headerAt + int(unsigned(data[lengthAt:headerAt], false))
	dictionary, err := literal.Parse(data[headerAt:end])
	fields, errFields := dictionary.Lookup("descr", "fortran_order", "shape")
	shape, errShape := fields[2].Items()
	if cmp.Or(err, errFields, errShape) != nil {
		return fail("the NumPy header %s is damaged", scan.Quote(data[headerAt:end]))
	}
	match := elementType.FindStringSubmatch(fields[0].Scalar())
	if match == nil {
		return fail("the array's type %s is not boolean, integer or real; save a plain array with numpy.save, "+
			"or a sparse one with scipy.sparse.save_npz", scan.Quote(fields[0].Scalar()))
	}
	a := &Array{Kind: match[1][0], bigEndian: match[0][0] == '>', fortran: fields[1].Text() == "True", data: data[end:]}
	a.size, _ = scan.SmallNumber(match[1][1:])
	if a.Kind == 'U' {
		a.size *= 4
	}
	length := 1.0 // a float, which cannot wrap around
	for _, item := range shape {
		extent, errExtent := strconv.ParseUint(strings.TrimSuffix(item.Text(), "L"), 10, 31)
		a.Shape, length, err = append(a.Shape, int(extent)), min(length*float64(extent), 1<<62), cmp.Or(err, errExtent)
	}
	a.length = int(length)
	if err != nil || length*float64(a.size) > float64(len(a.data)) {
		return fail("the array claims the shape %s, but has %d bytes; it may be cut short",
			scan.Quote(fields[2].Text()), len(a.data))
	}
	return a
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

// Place returns where the i-th element, counting row by row, is stored.
func (a *Array) Place(i int) (place int) {
	if !a.fortran {
		return i
	}
	for _, extent := range slices.Backward(a.Shape) {
		place, i = place*extent+i%extent, i/extent
	}
	return place
}

// integer returns the element at a place, with its sign if it has one.
func (a *Array) integer(place int) int64 {
	bits, spare := unsigned(a.data[place*a.size:(place+1)*a.size], a.bigEndian), 64-8*a.size
	if a.Kind == 'i' {
		return int64(bits<<spare) >> spare
	}
	return int64(bits)
}

// at returns the element at a place, or NaN for text.
func (a *Array) at(place int) float64 {
	switch bits := a.integer(place); {
	case a.Kind == 'i':
		return float64(bits)
	case a.Kind == 'u' || a.Kind == 'b':
		return float64(uint64(bits))
	case a.Kind != 'f' || a.size == 2 && bits>>10&31 == 31:
		return math.NaN()
	case a.size == 2: // binary16 is the top of a float32 whose exponent is 112 too low
		return float64(math.Float32frombits(uint32(bits>>15<<31|bits&0x7fff<<13))) * 0x1p112
	case a.size == 4:
		return float64(math.Float32frombits(uint32(bits)))
	default:
		return math.Float64frombits(uint64(bits))
	}
}

// Text spells the element at a place. Integers do not pass through a float, which would make
// one vertex of two large ids.
func (a *Array) Text(place int) string {
	switch element := a.data[place*a.size : (place+1)*a.size]; a.Kind {
	case 'S':
		return strings.ToValidUTF8(strings.TrimRight(element, "\x00"), "\ufffd")
	case 'U':
		var letters []rune
		for at := 0; at < len(element); at += 4 {
			letters = append(letters, rune(unsigned(element[at:at+4], a.bigEndian)))
		}
		return strings.TrimRight(string(letters), "\x00")
	case 'i':
		return strconv.FormatInt(a.integer(place), 10)
	case 'f':
		return strconv.FormatFloat(cmp.Or(a.at(place), 0), 'f', -1, 64) // not -0
	}
	return strconv.FormatUint(uint64(a.integer(place)), 10)
}
