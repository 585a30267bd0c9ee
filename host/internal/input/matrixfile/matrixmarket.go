package matrixfile

import (
	"bytes"
	"cmp"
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
	var entries []byte
	for i, row := range m.Rows {
		for _, column := range row {
			entries = fmt.Appendf(entries, "%d %d 1\n", i+1, column+1)
		}
	}
	_, err := fmt.Fprintf(w, "%%%%MatrixMarket matrix coordinate integer general\n%d %d %d\n%s",
		len(m.Rows), m.Columns, bytes.Count(entries, []byte("\n")), entries)
	return err
}

var (
	// banner allows one percent sign, as many published files have.
	banner = regexp.MustCompile(`(?im)^[ \t]*%+[ \t]*MatrixMarket[ \t]+((?:matrix|vector)\b.*)$`)
	// sizeComment matches a size that is written as a comment, as in the Network Repository.
	sizeComment = regexp.MustCompile(`^(?:\s*%.*\n)*\s*%[ \t]*(\d+[ \t]+\d+[ \t]+\d+\s*\n)`)
)

// HasMatrixMarketBanner reports whether a text says that it is MatrixMarket.
func HasMatrixMarketBanner(text string) bool { return banner.MatchString(scan.Opening(text)) }

// matrixMarket is a MatrixMarket file that is being read.
type matrixMarket struct {
	Sparse
	array, pattern, skew bool
	valued               bool // some entry has a value
	claimed, seen        int64
	row, column          int // of the next value
}

// ParseMatrixMarket reads the coordinate and array forms. Without a banner, it
// takes the file for a general matrix in coordinates.
func ParseMatrixMarket(text string) (*Sparse, error) {
	var m matrixMarket
	if at := banner.FindStringSubmatchIndex(scan.Opening(text)); at != nil {
		if err := m.readBanner(text[at[2]:at[3]]); err != nil {
			return nil, scan.AtLine(scan.LineOf(text, at[0]), err)
		}
		text = scan.KeepLines(text, text[at[1]:])
	}
	again := m
	err := m.read(text)
	at := sizeComment.FindStringSubmatchIndex(scan.Opening(text))
	if err == nil || at == nil {
		return &m.Sparse, err
	}
	if errAgain := again.read(text[at[2]:]); errAgain != nil {
		return &m.Sparse, err
	}
	again.Notes = append(again.Notes, "the matrix's size is read from a comment")
	return &again.Sparse, nil
}

func (m *matrixMarket) readBanner(words string) error {
	for word := range strings.FieldsSeq(strings.ToLower(words)) {
		switch word {
		case "matrix", "coordinate", "real", "double", "integer", "unsigned-integer", "general":
		case "array":
			m.array = true
		case "pattern":
			m.pattern = true
		case "complex":
			m.complex = true
		case "symmetric", "hermitian", "skew-symmetric":
			m.Mirrored, m.skew = true, word == "skew-symmetric"
		default:
			return fmt.Errorf("%s is not a kind of MatrixMarket matrix that can be read", scan.Quote(word))
		}
	}
	return nil
}

func (m *matrixMarket) read(text string) error {
	sizeLine := 0
	var fields []string
	err := scan.EachLine(text, func(number int, line string) error {
		fields = scan.Words(fields, line, 5)
		if sizeLine > 0 {
			return m.readEntry(fields)
		}
		sizeLine = number
		return m.readSize(fields, len(text))
	})
	switch {
	case err != nil || sizeLine == 0:
		return cmp.Or(err, errors.New("the line with the matrix's size is missing"))
	case m.seen != m.claimed:
		return scan.Errorf(sizeLine, "it claims %d entries, but %d follow; the file may be cut short", m.claimed, m.seen)
	case m.pattern && m.valued:
		m.Notes = append(m.Notes, "it is a pattern, so what follows each row and column is left out")
	case int64(len(m.Entries)) < m.seen && !m.array:
		m.Notes = append(m.Notes, "the entries that are 0 are left out")
	}
	return nil
}

func (m *matrixMarket) readSize(fields []string, size int) (err error) {
	if m.array && len(fields) != 2 || !m.array && len(fields) != 3 {
		return fmt.Errorf("%s is not a size: rows, columns and, for coordinates, entries",
			scan.Quote(strings.Join(fields, " ")))
	}
	rows, errRows := scan.Claim(fields[0], "rows", size)
	columns, errColumns := scan.Claim(fields[1], "columns", size)
	m.Rows, m.Columns, m.claimed = rows, columns, int64(rows)*int64(columns)
	switch {
	case m.Mirrored && rows != columns:
		err = fmt.Errorf("a symmetric matrix cannot have %d rows and %d columns", rows, columns)
	case !m.array:
		m.claimed, err = scan.Count(fields[2], "entries")
	case m.skew:
		m.claimed, m.row = (m.claimed-int64(rows))/2, 1
	case m.Mirrored:
		m.claimed = (m.claimed + int64(rows)) / 2
	}
	return cmp.Or(errRows, errColumns, err)
}

func (m *matrixMarket) readEntry(fields []string) (err error) {
	m.seen++
	switch {
	case m.seen > m.claimed:
		return fmt.Errorf("there are more entries than the %d that the size claims", m.claimed)
	case !m.array && len(fields) < 2:
		return errors.New("an entry needs a row and a column")
	case !m.array:
		row, errRow := scan.Index(fields[0], "row", m.Rows)
		column, errColumn := scan.Index(fields[1], "column", m.Columns)
		m.row, m.column, fields, err = row, column, fields[2:], cmp.Or(errRow, errColumn)
	case m.row == m.Rows:
		m.startColumn()
	}
	value, ok := m.value(fields)
	if !ok {
		return fmt.Errorf("%s is not a finite number", scan.Quote(strings.Join(fields, " ")))
	} else if m.seen > 1 && !m.pattern && m.valued != (len(fields) > 0) {
		return errors.New("an entry's value is missing, while other entries have one; the file may be cut short")
	}
	m.set(m.row, m.column, value)
	m.row, m.valued = m.row+1, m.valued || len(fields) > 0
	return cmp.Or(err, m.err)
}

// startColumn moves to the next column of an array. A symmetric array has only their lower parts.
func (m *matrixMarket) startColumn() {
	m.column++
	switch {
	case m.skew:
		m.row = m.column + 1
	case m.Mirrored:
		m.row = m.column
	default:
		m.row = 0
	}
}

// value reads what follows an entry's place. A complex number gives its modulus.
func (m *matrixMarket) value(fields []string) (float64, bool) {
	if len(fields) == 0 || m.pattern {
		return 1, true
	}
	x, ok := scan.Number(fields[0])
	if len(fields) == 1 {
		return x, ok
	}
	y, finite := scan.Number(fields[1])
	return modulus(x, y), ok && finite && m.complex && len(fields) == 2
}

// modulus stands in for math.Hypot, whose last bit differs between processors.
func modulus(x, y float64) float64 {
	larger, smaller := max(math.Abs(x), math.Abs(y)), min(math.Abs(x), math.Abs(y))
	if larger == 0 {
		return 0
	}
	ratio := smaller / larger
	return larger * math.Sqrt(1+float64(ratio*ratio))
}
