package graphfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

var metisHeader = regexp.MustCompile(`^(\d+)\s+(\d+)(?:\s+([01]{1,3})(?:\s+(\d{1,6}))?)?$`)

// metis is a METIS file that is being read.
type metis struct {
	*reading
	b *builder

	start   int    // the line of the header
	width   int    // the numbers in the header
	claimed int64  // edges
	flags   string // the three digits of fmt
	// skip counts the numbers before a line's neighbours, and step those for each neighbour.
	skip, step int

	lists   int  // that have been read
	worded  int  // those that start with a letter
	isTable bool // every line is as wide as the header
}

// readMETIS reads "n m [fmt [ncon]]", then a line of neighbours for each vertex. The digits
// of fmt say whether a line starts with the vertex's size, then with its ncon weights, and
// whether a weight follows each neighbour.
func readMETIS(r *reading) error {
	body := scan.SkipComments(r.text)
	top, rest, _ := strings.Cut(body, "\n")
	m := metis{reading: r, start: scan.LineOf(r.text, len(r.text)-len(body)), isTable: true}
	if err := m.readHeader(top); err != nil {
		return scan.AtLine(m.start, err)
	}
	err := m.readLists(rest)
	if m.hasShapeOfMETIS() {
		r.evidence = possible // A faulty METIS file must not pass for an edge list.
	}
	if err != nil {
		return err
	}
	s := symmetryOf(&m.b.Graph)
	if !m.isTable && s.mirrored >= max(4, s.arcs/3) {
		r.evidence = possible
	}
	if err := m.checkCounts(s); err != nil {
		return err
	}
	if s.mirrored > s.loops && m.isNoEdgeList() {
		r.evidence = checked
	} else if m.claimed > 0 {
		r.evidence = possible
	}
	m.b.repeats = bothDirections
	return r.add(m.b)
}

func (m *metis) readHeader(line string) error {
	fields := scan.Words(nil, line, 5)
	header := metisHeader.FindStringSubmatch(strings.Join(fields, " "))
	if header == nil {
		return fmt.Errorf("%s is not a METIS header: vertices, edges and perhaps up to three digits 0 or 1 "+
			"for the weights", scan.Quote(line))
	}
	n, errN := scan.Claim(header[1], "vertices", len(m.text))
	claimed, errM := scan.Count(header[2], "edges")
	m.b, m.claimed, m.width, m.flags = m.numberedFrom1(n), claimed, len(fields), fmt.Sprintf("%03s", header[3])
	ncon, _ := scan.SmallNumber(header[4])
	m.skip = int(m.flags[0]-'0') + int(m.flags[1]-'0')*max(ncon, 1)
	m.step = 1 + int(m.flags[2]-'0')
	if m.skip > 0 {
		m.note("the vertices' sizes and weights are left out")
	}
	return cmp.Or(errN, errM)
}

// readLists returns the first fault. It counts the lines after that too, for [metis.hasShapeOfMETIS].
func (m *metis) readLists(text string) (err error) {
	var cells []string
	number := m.start
	for line := range strings.Lines(text) {
		number++
		cells = scan.Words(cells, line, scan.MaxCells)
		if len(cells) == 0 && (m.lists >= m.b.N || scan.IsComment(strings.TrimSpace(line))) {
			continue
		}
		m.lists++
		if len(cells) > 0 && cells[0][0] > '9' {
			m.worded++
		}
		m.isTable = m.isTable && (len(cells) == m.width || len(cells) == 0)
		if err == nil {
			err = scan.AtLine(number, m.addList(cells))
		}
		if m.lists > m.b.N {
			break
		}
	}
	return err
}

func (m *metis) addList(cells []string) error {
	if m.lists > m.b.N {
		return fmt.Errorf("the METIS header claims %d vertices, but more lines follow", m.b.N)
	}
	if len(cells) < m.skip || (len(cells)-m.skip)%m.step != 0 {
		return fmt.Errorf("its %d numbers do not fit the METIS header's weights, %s", len(cells), m.flags)
	}
	for entry := range slices.Chunk(cells[m.skip:], m.step) {
		v, err := scan.Index(entry[0], "vertex", m.b.N)
		if err == nil {
			err = m.b.edge(graph.VertexID(m.lists-1), graph.VertexID(v), strings.Join(entry[1:], ""))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// hasShapeOfMETIS reports whether the lines are numbers that differ in width, and the header or the
// file's name fits them.
func (m *metis) hasShapeOfMETIS() bool {
	n := int64(m.b.N)
	if m.isTable || n <= 3 || m.claimed > n*n || 2*m.worded > m.lists {
		return false
	}
	fitsLines := m.lists == m.b.N && m.width == 2 && m.claimed >= n
	return fitsLines || m.extension == ".graph" && m.claimed >= n/2
}

// isNoEdgeList reports whether a valid file could not be an edge list that is valid by chance.
func (m *metis) isNoEdgeList() bool {
	if !m.isTable || m.width > 2 {
		return true
	}
	return m.lists == m.b.N && (m.extension == ".graph" || len(m.b.Edges) < 2*m.b.N)
}

func (m *metis) checkCounts(s symmetry) error {
	switch {
	case s.mirrored+s.loops < s.arcs && m.lists < m.b.N:
		return scan.Errorf(m.start, "the METIS header claims %d vertices, but %d lines follow; the file may be cut short",
			m.b.N, m.lists)
	case s.mirrored+s.loops < s.arcs:
		return fmt.Errorf("in METIS each edge is in the lists of both ends, but vertices %d and %d list each other "+
			"unequally often", s.unmatched.U+1, s.unmatched.V+1)
	case int64(s.arcs) == m.claimed && m.claimed > 0:
		m.note("line %d counts each edge at both of its ends", m.start)
	case int64(s.arcs/2) != m.claimed && int64((s.arcs+s.loops)/2) != m.claimed:
		return scan.Errorf(m.start, "the METIS header claims %d edges, but the lists hold %d", m.claimed, s.arcs/2)
	}
	return nil
}
