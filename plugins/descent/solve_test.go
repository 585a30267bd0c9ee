package descent

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/anytime"
	"github.com/cyclebasis/tournament/internal/anytime/anytimetest"
	"github.com/cyclebasis/tournament/internal/blocks/cycletest"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
	"github.com/cyclebasis/tournament/sdk"
)

var unwatched anytime.Watcher

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0xde5c)) }

func mustSolve(ctx context.Context, t cycletest.Failer, g *graph.Graph, w anytime.Watcher) graph.Basis {
	t.Helper()
	basis, err := solve(ctx, g, 0, defaultMemory, seeded(1), w)
	if err != nil {
		t.Fatalf("solve: %v", err)
	}
	return basis
}

func TestSolvesAnyMultigraph(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Small random multigraphs are mostly planar, so a dense one joins in.
		n := rapid.IntRange(6, 12).Draw(t, "vertices")
		g := generate.GNM(n, 2*n+3, seeded(rapid.Int().Draw(t, "seed")))
		extra := graphtest.Multigraph(30, 60).Draw(t, "extra")
		g.N, g.Edges = max(g.N, extra.N), append(g.Edges, extra.Edges...)
		for _, g := range []*graph.Graph{g, extra} {
			cycletest.Participation(t, g, mustSolve(context.Background(), t, g, unwatched))
		}
	})
}

func TestComesCloseToTheOptimum(t *testing.T) {
	for name, c := range map[string]struct {
		g    *graph.Graph
		want int
	}{
		"grid":      {generate.Grid(9, 12), 2},
		"Petersen":  {generate.Petersen(), 3},
		"K40":       {generate.Complete(40), 3},
		"K3,100":    {generate.CompleteBipartite(3, 100), 3},
		"torus":     {generate.Torus(16, 16), 3},
		"cubic":     {generate.Regular(256, 3, seeded(1)), 5},
		"8-regular": {generate.Regular(256, 8, seeded(1)), 5},
	} {
		if got := cycletest.Participation(t, c.g, mustSolve(t.Context(), t, c.g, unwatched)); got > c.want {
			t.Errorf("%s: participation %d, want at most %d", name, got, c.want)
		}
	}
}

func TestReturnsItsBestBasisWheneverItIsStopped(t *testing.T) {
	g := generate.Regular(120, 6, seeded(1))
	whole := anytimetest.EndAfter(math.MaxInt)
	mustSolve(whole, t, g, unwatched)
	calls := math.MaxInt - whole.Left
	for stop := 0; stop < calls; stop += calls/60 + 1 {
		ctx, best := anytimetest.EndAfter(stop), math.MaxInt
		w := anytime.Watcher{OnFound: func(participation int, _ func() graph.Basis) { best = participation }}
		if got := cycletest.Participation(t, g, mustSolve(ctx, t, g, w)); got > best {
			t.Errorf("stopped at call %d: participation %d, after it had found %d", stop, got, best)
		}
		// Only the first basis must be finished.
		if late := -ctx.Left; late > max(0, g.Rank()-stop)+10 {
			t.Errorf("stopped at call %d: it went on for %d more", stop, late)
		}
	}
}

func TestRefusesABlockPastItsMemoryBeforeAnyWork(t *testing.T) {
	ctx := anytimetest.EndAfter(0)
	_, err := solve(ctx, generate.Torus(50, 50), 0, 1, seeded(1), unwatched)
	const want = "the graph is too large: a block of 2501 cycles needs 2 MiB, and the parameter memory is 1"
	if !errors.Is(err, sdk.ErrTooLarge) || err.Error() != want || ctx.Left != 0 {
		t.Errorf("got the error %v, after %d looks at the context", err, -ctx.Left)
	}
	if _, err := solve(t.Context(), generate.Grid(50, 50), 0, 1, seeded(1), unwatched); err != nil {
		t.Errorf("a planar graph needs no labels, but got the error %v", err)
	}
}

// The digest changes with any change to the method. Otherwise it must be the
// same on every operating system and processor.
func TestBasisIsTheSameEverywhere(t *testing.T) {
	basis := mustSolve(t.Context(), t, generate.ScaleFree(300, 3, seeded(1)), unwatched)
	if got, want := crc32.ChecksumIEEE(fmt.Append(nil, basis)), uint32(0x4a022be6); got != want {
		t.Errorf("digest %#x, want %#x", got, want)
	}
}
