package gf2_test

import (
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
	if got := slices.Collect(v.Ones()); !slices.Equal(got, []int32{0, 63, 299}) || v.Weight() != 3 || !v.Has(63) || v.Has(64) {
		t.Errorf("ones = %v, weight = %d", got, v.Weight())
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
			for _, sum := range sums {
				if isNew {
					sums = append(sums, sum^row)
				}
			}
		}
		for b := range 256 {
			if want := slices.Contains(sums, byte(b)); span.Contains(span.Scratch(spread(byte(b)))) != want {
				t.Fatalf("holds %08b: want %v", b, want)
			}
		}
		if 1<<span.Rank() != len(sums) || len(empty.Free()) != columns {
			t.Fatalf("rank %d for %d sums; the clone has %d free columns", span.Rank(), len(sums), len(empty.Free()))
		}
	})
}

func TestKernelIsOrthogonalToTheRows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOfN(rapid.Map(rapid.Byte(), spread), 0, 10).Draw(t, "rows")
		span := gf2.SpanOf(columns, rows)
		free := span.Free()
		kernel := span.Kernel(free)
		for j, c := range free {
			if kernel[c].Weight() != 1 || !kernel[c].Has(int32(j)) {
				t.Fatalf("free column %d is not in vector %d alone", c, j)
			}
		}
		for _, row := range rows {
			products := gf2.NewVector(len(free))
			for _, c := range row {
				products.Add(kernel[c])
			}
			if products.Weight() != 0 {
				t.Fatalf("row %v is not orthogonal to the kernel", row)
			}
		}
	})
}
