package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/labels"
	"github.com/cyclebasis/tournament/internal/ordered"
)

// A window is a run of edges, with a slot of the basis for each of its chords. A
// cycle belongs to the window of its highest edge. The cycles of earlier windows
// span all cycles of the earlier edges, so whether a window's own are independent
// depends on their edges in the window alone, and only those edges need labels.
type window struct {
	start, end graph.EdgeID
	firstSlot  int
	chords     []graph.EdgeID
	// The labels count slots from firstSlot. They are nil until the window is opened.
	*labels.Labels
}

// open gives the window's slots to its chords at random, and makes their labels.
func (w *window) open(ctx context.Context, rng *rand.Rand) {
	w.chords = slices.Clone(w.chords)
	rng.Shuffle(len(w.chords), func(i, j int) { w.chords[i], w.chords[j] = w.chords[j], w.chords[i] })
	w.Labels = labels.New(ctx, w.start, w.end, w.chords)
}

// bits returns the size of the window's labels.
func (w *window) bits() int64 { return int64(len(w.chords)) * int64(len(w.chords)) }

// A layout gives the number of slots in the first window, and in each other one.
type layout struct{ first, rest int }

// cut divides the edges of g into windows.
func (sizes layout) cut(g *ordered.Graph) (windows []*window) {
	w := &window{}
	for size := sizes.first; w.firstSlot < len(g.Chords); size = sizes.rest {
		next := min(w.firstSlot+size, len(g.Chords))
		w.chords, w.end = g.Chords[w.firstSlot:next], g.Chords[next-1]+1
		windows = append(windows, w)
		w = &window{start: w.end, firstSlot: next}
	}
	return windows
}

// widest returns the layout with the largest first window whose labels fit in so
// many bits, where a window of k slots takes k². On a graph without locality, the
// size of the first window matters most. No window is made smaller than smallWindow.
func widest(rank int, bits int64) layout {
	r := int64(rank)
	if r*r <= bits {
		return layout{rank, rank}
	}
	rest := max(smallWindow, min(bits/(2*r), mediumWindow))
	// The square root of an integer this small is rounded the same way everywhere.
	first := int64(math.Sqrt(float64(max(0, bits-rest*r))))
	return layout{int(max(first, rest)), int(rest)}
}
