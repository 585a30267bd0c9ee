package reduce

import (
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/word"
)

// Tree is the working memory of a breadth-first search. All the games of one
// goroutine share one, so it stays in the cache. The zero Tree is ready to use.
type Tree struct {
	// nodes holds the vertices in the order of their discovery: it is the queue too.
	nodes []node
	// marks[v] - base is the index of v in nodes, or negative if v has not been
	// reached. Raising base clears every mark at once.
	marks []int32
	base  int32
}

type node struct {
	graph.Arc       // from the parent
	parent    int32 // index in nodes
	branch    int32 // index of the root's child that it descends from
}

// crossEdge joins two nodes of the tree.
type crossEdge struct {
	edge        graph.EdgeID
	from, to    int32
	throughRoot bool
}

// search calls visit with each cross edge in turn, until it returns false. With
// throughRoot, it may stop once no later cycle can hold the root.
func (t *Tree) search(g *current, root graph.VertexID, throughRoot bool, visit func(crossEdge) bool) {
	t.reset(len(g.vertices))
	nodes, marks, base := t.nodes, t.marks, t.base
	nodes[0], marks[root] = node{Arc: graph.Arc{To: root}}, base
	size, fetched := int32(1), int32(1)
	if len(g.arcs) <= cachedArcs {
		fetched = math.MaxInt32
	}
	for at := int32(0); at < size && goesFurther(nodes[:size], at, throughRoot); at++ {
		for ; fetched < min(size, at+prefetchAhead); fetched++ {
			g.prefetchArcs(nodes[fetched].To)
		}
		v, branch := nodes[at].To, nodes[at].branch
		for _, arc := range g.paddedArcsAt(v) {
			if arc.To == v {
				break
			}
			// An arc to an earlier node was met from its other end, as a tree edge or
			// a cross edge. One to a later node is a cross edge met for the first time.
			mark := marks[arc.To]
			if mark > base+at {
				to := mark - base
				goesOn := visit(crossEdge{arc.Edge, at, to, nodes[to].branch != branch || at == 0})
				if !goesOn {
					t.base += size
					return
				}
				continue
			}
			// Whether the vertex is new cannot be predicted, so its node is written
			// in any case, and kept by arithmetic in place of a branch.
			isNew := word.Flag(mark < base)
			nodes[size] = node{arc, at, branch}
			marks[arc.To] = max(mark, (base+size)*isNew)
			size += isNew
		}
		if at == 0 {
			beginBranches(nodes[:size])
		}
	}
	t.base += size
}

// beginBranches takes the root and its children, and makes each the first node of a branch.
func beginBranches(nodes []node) {
	for i := range nodes {
		nodes[i].branch = int32(i)
	}
}

// A search fetches this many vertices ahead, unless its graph is small enough to be
// in the cache. Fetching further hides more of the memory's delay, and wastes more fetches
// when the search ends. BenchmarkSteps shows the time.
const (
	prefetchAhead = 8
	cachedArcs    = 1 << 15
)

// firstBranchTest is the size at which a search first asks whether to go on. It
// asks again at each doubling, so asking costs constant time a node. A lower value
// slows ordinary searches, which BenchmarkSteps shows, and a higher one those among bridges.
const firstBranchTest = 64

// goesFurther reports whether a search goes on with the queue that begins at a node. It is
// asked at every node, so it and oneBranch must stay small enough to be inlined.
func goesFurther(nodes []node, at int32, throughRoot bool) bool {
	isBranchTest := at >= firstBranchTest && at&(at-1) == 0
	return !isBranchTest || !throughRoot || !oneBranch(nodes[at:])
}

// oneBranch reports whether the whole queue descends from one child of the root.
// Without this test, a root among bridges would cost its whole component.
func oneBranch(queue []node) bool {
	for _, n := range queue {
		if n.branch != queue[0].branch {
			return false
		}
	}
	return true
}

func (t *Tree) reset(vertices int) {
	if len(t.marks) < vertices {
		*t = Tree{nodes: make([]node, vertices+1), marks: make([]int32, vertices)}
	}
	if t.base == 0 || int(t.base) > math.MaxInt32-len(t.nodes) {
		clear(t.marks)
		t.base = 1
	}
}

// appendCycle appends the cycle of a cross edge: down from the lowest common
// ancestor of its ends, across, and up again.
func (t *Tree) appendCycle(words []int32, cross crossEdge) []int32 {
	ancestor := int32(0)
	if !cross.throughRoot {
		// The later of two nodes is never an ancestor of the other.
		a, b := cross.from, cross.to
		for a != b {
			a, b = min(a, b), t.nodes[max(a, b)].parent
		}
		ancestor = a
	}
	start := len(words) + word.CycleHeader
	words = t.appendPath(append(words, 0, 0, int32(t.nodes[ancestor].To)), cross.from, ancestor)
	slices.Reverse(words[start:])
	place := len(words) - start
	words = t.appendPath(append(words, int32(cross.edge)), cross.to, ancestor)
	words[start-word.CycleHeader], words[start-word.CycleHeader+1] = int32(len(words)-start), int32(place)
	return words
}

func (t *Tree) appendPath(words []int32, from, ancestor int32) []int32 {
	for ; from != ancestor; from = t.nodes[from].parent {
		words = append(words, int32(t.nodes[from].Edge))
	}
	return words
}
