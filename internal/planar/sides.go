package planar

import (
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// interval is a run of return edges that must lie on one side of the tree. It
// is a list through sides.ref, from the one that ends highest to the lowest.
type interval struct{ low, high graph.EdgeID }

func emptyInterval() interval { return interval{none, none} }

func (i interval) empty() bool { return i.high == none }

// conflict is a pair of intervals that must lie on opposite sides.
type conflict struct{ left, right interval }

func (c conflict) swapped() conflict { return conflict{c.right, c.left} }

// sides gathers the constraints on which side of the tree each edge takes.
type sides struct {
	*tree
	stack []conflict

	// An edge lies on the side of its ref, or on the right if it has none,
	// unless it is flipped. So a whole interval changes sides in one write.
	ref     []graph.EdgeID
	flipped []bool

	bottom []int32        // by edge: the size of the stack when the tour reached it
	lowest []graph.EdgeID // by edge: its return edge that ends lowest
}

// chooseSides tells for each edge whether it lies on the left, or reports false
// if no choice avoids a crossing.
func chooseSides(t *tree) (left []bool, ok bool) {
	m := len(t.edges)
	s := sides{
		tree:    t,
		ref:     slices.Repeat([]graph.EdgeID{none}, m),
		flipped: make([]bool, m),
		bottom:  make([]int32, m),
		lowest:  make([]graph.EdgeID, m),
	}
	for how, e := range t.tour() {
		switch how {
		case descend:
			s.bottom[e] = int32(len(s.stack))
			continue
		case back:
			s.bottom[e], s.lowest[e] = int32(len(s.stack)), e
			s.stack = append(s.stack, conflict{emptyInterval(), interval{e, e}})
		case ascend:
			s.trim(t.edges[e].from)
			s.followHighestReturn(e)
		}
		if !s.constrain(e) {
			return nil, false
		}
	}
	return s.resolve(), true
}

func (s *sides) top() *conflict { return &s.stack[len(s.stack)-1] }

func (s *sides) pop() conflict {
	c := *s.top()
	s.stack = s.stack[:len(s.stack)-1]
	return c
}

func (s *sides) low(e graph.EdgeID) int32 { return s.edges[e].low }

func (s *sides) hasReturn(e graph.EdgeID) bool { return s.low(e) < s.height[s.edges[e].from] }

// constrain fits the return edges of e among those of its earlier siblings.
func (s *sides) constrain(e graph.EdgeID) bool {
	if !s.hasReturn(e) {
		return true
	}
	v := s.edges[e].from
	if e == s.out(v)[0] {
		s.lowest[s.parent[v]] = s.lowest[e]
		return true
	}
	merged := conflict{emptyInterval(), emptyInterval()}
	if !s.mergeOwn(e, &merged) || !s.mergeSiblings(e, &merged) {
		return false
	}
	if !merged.left.empty() || !merged.right.empty() {
		s.stack = append(s.stack, merged)
	}
	return true
}

// mergeOwn moves the return edges of e, which must all take one side, to the right.
func (s *sides) mergeOwn(e graph.EdgeID, merged *conflict) bool {
	parent := s.parent[s.edges[e].from]
	for len(s.stack) > int(s.bottom[e]) {
		c := s.pop()
		if !c.left.empty() {
			c = c.swapped()
		}
		switch {
		case !c.left.empty():
			return false
		case s.low(c.right.low) > s.low(parent):
			s.extend(&merged.right, c.right)
		default: // it ends as low as any, so it can keep beside the lowest
			s.ref[c.right.low] = s.lowest[parent]
		}
	}
	return true
}

// mergeSiblings moves to the left the earlier return edges that would cross those of e.
func (s *sides) mergeSiblings(e graph.EdgeID, merged *conflict) bool {
	crosses := func(i interval) bool { return !i.empty() && s.low(i.high) > s.low(e) }
	for len(s.stack) > 0 && (crosses(s.top().left) || crosses(s.top().right)) {
		c := s.pop()
		if crosses(c.right) {
			c = c.swapped()
		}
		if crosses(c.right) {
			return false
		}
		s.extend(&merged.right, c.right)
		s.extend(&merged.left, c.left)
	}
	return true
}

// extend joins lower to the low end of i.
func (s *sides) extend(i *interval, lower interval) {
	switch {
	case lower.empty():
	case i.empty():
		*i = lower
	default:
		s.ref[i.low] = lower.high
		i.low = lower.low
	}
}

// trim drops the return edges that end at v, to which the tour has come back.
func (s *sides) trim(v graph.VertexID) {
	for len(s.stack) > 0 && s.lowestEnd(*s.top()) == s.height[v] {
		if c := s.pop(); !c.left.empty() {
			s.flipped[c.left.low] = true
		}
	}
	if len(s.stack) > 0 {
		c := s.top()
		s.trimInterval(&c.left, c.right, v)
		s.trimInterval(&c.right, c.left, v)
	}
}

func (s *sides) trimInterval(i *interval, opposite interval, v graph.VertexID) {
	for !i.empty() && s.edges[i.high].to == v {
		i.high = s.ref[i.high]
	}
	if i.empty() && i.low != none {
		s.ref[i.low], s.flipped[i.low] = opposite.low, true
		i.low = none
	}
}

func (s *sides) lowestEnd(c conflict) int32 {
	height := int32(math.MaxInt32)
	if !c.left.empty() {
		height = s.low(c.left.low)
	}
	if !c.right.empty() {
		height = min(height, s.low(c.right.low))
	}
	return height
}

// followHighestReturn puts the tree edge e on the side of its highest return edge.
func (s *sides) followHighestReturn(e graph.EdgeID) {
	if !s.hasReturn(e) {
		return
	}
	left, right := s.top().left.high, s.top().right.high
	if left != none && (right == none || s.low(left) > s.low(right)) {
		s.ref[e] = left
	} else {
		s.ref[e] = right
	}
}

// resolve turns sides relative to a ref into absolute ones: true is left.
func (s *sides) resolve() []bool {
	var chain []graph.EdgeID
	for first := range s.ref {
		chain = chain[:0]
		for e := graph.EdgeID(first); s.ref[e] != none; e = s.ref[e] {
			chain = append(chain, e)
		}
		for _, e := range slices.Backward(chain) {
			s.flipped[e] = s.flipped[e] != s.flipped[s.ref[e]]
			s.ref[e] = none
		}
	}
	return s.flipped
}
