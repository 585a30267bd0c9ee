package labels

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomSums(rows int) (*sums, []tile, []uint64) {
	rng, table := rand.New(rand.NewPCG(1, 0)), new(sums)
	var vectors [batch][]tile
	for t := range vectors {
		vectors[t] = make([]tile, 1)
		for word := range tileWords {
			vectors[t][0][word] = rng.Uint64()
		}
	}
	table.fill(&vectors, 0)
	tiles, due := make([]tile, rows), make([]uint64, rows)
	for i := range due {
		tiles[i][i%tileWords], due[i] = rng.Uint64(), rng.Uint64()*uint64(i%50)
	}
	return table, tiles, due
}

func TestAddToIsTheSameOnEveryProcessor(t *testing.T) {
	for _, count := range []int{0, 1, 2, 99} {
		table, got, due := randomSums(100)
		want := slices.Clone(got)
		table.addTo(got, due[:count])
		table.addPortably(want, due[:count])
		if !slices.Equal(got, want) {
			t.Errorf("%d rows differ from those of addPortably", count)
		}
	}
}

func BenchmarkAddTo(b *testing.B) {
	table, rows, due := randomSums(50_000)
	for name, add := range map[string]func([]tile, []uint64){"best": table.addTo, "portable": table.addPortably} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				add(rows, due)
			}
		})
	}
}
