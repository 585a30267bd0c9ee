package sdk

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"
)

func TestRankingPicksEachHighestVertexAndNoOther(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		n := rapid.IntRange(1, 700).Draw(t, "n")
		vertices := make([]vertex, n, wholeGroups(n))
		random := func() vertex { return vertex{degree: 3 + rng.Int32N(3), loadSum: rng.Int32N(20)} }
		for v := range vertices {
			vertices[v] = random()
		}
		r := newRanking(vertices)
		set := func(v VertexID, to vertex) {
			vertices[v].degree, vertices[v].loadSum = to.degree, to.loadSum
			r.update(v)
		}
		for range 200 {
			if v := r.pick(rng); v > 0 && rng.IntN(4) == 0 {
				set(v, vertex{degree: gone})
			} else {
				set(v, random())
			}
			set(VertexID(rng.IntN(n)), random())
		}
		highest, tied := highestLoad(vertices)
		picked := map[VertexID]bool{}
		for range 30 * tied {
			v := r.pick(rng)
			picked[v] = true
			if vertices[v].load() != highest {
				t.Fatalf("picked load %v, the highest is %v", vertices[v].load(), highest)
			}
		}
		if len(picked) != tied {
			t.Fatalf("picked %d of %d tied vertices", len(picked), tied)
		}
	})
}

// highestLoad finds by a scan the highest load, and how many vertices have it.
func highestLoad(vertices []vertex) (highest float64, tied int) {
	for _, vertex := range vertices {
		if vertex.load() > highest {
			highest, tied = vertex.load(), 0
		}
		if vertex.load() == highest {
			tied++
		}
	}
	return highest, tied
}
