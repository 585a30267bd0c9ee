package graphs_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
)

func TestARandomGraphFollowsSeedNameAndNumber(t *testing.T) {
	set := graphs.Random("cubic", 40, 60, 5, func(rng *rand.Rand) *graph.Graph { return generate.Regular(40, 3, rng) })
	hash := func(name string, seed int64, i int) graphs.Digest {
		set.Name = name
		return graphs.Hash(set.Graph(seed, i))
	}
	first := hash("a", 1, 0)
	others := []graphs.Digest{hash("b", 1, 0), hash("a", 2, 0), hash("a", 1, 1)}
	if again := hash("a", 1, 0); again != first || slices.Contains(others, first) {
		t.Error("a graph does not depend on just its seed, set and number")
	}
}

func TestAFixedGraphKeepsItsSeedsWhenItMoves(t *testing.T) {
	a, b := graphs.Member{Name: "a", Graph: generate.Petersen()}, graphs.Member{Name: "b", Graph: generate.Heawood()}
	alone, second := graphs.Fixed(b), graphs.Fixed(a, b)
	seed := alone.Seed(1, 0, 3, 0)
	isShared := seed == second.Seed(1, 0, 3, 0) || seed == alone.Seed(1, 0, 3, 1)
	if seed != second.Seed(1, 1, 3, 0) || isShared || seed >= 1<<53 {
		t.Errorf("the seed is %d", seed)
	}
}

func TestAGeneratedGraphIsMadeOnlyWhenNeeded(t *testing.T) {
	made := 0
	set := graphs.Fixed(graphs.Member{Name: "k", Vertices: 30, Edges: 435, Make: func() *graph.Graph {
		made++
		return generate.Complete(30)
	}})
	if vertices, edges := set.Largest(); vertices != 30 || edges != 435 || made != 0 {
		t.Errorf("%d vertices and %d edges, after %d builds", vertices, edges, made)
	}
	got := set.Describe().Digest
	want := graphs.Fixed(graphs.Member{Name: "k", Graph: generate.Complete(30)}).Describe().Digest
	if got != want || got == "" {
		t.Errorf("the digest is %q, want %q", got, want)
	}
}

func TestMatch(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "odd [name]")
	files := fstest.MapFS{"g/a.txt": {}, "g/b.txt": {}, "g/.hidden.txt": {}, "g/folder.txt/c": {}}
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	for pattern, want := range map[string]string{
		"g/*.txt": "[g/a.txt g/b.txt]", "g": `write "g/*"`,
		"g/a.text": `the nearest to "a.text" there is "a.txt"`,
	} {
		if files, err := graphs.Match(dir, pattern); !strings.Contains(filepath.ToSlash(fmt.Sprint(files, err)), want) {
			t.Errorf("%s: %v, %v; want %s", pattern, files, err, want)
		}
	}
}
