package packed_test

import (
	"bytes"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/engine/packed"
	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
	"github.com/cyclebasis/tournament/internal/minbasis"
)

func TestABasisComesBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Multigraph(12, 40).Draw(t, "graph")
		basis := minbasis.Find(g)
		for _, cycle := range basis {
			if rapid.Bool().Draw(t, "reverse") {
				slices.Reverse(cycle)
			}
		}
		want, _ := referee.Check(g, basis)
		got, err := packed.Unpack(g, packed.Pack(g, basis), len(basis), want.TotalLength)
		if err == nil {
			_, err = referee.Check(g, got)
		}
		sameEdges := func(a, b []graph.EdgeID) bool {
			return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
		}
		if err != nil || !slices.EqualFunc(got, basis, sameEdges) {
			t.Fatalf("%v came back as %v (%v)", basis, got, err)
		}
	})
}

// These bits are stored by releases, so they never change. docs/results.md has this example.
func TestTheFormat(t *testing.T) {
	k4 := graphtest.Of(0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3)
	got := packed.Pack(k4, graph.Basis{{0, 3, 1}, {0, 4, 2}, {1, 5, 2}})
	if want := []byte{0b000_0_0_000, 0b1_0_001_1_0_0}; !bytes.Equal(got, want) {
		t.Errorf("got %08b, want %08b", got, want)
	}
}

func FuzzUnpack(f *testing.F) {
	g := generate.Petersen()
	f.Add(packed.Pack(g, minbasis.Find(g)), 6, 30)
	f.Fuzz(func(t *testing.T, data []byte, cycles, length int) {
		basis, err := packed.Unpack(g, data, cycles, length)
		if err == nil && len(slices.Concat(basis...)) != length {
			t.Errorf("%v does not have the length %d", basis, length)
		}
	})
}
