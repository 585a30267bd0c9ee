package suite

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/graphfile"
	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
)

// kind is one way to make sets from a [[graphs]] table.
type kind struct {
	required, optional []string
	read               func(table) []*graphs.Set
}

func kinds() map[string]kind {
	sizes, combine := []string{"sizes"}, []string{"combine"}
	return map[string]kind{
		"regular":   {[]string{"degree", "sizes"}, []string{"count"}, readRegular},
		"gnm":       {[]string{"sizes", "edges"}, []string{"count"}, withEdges(generate.GNM)},
		"geometric": {[]string{"sizes", "edges"}, []string{"count"}, withEdges(generate.Geometric)},
		"scalefree": {[]string{"links", "sizes"}, []string{"count"}, readScaleFree},
		"complete":  {sizes, combine, readComplete},
		"bipartite": {sizes, combine, readBipartite},
		"grid":      {sizes, combine, readGrid},
		"grid3d":    {sizes, combine, readGrid3D},
		"torus":     {sizes, combine, readTorus},
		"hypercube": {[]string{"dimensions"}, combine, readHypercube},
		"petersen":  {nil, nil, single(generate.Petersen)},
		"heawood":   {nil, nil, single(generate.Heawood)},
		"radial":    {nil, []string{"code", "r", "s", "a", "b", "operators"}, readRadial},
		"bicycle":   {nil, []string{"code", "l", "m", "a", "b", "logical", "operators"}, readBicycle},
		"css":       {nil, []string{"code", "hx", "hz", "logical", "operators"}, readCSS},
		"files":     {[]string{"paths"}, []string{"format", "repeats", "header", "columns"}, readFiles},
	}
}

// readGraphs returns the sets of one table.
func readGraphs(t table) []*graphs.Set {
	kinds := kinds()
	word := t.choice("kind", slices.Sorted(maps.Keys(kinds))...)
	keys := []string{"kind", "name", "trials"}
	for name, k := range kinds {
		if name == word || word == "" { // without a kind, any kind's keys may be right
			keys = slices.Concat(keys, k.required, k.optional)
		}
	}
	slices.Sort(keys)
	t.allow(slices.Compact(keys)...)
	k := kinds[word]
	t.require(append([]string{"kind"}, k.required...)...)
	trials := t.number("trials", 1, MaxGames, 1)
	if t.err != nil {
		return nil
	}
	sets := k.read(t)
	for _, set := range sets {
		set.Kind, set.Trials, set.FromFiles = word, trials, readsFiles(t)
	}
	return sets
}

// readsFiles reports whether a table's graphs depend on any file.
func readsFiles(t table) bool {
	code, _ := t.values["code"].(string)
	return slices.ContainsFunc([]string{"paths", "hx", "logical"}, t.has) ||
		t.has("code") && !slices.Contains(css.Names(), code)
}

// sized names a set that differs from the table's others in size alone.
func sized(t table, family, size string, set *graphs.Set) *graphs.Set {
	set.Family = t.text("name", family)
	set.Name = set.Family + "-" + size
	set.Size, _ = set.Shape(0)
	return set
}

// whole names the only set of a table.
func whole(t table, name string, members ...graphs.Member) []*graphs.Set {
	set := graphs.Fixed(members...)
	set.Name = t.text("name", name)
	return []*graphs.Set{set}
}

// fits refuses a graph past the limits before it is made.
func fits(t table, key string, vertices, edges int) bool {
	if vertices > graph.MaxVertices || edges > graph.MaxEdges {
		t.failf(key, "a graph of %d vertices and %d edges passes the limit of %d and %d",
			vertices, edges, graph.MaxVertices, graph.MaxEdges)
	}
	return t.err == nil
}

// readCounts returns the number of random graphs of each size.
func readCounts(t table, sizes []int) []int { return t.numberEach("count", len(sizes), 1, MaxGames, 1) }

func readRegular(t table) (sets []*graphs.Set) {
	d, sizes := t.number("degree", 0, graph.MaxVertices, 0), t.numbers("sizes", 1, graph.MaxVertices)
	counts := readCounts(t, sizes)
	for i, n := range sizes {
		if t.check("sizes", generate.CheckRegular(n, d)) && fits(t, "sizes", n, n*d/2) {
			set := graphs.Random(fmt.Sprintf("regular d=%d n=%d", d, n), n, n*d/2, counts[i],
				func(rng *rand.Rand) *graph.Graph { return generate.Regular(n, d, rng) })
			sets = append(sets, sized(t, fmt.Sprint("regular-d", d), fmt.Sprint("n", n), set))
		}
	}
	return sets
}

// withEdges reads a kind of random graph that has a given number of edges.
func withEdges(draw func(n, m int, rng *rand.Rand) *graph.Graph) func(table) []*graphs.Set {
	return func(t table) (sets []*graphs.Set) {
		name, sizes := t.text("kind", ""), t.numbers("sizes", 1, graph.MaxVertices)
		edges := t.numberEach("edges", len(sizes), 0, graph.MaxEdges, 0)
		counts := readCounts(t, sizes)
		for i, n := range sizes {
			if m := edges[i]; t.check("edges", generate.CheckGNM(n, m)) {
				set := graphs.Random(fmt.Sprintf("%s n=%d m=%d", name, n, m), n, m, counts[i],
					func(rng *rand.Rand) *graph.Graph { return draw(n, m, rng) })
				sets = append(sets, sized(t, name, fmt.Sprintf("n%d-m%d", n, m), set))
			}
		}
		return sets
	}
}

func single(build func() *graph.Graph) func(table) []*graphs.Set {
	return func(t table) []*graphs.Set {
		name := t.text("kind", "")
		return whole(t, name, graphs.Member{Name: name, Graph: build()})
	}
}

func readFiles(t table) []*graphs.Set {
	options := graphfile.Options{
		Format:  t.choice("format", graphfile.Formats()...),
		Repeats: t.choice("repeats", "merge", "keep"),
		Header:  t.choice("header", "yes", "no"),
	}
	for _, column := range t.list("columns") {
		options.Columns = append(options.Columns, fmt.Sprint(column))
	}
	if len(options.Columns) == 1 { // "2,3", as the flag has it
		options.Columns = strings.Split(options.Columns[0], ",")
	}
	if !t.check("columns", options.Check()) {
		return nil
	}
	var files []string
	for _, pattern := range t.texts("paths") {
		matched, err := graphs.Match(t.dir, pattern)
		if !t.check("paths", err) {
			return nil
		}
		files = append(files, matched...)
	}
	members, notes, err := graphs.Read(t.dir, files, options)
	if !t.check("paths", err) {
		return nil
	}
	t.notes = append(t.notes, notes...)
	return whole(t, "files", members...)
}
