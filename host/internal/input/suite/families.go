package suite

import (
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
)

// shape is one graph of a family, before it is made.
type shape struct {
	label           string
	vertices, edges int
	build           func() *graph.Graph
}

// family returns a set for each shape, or one for all if the table combines them.
func family(t table, key string, shapes []shape) (sets []*graphs.Set) {
	name, combine := t.text("kind", ""), get(t, "combine", "true or false", false)
	seen := map[string]bool{}
	var members []graphs.Member
	for _, s := range shapes {
		if seen[s.label] {
			t.failf(key, "%q lists %s twice", key, s.label)
		}
		if !fits(t, key, s.vertices, s.edges) {
			return nil
		}
		seen[s.label] = true
		members = append(members, graphs.Member{
			Name: name + "-" + s.label, Vertices: s.vertices, Edges: s.edges, Make: s.build,
		})
	}
	if combine {
		return whole(t, name, members...)
	}
	for i, member := range members {
		sets = append(sets, sized(t, name, shapes[i].label, graphs.Fixed(member)))
	}
	return sets
}

// twoSided reads sizes that are each [a, b], or n for [n, n].
func twoSided(
	t table, low int, count func(a, b int) (vertices, edges int), build func(a, b int) *graph.Graph,
) []*graphs.Set {
	var shapes []shape
	for _, item := range t.list("sizes") {
		sides, isPair := item.([]any)
		if !isPair {
			sides = []any{item, item}
		}
		if len(sides) != 2 {
			t.failf("sizes", `each of "sizes" must be a number, or a pair such as [4, 6]`)
			return nil
		}
		a, b := t.asNumber("sizes", sides[0], low, graph.MaxVertices), t.asNumber("sizes", sides[1], low, graph.MaxVertices)
		vertices, edges := count(a, b)
		buildOne := func() *graph.Graph { return build(a, b) }
		shapes = append(shapes, shape{fmt.Sprintf("%dx%d", a, b), vertices, edges, buildOne})
	}
	return family(t, "sizes", shapes)
}

func readBipartite(t table) []*graphs.Set {
	return twoSided(t, 1, func(a, b int) (int, int) { return a + b, a * b }, generate.CompleteBipartite)
}

func readGrid(t table) []*graphs.Set {
	return twoSided(t, 1, func(a, b int) (int, int) { return a * b, 2*a*b - a - b }, generate.Grid)
}

func readTorus(t table) []*graphs.Set {
	return twoSided(t, 3, func(a, b int) (int, int) { return a * b, 2 * a * b }, generate.Torus)
}

func readComplete(t table) []*graphs.Set {
	var shapes []shape
	for _, n := range t.numbers("sizes", 1, graph.MaxVertices) {
		build := func() *graph.Graph { return generate.Complete(n) }
		shapes = append(shapes, shape{fmt.Sprint("n", n), n, n * (n - 1) / 2, build})
	}
	return family(t, "sizes", shapes)
}

func readHypercube(t table) []*graphs.Set {
	var shapes []shape
	for _, d := range t.numbers("dimensions", 0, 30) {
		build := func() *graph.Graph { return generate.Hypercube(d) }
		shapes = append(shapes, shape{fmt.Sprint("d", d), 1 << d, d << d / 2, build})
	}
	return family(t, "dimensions", shapes)
}
