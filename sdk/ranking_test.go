package sdk

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"
)

func TestRankingPicksEachHighestVertexAndNoOther(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		vertices := make([]vertex, rapid.IntRange(1, 700).Draw(t, "n"))
		random := func() vertex { return vertex{degree: 3 + rng.Int32N(3), loadSum: rng.Int32N(20)} }
		for v := range vertices {
			vertices[v] = random()
		}
		r := newRanking(vertices)
		for range 200 {
			v := r.pick(rng)
			if vertices[v] = random(); v > 0 && rng.IntN(4) == 0 {
				vertices[v] = vertex{degree: gone}
			}
			w := VertexID(rng.IntN(len(vertices)))
			vertices[w] = random()
			r.stale = append(r.stale, v, w)
		}
		highest, tied := 0.0, 0
		for _, vertex := range vertices {
			if vertex.load() > highest {
				highest, tied = vertex.load(), 0
			}
			if vertex.load() == highest {
				tied++
			}
		}
		picked := map[VertexID]bool{}
		for range 30 * tied {
			v := r.pick(rng)
			if picked[v] = true; vertices[v].load() != highest {
				t.Fatalf("picked load %v, the highest is %v", vertices[v].load(), highest)
			}
		}
		if len(picked) != tied {
			t.Fatalf("picked %d of %d tied vertices", len(picked), tied)
		}
	})
}
