package sdk

import (
	"math"
	"math/rand/v2"
)

// fanOut is the number of children of a node in a ranking.
const fanOut = 8

// ranking finds the highest-load vertices without a scan. It is a tree over the vertex
// ids in which each node knows the highest load below it and how many vertices have that
// load, so one walk down picks uniformly among all ties. Most updates stop at the first
// level, because most vertices are not the highest of their group.
type ranking struct {
	// vertices are the leaves. They and each level are padded to whole groups.
	vertices []vertex
	// nodes holds the levels end to end, and starts says where each begins. The first is
	// above the vertices, and the last is the root alone.
	nodes  []peak
	starts [10]int32
	levels int
}

// rank orders loads as whole numbers, which a processor compares without branching: the
// bits of a float that is not negative rise with its value. A removed vertex has rank 0.
type rank = int64

func (v vertex) rank() rank {
	if v.degree <= 0 {
		return rank(v.degree - gone)
	}
	return rank(math.Float64bits(float64(v.loadSum)/float64(v.degree))) + 1
}

type peak struct {
	rank  rank
	count int64
}

// merge returns the peak of two. Which is higher cannot be predicted, so it is written
// to need no branch.
func (p peak) merge(other peak) peak {
	highest := max(p.rank, other.rank)
	if p.rank != highest {
		p.count = 0
	}
	if other.rank != highest {
		other.count = 0
	}
	return peak{highest, p.count + other.count}
}

func wholeGroups(n int) int { return (n + fanOut - 1) / fanOut * fanOut }

// newRanking ranks the vertices, whose slice must have room for the padding.
func newRanking(vertices []vertex) *ranking {
	for v := range vertices {
		vertices[v].ranked = vertices[v].rank()
	}
	r := &ranking{vertices: vertices[:wholeGroups(len(vertices))]}
	r.nodes = make([]peak, 0, len(r.vertices)/(fanOut-1)+fanOut*len(r.starts))
	for width := len(r.vertices) / fanOut; ; width = wholeGroups(width) / fanOut {
		r.starts[r.levels] = int32(len(r.nodes))
		for i := range width {
			r.nodes = append(r.nodes, r.highest(r.levels, i))
		}
		r.levels++
		if width == 1 {
			return r
		}
		r.nodes = r.nodes[:wholeGroups(len(r.nodes))]
	}
}

// highest merges the children of node i of a level.
func (r *ranking) highest(level, i int) (top peak) {
	if level == 0 {
		for _, child := range r.vertices[i*fanOut:][:fanOut] {
			top = top.merge(peak{child.ranked, 1})
		}
		return top
	}
	for _, child := range r.nodes[int(r.starts[level-1])+i*fanOut:][:fanOut] {
		top = top.merge(child)
	}
	return top
}

// update follows a change to v.
func (r *ranking) update(v VertexID) {
	vertex := &r.vertices[v]
	was, now := peak{vertex.ranked, 1}, peak{vertex.rank(), 1}
	vertex.ranked = now.rank
	for level, i := 0, uint(v)/fanOut; level < r.levels; level, i = level+1, i/fanOut {
		parent := &r.nodes[uint(r.starts[level])+i]
		before := *parent
		if max(was.rank, now.rank) < before.rank {
			return
		}
		others := before
		if was.rank == before.rank {
			others.count -= was.count
		}
		*parent = others.merge(now)
		if parent.count == 0 {
			*parent = r.highest(level, int(i))
		}
		was, now = before, *parent
	}
}

func (r *ranking) pick(rng *rand.Rand) VertexID {
	top := r.nodes[len(r.nodes)-1]
	skip, i := rng.Int64N(top.count), 0
	for level := r.levels - 2; level >= 0; level-- {
		nodes := r.nodes[r.starts[level]:]
		for i *= fanOut; nodes[i].rank != top.rank || skip >= nodes[i].count; i++ {
			if nodes[i].rank == top.rank {
				skip -= nodes[i].count
			}
		}
	}
	for i *= fanOut; r.vertices[i].ranked != top.rank || skip > 0; i++ {
		if r.vertices[i].ranked == top.rank {
			skip--
		}
	}
	return VertexID(i)
}
