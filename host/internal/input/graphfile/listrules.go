package graphfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// listRules weighs the evidence that rows are neighbour lists, and not edges with weights. If no
// rule decides, that is remote.
var listRules = []rule[*listShape, evidence]{
	when("form contradicted", (*listShape).contradictsForm, remote),
	when("symmetric lists", (*listShape).isSymmetricBeyondChance, checked),
	when("marked lists", (*listShape).isMarkedAndSimple, strong),
	when("symmetric by chance", (*listShape).isSymmetricPerhapsByChance, possible),
	when("nearly symmetric", (*listShape).isNearlySymmetric, possible),
	when("marked and alike", (*listShape).isMarkedAndAlike, possible),
	when("one-sided lists of every vertex", (*listShape).listsEveryVertex, likely),
	when("one-sided lists", (*listShape).listsSomeVertices, possible),
}

// chanceLists is how many rows may pass a check by chance.
const chanceLists = 4

// listShape describes neighbour lists that have been read.
type listShape struct {
	*lists
	symmetry
	numbered bool // every name is a number
	alike    bool // the names are all numbers or all words
	closed   bool // every neighbour has a list of its own
	simple   bool // there is no loop, and no list names a neighbour twice
	wide     bool // the rows could not be those of an edge list without weights
	ragged   bool // the lists differ in length
	// topIsUnused is set if no other row has a name of the first, as with a title.
	topIsUnused bool
}

func (l *lists) shape() *listShape {
	s := &listShape{lists: l, symmetry: symmetryOf(&l.b.Graph)}
	s.numbered = scan.All(l.b.Names, scan.IsDigits)
	s.alike = s.numbered || !slices.ContainsFunc(l.b.Names, scan.IsNumber)
	s.closed = len(l.listed) == l.b.N
	s.simple = s.loops+s.repeats == 0
	s.wide = l.most > 1 || l.marked || l.degrees && l.rows > chanceLists
	hasEmptyList := s.closed && s.simple && s.arcs < l.most*l.rows
	s.ragged = l.shortest != l.most || hasEmptyList
	if !l.heading && !l.topIsNumbers() {
		inTop := graph.VertexID(len(l.top))
		later := l.b.Edges[min(max(len(l.top)-1, 0), len(l.b.Edges)):]
		s.topIsUnused = !slices.ContainsFunc(later, func(e graph.Edge) bool { return min(e.U, e.V) < inTop })
	}
	return s
}

func (l *lists) topIsNumbers() bool { return len(l.top) > 0 && scan.All(l.top, scan.IsDigits) }

// contradictsForm holds if a guessed heading does not fit, a list in vertex order names its own
// vertex, or lists that start with their lengths are not symmetric.
func (s *listShape) contradictsForm() bool {
	badHeading := s.heading && s.given.Header == "" && !s.headingFits()
	return badHeading || !s.named && s.loops > 0 || s.degrees && !s.symmetric()
}

// headingFits reports whether the first row counts the vertices and edges, or names no vertex.
func (s *listShape) headingFits() bool {
	if !s.topIsNumbers() {
		isVertex := func(cell string) bool {
			_, ok := s.b.find(cell)
			return ok
		}
		return len(s.top) > 0 && s.top[0] == "" || !slices.ContainsFunc(s.top, isVertex)
	}
	countsVertices := s.top[0] == strconv.Itoa(s.rows)
	if len(s.top) == 1 {
		return countsVertices
	}
	countsEdges := s.top[1] == strconv.Itoa(s.arcs) || s.top[1] == strconv.Itoa(s.arcs/2)
	return countsVertices && countsEdges && strings.Trim(strings.Join(s.top[2:], ""), "0") == ""
}

// isSymmetricBeyondChance holds if each edge is in the lists of both its ends, and the rows could
// not be an edge list.
func (s *listShape) isSymmetricBeyondChance() bool {
	credible := s.simple || s.marked || s.rows > chanceLists && s.mirrored > s.loops
	return s.symmetric() && s.closed && s.wide && !s.arePairs() && credible
}

// arePairs reports whether the rows are two numbers each. The lists of a cycle are such, and are
// also the edges of other cycles.
func (s *listShape) arePairs() bool { return !s.named && !s.ragged && s.most == 2 }

// isMarkedAndSimple holds if a colon or the like follows each vertex, unless each has two
// neighbours, as an id with the ends of its edge has.
func (s *listShape) isMarkedAndSimple() bool {
	return s.marked && s.simple && (s.closed || s.numbered) && (s.ragged || s.most != 2)
}

// isSymmetricPerhapsByChance holds for symmetric lists whose rows could also be an edge list.
func (s *listShape) isSymmetricPerhapsByChance() bool {
	return s.symmetric() && s.closed && s.simple && (!s.named || s.degrees)
}

// isNearlySymmetric holds if three quarters of the entries are mirrored, as in lists with a typo.
func (s *listShape) isNearlySymmetric() bool {
	couldBeLists := s.rows > chanceLists && s.wide && s.alike && (!s.arePairs() || s.simple)
	return couldBeLists && 4*s.mirrored >= 3*s.arcs
}

// isMarkedAndAlike holds if a colon or the like follows each vertex, and all names are of one kind.
func (s *listShape) isMarkedAndAlike() bool { return s.marked && s.alike }

// listsEveryVertex holds for one-sided lists of unequal lengths in which every vertex has a row.
func (s *listShape) listsEveryVertex() bool { return s.mayBeOneSided() && s.closed && s.ragged }

// listsSomeVertices holds for one-sided lists that are of unequal lengths, or too long for weighted edges.
func (s *listShape) listsSomeVertices() bool {
	return s.mayBeOneSided() && (s.ragged || s.closed && s.most > 2)
}

// mayBeOneSided reports whether the rows could list each edge at one end. Unless every vertex has
// a row, they must be plain, and their first must be no title.
func (s *listShape) mayBeOneSided() bool {
	credible := s.closed || s.isPlain() && (!s.topIsUnused || s.rows == 1)
	return s.named && s.wide && s.alike && s.simple && credible
}
