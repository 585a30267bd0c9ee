package gf2_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/gf2"
)

// The tests use 8 columns spread over several words, so that a set of vectors can
// be listed in full as bytes.
const columns, spacing = 300, 41

func spread(b byte) (ones []int32) {
	for i := range int32(8) {
		if b>>i&1 != 0 {
			ones = append(ones, i*spacing)
		}
	}
	return ones
}

func TestVector(t *testing.T) {
	v := gf2.VectorOf(columns, []int32{299, 5, 64, 5, 63})
	v.Add(gf2.VectorOf(100, []int32{0, 64}))
	got := slices.Collect(v.Ones())
	if !slices.Equal(got, []int32{0, 63, 299}) || v.Weight() != 3 || !v.Has(63) || v.Has(64) {
		t.Errorf("ones = %v, weight = %d", got, v.Weight())
	}
}

// withRow appends to sums each of them plus row.
func withRow(sums []byte, row byte) []byte {
	for _, sum := range sums {
		sums = append(sums, sum^row)
	}
	return sums
}

// checkMembers fails unless the span, its hash and its tail hold just the given sums.
func checkMembers(t *rapid.T, span *gf2.Span, sums []byte) {
	hash, tail := span.Hash(rand.New(rand.NewPCG(1, 2))), gf2.SpanOf(columns, span.Tail(3*spacing))
	for b := range 256 {
		ones, want := spread(byte(b)), slices.Contains(sums, byte(b))
		var sum uint64
		for _, c := range ones {
			sum ^= hash[c]
		}
		if span.Contains(span.Scratch(ones)) != want || (sum == 0) != want {
			t.Fatalf("holds %08b: want %v; its hash is %x", b, want, sum)
		}
		if b&7 == 0 && tail.Contains(tail.Scratch(spread(byte(b>>3)))) != want {
			t.Fatalf("the tail holds %08b: want %v", b, want)
		}
	}
}

func TestSpanHoldsExactlyTheSumsOfItsRows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		span, sums := gf2.NewSpan(columns), []byte{0}
		empty := span.Clone()
		for _, row := range rapid.SliceOfN(rapid.Byte(), 0, 10).Draw(t, "rows") {
			isNew := !slices.Contains(sums, row)
			if span.Insert(span.Scratch(spread(row))) != isNew {
				t.Fatalf("inserting %08b: want %v", row, isNew)
			}
			if isNew {
				sums = withRow(sums, row)
			}
		}
		checkMembers(t, span, sums)
		if 1<<span.Rank() != len(sums) || len(empty.Free()) != columns {
			t.Fatalf("rank %d for %d sums; the clone has %d free columns", span.Rank(), len(sums), len(empty.Free()))
		}
	})
}

// products returns the product of row with each vector of a transposed kernel.
func products(kernel []gf2.Vector, vectors int, row []int32) gf2.Vector {
	sum := gf2.NewVector(vectors)
	for _, c := range row {
		sum.Add(kernel[c])
	}
	return sum
}

func TestKernelIsOrthogonalToTheRows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOfN(rapid.Map(rapid.Byte(), spread), 0, 10).Draw(t, "rows")
		span := gf2.SpanOf(columns, rows)
		free := span.Free()
		kernel := span.Kernel(free)
		words := gf2.NewSpan(columns).Hash(rand.New(rand.NewPCG(1, 2)))
		sums := span.KernelSums(words)
		for c, vectors := range kernel {
			for j := range vectors.Ones() {
				sums[free[j]] ^= words[c]
			}
		}
		for j, c := range free {
			if sums[c] != 0 {
				t.Fatalf("the sum over vector %d is wrong", j)
			}
			if kernel[c].Weight() != 1 || !kernel[c].Has(int32(j)) {
				t.Fatalf("free column %d is not in vector %d alone", c, j)
			}
		}
		for _, row := range rows {
			if products(kernel, len(free), row).Weight() != 0 {
				t.Fatalf("row %v is not orthogonal to the kernel", row)
			}
		}
	})
}
