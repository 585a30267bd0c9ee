package reduce

import (
	"errors"
	"fmt"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/word"
)

// maxOfferWords caps the cycles of one step at 256 MiB.
const maxOfferWords = 1 << 26

// Search asks for the next Count cross edges from a root: all, or only those whose
// cycle holds the root.
type Search struct {
	Count       int
	ThroughRoot bool
}

// offer is what has been found from the current root.
type offer struct {
	root   graph.VertexID
	words  []int32 // the cycles, as the protocol has them
	cycles int
	// The search is repeated for each request, which spares every game a search
	// tree of its own. These say how far, in cross edges met, each kind has come.
	any, throughRoot progress
}

type progress struct {
	met       int
	exhausted bool
}

// SetRoot begins a Case 3 step.
func (r *Reduction) SetRoot(root graph.VertexID) error {
	switch {
	case root < 0 || int(root) >= len(r.g.vertices):
		return fmt.Errorf("vertex %d is to be the root, but there is no such vertex", root)
	case r.g.vertices[root].degree == gone:
		return fmt.Errorf("vertex %d is to be the root, but it has been removed", root)
	}
	r.offer = offer{root: root, words: r.offer.words[:0]}
	return nil
}

// Offer carries out a search from the root. It returns the cycles not offered
// before, in the protocol's words, and whether there were fewer than asked for.
func (r *Reduction) Offer(tree *Tree, search Search) (words []int32, exhausted bool, err error) {
	o := &r.offer
	kind := &o.any
	if search.ThroughRoot {
		kind = &o.throughRoot
	}
	switch {
	case search.Count < 1:
		return nil, false, fmt.Errorf("it asks for %d cross edges; the least is 1", search.Count)
	case kind.exhausted || o.any.exhausted:
		return nil, false, errors.New("it asks for more cross edges, but the same search was exhausted already")
	}
	old, wanted, met := len(o.words), o.cycles+search.Count, 0
	tree.search(&r.g, o.root, search.ThroughRoot, func(cross crossEdge) bool {
		met++
		offered := met <= o.any.met || cross.throughRoot && met <= o.throughRoot.met
		if !offered && (cross.throughRoot || !search.ThroughRoot) {
			o.words = tree.appendCycle(o.words, cross)
			o.cycles++
		}
		return o.cycles < wanted && len(o.words) <= maxOfferWords
	})
	if len(o.words) > maxOfferWords {
		return nil, false, fmt.Errorf("the cycles that it asks for in one step pass the limit of %d edges in all",
			maxOfferWords)
	}
	*kind = progress{max(met, kind.met), o.cycles < wanted}
	return o.words[old:], kind.exhausted, nil
}

func (o *offer) cycle(index int) (ancestor graph.VertexID, edges []graph.EdgeID, err error) {
	if index < 0 || index >= o.cycles {
		return 0, nil, fmt.Errorf("it takes cycle %d, but %d are on offer, numbered from 0", index, o.cycles)
	}
	words := o.words
	for range index {
		words = words[word.CycleHeader+words[0]:]
	}
	return graph.VertexID(words[2]), word.Cast[graph.EdgeID](words[word.CycleHeader:][:words[0]]), nil
}
