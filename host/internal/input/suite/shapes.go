package suite

import (
	"fmt"
	"math/rand/v2"

	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
)

func readScaleFree(t table) (sets []*graphs.Set) {
	links, sizes := t.number("links", 1, graph.MaxVertices, 0), t.numbers("sizes", 2, graph.MaxVertices)
	counts := readCounts(t, sizes)
	for i, n := range sizes {
		if m := links * (n - links); t.check("sizes", generate.CheckScaleFree(n, links)) && fits(t, "sizes", n, m) {
			set := graphs.Random(fmt.Sprintf("scalefree k=%d n=%d", links, n), n, m, counts[i],
				func(rng *rand.Rand) *graph.Graph { return generate.ScaleFree(n, links, rng) })
			sets = append(sets, sized(t, fmt.Sprint("scalefree-k", links), fmt.Sprint("n", n), set))
		}
	}
	return sets
}

func readGrid3D(t table) []*graphs.Set {
	const longest = 1000 // past the limit on vertices, and too short to overflow
	var shapes []shape
	for _, n := range t.numbers("sizes", 1, longest) {
		label := fmt.Sprintf("%[1]dx%[1]dx%[1]d", n)
		build := func() *graph.Graph { return generate.Grid3D(n) }
		shapes = append(shapes, shape{label, n * n * n, 3 * n * n * (n - 1), build})
	}
	return family(t, "sizes", shapes)
}
