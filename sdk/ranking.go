package sdk

import "math/rand/v2"

// fanOut is the number of children of a node in a ranking.
const fanOut = 8

// ranking finds the highest-load vertices without a scan. It is a tree over the
// vertex ids in which each node knows the highest load below it and how many
// vertices have that load, so one walk down picks uniformly among all ties. Most
// updates stop at the first level, because most vertices are not the highest of
// their group.
type ranking struct {
	vertices []vertex
	// levels[0] has a node for each vertex, and the last level is the root. Each
	// other level is padded to whole groups with nodes that never win.
	levels [][]peak
	// stale lists the vertices that changed since the last pick. A step changes
	// some several times, and this settles them once.
	stale []VertexID
}

type peak struct {
	load  float64
	count int
}

func newRanking(vertices []vertex) *ranking {
	r := &ranking{vertices: vertices}
	level := make([]peak, len(vertices))
	for v, vertex := range vertices {
		level[v] = peak{vertex.load(), 1}
	}
	for len(level) > 1 {
		for len(level)%fanOut != 0 {
			level = append(level, peak{gone, 1})
		}
		r.levels = append(r.levels, level)
		parents := make([]peak, len(level)/fanOut, len(level)/fanOut+fanOut)
		for i := range parents {
			parents[i] = highest(level, i)
		}
		level = parents
	}
	r.levels = append(r.levels, level)
	return r
}

// highest merges the group of children under the given parent.
func highest(children []peak, parent int) peak {
	top := peak{load: gone}
	for _, child := range children[parent*fanOut:][:fanOut] {
		if child.load > top.load {
			top = child
		} else if child.load == top.load {
			top.count += child.count
		}
	}
	return top
}

func (r *ranking) update(v VertexID) {
	i := int(v)
	was, now := r.levels[0][i], peak{r.vertices[v].load(), 1}
	r.levels[0][i] = now
	for depth := 1; depth < len(r.levels) && was != now; depth++ {
		i /= fanOut
		parent := &r.levels[depth][i]
		before := *parent
		if now.load > parent.load {
			*parent = now
		} else {
			if was.load == parent.load {
				parent.count -= was.count
			}
			if now.load == parent.load {
				parent.count += now.count
			}
			if parent.count == 0 {
				*parent = highest(r.levels[depth-1], i)
			}
		}
		was, now = before, *parent
	}
}

func (r *ranking) pick(rng *rand.Rand) VertexID {
	for _, v := range r.stale {
		r.update(v)
	}
	r.stale = r.stale[:0]

	top := r.levels[len(r.levels)-1][0]
	skip, i := rng.IntN(top.count), 0
	for depth := len(r.levels) - 2; depth >= 0; depth-- {
		level := r.levels[depth]
		for i *= fanOut; level[i].load != top.load || skip >= level[i].count; i++ {
			if level[i].load == top.load {
				skip -= level[i].count
			}
		}
	}
	return VertexID(i)
}
