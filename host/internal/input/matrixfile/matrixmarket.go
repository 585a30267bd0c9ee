package matrixfile

import (
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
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

// HasMatrixMarketBanner reports whether a text says that it is MatrixMarket.
func HasMatrixMarketBanner(text string) bool { return banner.MatchString(scan.Opening(text)) }

// matrixMarket is a MatrixMarket file that is being read.
type matrixMarket struct {
	Sparse
	array, pattern, skew bool

	valued        bool // some entry has a value
	notes         []string
	claimed, seen int64
	row, column   int // of an array's next value
}

// sizeComment matches a size that is written as a comment, as in the Network Repository.
var sizeComment = regexp.MustCompile(`(?m)^%[ \t]*(\d+[ \t]+\d+[ \t]+\d+\s*\n\s*\d)`)

// ParseMatrixMarket reads the coordinate and array forms, and returns notes on what it left
// out. Without a banner, it takes the file for a general matrix in coordinates.
func ParseMatrixMarket(text string) (*Sparse, []string, error) {
	var m matrixMarket
	if at := banner.FindStringSubmatchIndex(scan.Opening(text)); at != nil {
		if err := m.readBanner(text[at[2]:at[3]]); err != nil {
			return nil, nil, scan.AtLine(scan.LineOf(text, at[0]), err)
		}
		text = scan.KeepLines(text, text[at[1]:])
	}
	again := m
	err := m.read(text)
	if at := sizeComment.FindStringSubmatchIndex(scan.Opening(text)); err != nil && at != nil && scan.SkipComments(text[:at[0]]) == "" && again.read(text[at[2]:]) == nil {
		m, err = again, nil
		m.notes = append(m.notes, "the matrix's size is read from a comment")
	}
	return &m.Sparse, m.notes, err
}

func (m *matrixMarket) read(text string) error {
	sizeLine := 0
	var fields []string
	for number, line := range scan.Lines(text) {
		var err error
		if fields = scan.Words(fields, line, 5); sizeLine == 0 {
			sizeLine, err = number, m.readSize(fields, len(text))
		} else {
			err = m.readEntry(fields)
		}
		if err != nil {
			return scan.AtLine(number, err)
		}
	}
	if sizeLine == 0 {
		return errors.New("the line with the matrix's size is missing")
	}
	if m.seen != m.claimed {
		return scan.Errorf(sizeLine, "it claims %d entries, but %d follow; the file may be cut short", m.claimed, m.seen)
	}
	if int64(len(m.Entries)) < m.seen && !m.array {
		m.notes = append(m.notes, "the entries that are 0 are left out")
	}
	if m.pattern && m.valued {
		m.notes = append(m.notes, "it is a pattern, so what follows each row and column is left out")
	}
	return nil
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
			m.Mirrored = true
		case "skew-symmetric":
			m.Mirrored, m.skew = true, true
		default:
			return fmt.Errorf("%s is not a kind of MatrixMarket matrix that can be read", scan.Quote(word))
		}
	}
	return nil
}

func (m *matrixMarket) readSize(fields []string, size int) (err error) {
	if m.array && len(fields) != 2 || !m.array && len(fields) != 3 {
		return fmt.Errorf("%s is not a size: rows, columns and, for coordinates, entries", scan.Quote(strings.Join(fields, " ")))
	}
	if m.Rows, err = scan.Claim(fields[0], "rows", size); err != nil {
		return err
	}
	if m.Columns, err = scan.Claim(fields[1], "columns", size); err != nil {
		return err
	}
	switch n := int64(m.Rows); {
	case m.Mirrored && m.Rows != m.Columns:
		return fmt.Errorf("a symmetric matrix cannot have %d rows and %d columns", m.Rows, m.Columns)
	case !m.array:
		m.claimed, err = scan.Count(fields[2], "entries")
	case m.skew:
		m.claimed, m.row = n*(n-1)/2, 1
	case m.Mirrored:
		m.claimed = n * (n + 1) / 2
	default:
		m.claimed = n * int64(m.Columns)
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
		if row, err = scan.Index(fields[0], "row", m.Rows); err != nil {
			return err
		}
		if column, err = scan.Index(fields[1], "column", m.Columns); err != nil {
			return err
		}
		fields = fields[2:]
	}
	if m.seen > 1 && !m.pattern && m.valued != (len(fields) > 0) {
		return errors.New("an entry's value is missing, while other entries have one; the file may be cut short")
	}
	m.valued = m.valued || len(fields) > 0
	value, err := m.value(fields)
	if err != nil {
		return err
	}
	return m.set(row, column, value)
}

// advance moves down an array's columns, of which a symmetric one has only the
// lower parts.
func (m *matrixMarket) advance() {
	if m.row++; m.row < m.Rows {
		return
	}
	m.row, m.column = 0, m.column+1
	if m.Mirrored {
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
	first, ok := scan.Number(fields[0])
	if ok && m.complex && len(fields) == 2 {
		second, ok := scan.Number(fields[1])
		if ok {
			return math.Hypot(first, second), nil
		}
	}
	if !ok || len(fields) > 1 {
		return 0, fmt.Errorf("%s is not a finite number", scan.Quote(strings.Join(fields, " ")))
	}
	return first, nil
}
