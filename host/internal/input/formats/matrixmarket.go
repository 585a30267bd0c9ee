package formats

import (
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"
)

// WriteMatrixMarket writes m in MatrixMarket's coordinate form. Its entries are
// integers rather than a pattern, so that SciPy reads an integer matrix.
func WriteMatrixMarket(w io.Writer, m Matrix) error {
	ones := 0
	for _, row := range m.Rows {
		ones += len(row)
	}
	text := fmt.Appendf(nil, "%%%%MatrixMarket matrix coordinate integer general\n%d %d %d\n", len(m.Rows), m.Columns, ones)
	for i, row := range m.Rows {
		for _, column := range row {
			text = fmt.Appendf(text, "%d %d 1\n", i+1, column+1)
		}
	}
	_, err := w.Write(text)
	return err
}

// banner allows one percent sign, as many published files have.
var banner = regexp.MustCompile(`(?im)^[ \t]*%+[ \t]*MatrixMarket[ \t]+((?:matrix|vector)\b.*)$`)

func hasMatrixMarketBanner(text string) bool { return banner.MatchString(opening(text)) }

// matrixMarket is a MatrixMarket file that is being read.
type matrixMarket struct {
	sparse
	array, pattern, complex, skew bool

	claimed, seen int64
	row, column   int // of an array's next value
}

// parseMatrixMarket reads the coordinate and array forms. Without a banner, it
// takes the file for a general matrix in coordinates.
func parseMatrixMarket(text string) (*sparse, error) {
	var m matrixMarket
	if at := banner.FindStringSubmatchIndex(opening(text)); at != nil {
		if err := m.readBanner(text[at[2]:at[3]]); err != nil {
			return nil, atLine(lineOf(text, at[0]), err)
		}
		text = keepLines(text, text[at[1]:])
	}
	sizeLine := 0
	var fields []string
	for number, line := range lines(text) {
		var err error
		if fields = words(fields, line, 5); sizeLine == 0 {
			sizeLine, err = number, m.readSize(fields, len(text))
		} else {
			err = m.readEntry(fields)
		}
		if err != nil {
			return nil, atLine(number, err)
		}
	}
	if sizeLine == 0 {
		return nil, errors.New("the line with the matrix's size is missing")
	}
	if m.seen != m.claimed {
		return nil, lineErrorf(sizeLine, "it claims %d entries, but %d follow; the file may be cut short", m.claimed, m.seen)
	}
	return &m.sparse, nil
}

func (m *matrixMarket) readBanner(line string) error {
	for word := range strings.FieldsSeq(strings.ToLower(line)) {
		switch word {
		case "matrix", "coordinate", "real", "double", "integer", "unsigned-integer", "general":
		case "array":
			m.array = true
		case "pattern":
			m.pattern = true
		case "complex":
			m.complex = true
		case "symmetric", "hermitian":
			m.mirrored = true
		case "skew-symmetric":
			m.mirrored, m.skew = true, true
		default:
			return fmt.Errorf("%s is not a kind of MatrixMarket matrix that can be read", show(word))
		}
	}
	return nil
}

func (m *matrixMarket) readSize(fields []string, size int) (err error) {
	if m.array && len(fields) != 2 || !m.array && len(fields) != 3 {
		return fmt.Errorf("%s is not a size: rows, columns and, for coordinates, entries", show(strings.Join(fields, " ")))
	}
	if m.rows, err = parseClaim(fields[0], "rows", size); err != nil {
		return err
	}
	if m.columns, err = parseClaim(fields[1], "columns", size); err != nil {
		return err
	}
	switch n := int64(m.rows); {
	case m.mirrored && m.rows != m.columns:
		return fmt.Errorf("a symmetric matrix cannot have %d rows and %d columns", m.rows, m.columns)
	case !m.array:
		m.claimed, err = parseCount(fields[2], "entries")
	case m.skew:
		m.claimed, m.row = n*(n-1)/2, 1
	case m.mirrored:
		m.claimed = n * (n + 1) / 2
	default:
		m.claimed = n * int64(m.columns)
	}
	return err
}

func (m *matrixMarket) readEntry(fields []string) (err error) {
	if m.seen++; m.seen > m.claimed {
		return fmt.Errorf("there are more entries than the %d that the size claims", m.claimed)
	}
	row, column := m.row, m.column
	switch {
	case m.array:
		m.advance()
	case len(fields) < 2:
		return errors.New("an entry needs a row and a column")
	default:
		if row, err = parseIndex(fields[0], "row", m.rows); err != nil {
			return err
		}
		if column, err = parseIndex(fields[1], "column", m.columns); err != nil {
			return err
		}
		fields = fields[2:]
	}
	value, err := m.value(fields)
	if err != nil {
		return err
	}
	return m.set(row, column, value)
}

// advance moves down an array's columns, of which a symmetric one has only the
// lower parts.
func (m *matrixMarket) advance() {
	if m.row++; m.row < m.rows {
		return
	}
	m.row, m.column = 0, m.column+1
	if m.mirrored {
		m.row = m.column
	}
	if m.skew {
		m.row++
	}
}

// value reads an entry's value, or the modulus of a complex one.
func (m *matrixMarket) value(fields []string) (float64, error) {
	if len(fields) == 0 || m.pattern {
		return 1, nil
	}
	first, ok := parseNumber(fields[0])
	if ok && m.complex && len(fields) == 2 {
		second, ok := parseNumber(fields[1])
		if ok {
			return math.Hypot(first, second), nil
		}
	}
	if !ok || len(fields) > 1 {
		return 0, fmt.Errorf("%s is not a finite number", show(strings.Join(fields, " ")))
	}
	return first, nil
}
