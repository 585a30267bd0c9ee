package descent

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/blocks/cycletest"
	"github.com/cyclebasis/tournament/internal/blockwise"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/gf2"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/minbasis"
	"github.com/cyclebasis/tournament/internal/ordered"
)

// These tests follow the steps of docs/descent.md. They recount what they check from the
// cycles alone, without the solver's labels, weights or sums.

// treeBasis returns the cycles of a spanning tree, which make a poor start.
func treeBasis(g *ordered.Graph) graph.Basis {
	weights := slices.Repeat([]float64{0}, len(g.Edges))
	for _, e := range g.Chords {
		weights[e] = 1
	}
	return minbasis.Find(&graph.Graph{N: g.N, Edges: g.Edges, Weights: weights})
}

// descended returns the end of the proving phase, with no floor to stop it sooner.
func descended(t *testing.T, g *ordered.Graph) graph.Basis {
	b, _ := newBasis(t.Context(), g, treeBasis(g))
	proving.descend(t.Context(), blockwise.Task{Graph: g}, b)
	return b.cycles
}

// potential returns the sum of β^load, exactly.
func potential(g *graph.Graph, cycles graph.Basis, beta int64) *big.Int {
	sum := new(big.Int)
	for _, load := range cycletest.Loads(g, cycles) {
		sum.Add(sum, new(big.Int).Exp(big.NewInt(beta), big.NewInt(int64(load)), nil))
	}
	return sum
}

// exchanged returns the basis with cycle in a slot, and whether that is a basis.
func exchanged(g *graph.Graph, cycles graph.Basis, slot int, cycle []graph.EdgeID) (graph.Basis, bool) {
	cycles = slices.Clone(cycles)
	cycles[slot] = cycle
	span := gf2.NewSpan(len(g.Edges))
	for _, c := range cycles {
		if !span.Insert(gf2.VectorOf(len(g.Edges), c)) {
			return nil, false
		}
	}
	return cycles, true
}

// An ending is a basis with the quantities that the proof names, for β = 2 and no shift.
type ending struct {
	g         *graph.Graph // with the weights 2^load
	cycles    graph.Basis  // B
	lightest  graph.Basis  // B*
	potential float64      // Φ
}

func endingOf(g *graph.Graph, cycles graph.Basis) ending {
	e := ending{g: &graph.Graph{N: g.N, Edges: g.Edges}, cycles: cycles}
	for _, load := range cycletest.Loads(g, cycles) {
		e.g.Weights = append(e.g.Weights, math.Ldexp(1, load))
		e.potential += math.Ldexp(1, load)
	}
	e.lightest = minbasis.Find(e.g)
	return e
}

// hasExchange reports whether a cycle of B* can lower Φ by Φ/4r.
func (e ending) hasExchange() bool {
	for _, cycle := range e.lightest {
		for slot := range e.cycles {
			after, isBasis := exchanged(e.g, e.cycles, slot, cycle)
			if !isBasis {
				continue
			}
			lowered, _ := potential(e.g, after, 2).Float64()
			if (e.potential-lowered)*4*float64(len(e.cycles)) >= e.potential {
				return true
			}
		}
	}
	return false
}

// obeysSum reports whether Σ load·w, which is w(B), is at most 2·w(B*) + Φ/2.
func (e ending) obeysSum() bool {
	return cycletest.Weight(e.g, e.cycles...) <= 2*cycletest.Weight(e.g, e.lightest...)+e.potential/2
}

// multigraph draws a connected graph with parallel edges and no loop.
func multigraph(t *rapid.T, maxVertices, maxEdges int) *ordered.Graph {
	g := generate.Ring(rapid.IntRange(3, maxVertices).Draw(t, "vertices"))
	rng := seeded(rapid.Int().Draw(t, "seed"))
	for range rapid.IntRange(1, maxEdges-g.N).Draw(t, "chords") {
		u := rng.IntN(g.N)
		v := (u + 1 + rng.IntN(g.N-1)) % g.N
		g.Edges = append(g.Edges, graph.Edge{U: graph.VertexID(u), V: graph.VertexID(v)})
	}
	return ordered.New(g)
}

func TestNoExchangeIsLeftAtTheEnd(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := multigraph(rt, 16, 44)
		cycles := descended(t, g)
		cycletest.Participation(rt, g.Graph, cycles)
		if endingOf(g.Graph, cycles).hasExchange() {
			rt.Fatal("a cycle of the minimum basis still lowers the potential by the threshold")
		}
	})
}

func TestTheChecksFailAtAPoorStart(t *testing.T) {
	g := ordered.New(generate.Complete(10))
	if e := endingOf(g.Graph, treeBasis(g)); !e.hasExchange() || e.obeysSum() {
		t.Errorf("an exchange is left: %t; the sum obeys its bound: %t", e.hasExchange(), e.obeysSum())
	}
}

// Most of these start with loads that are too high for exact weights.
func TestEachInequalityHoldsAtTheEnd(t *testing.T) {
	for name, input := range map[string]*graph.Graph{
		"cubic":      generate.Regular(600, 3, seeded(1)),
		"8-regular":  generate.Regular(150, 8, seeded(1)),
		"scale-free": generate.ScaleFree(200, 3, seeded(1)),
		"torus":      generate.Torus(15, 15),
		"K40":        generate.Complete(40),
		"K4,100":     generate.CompleteBipartite(4, 100),
	} {
		g := ordered.New(input)
		e := endingOf(g.Graph, descended(t, g))
		participation := float64(cycletest.Participation(t, g.Graph, e.cycles))
		if !e.obeysSum() {
			t.Errorf("%s: the weighted sum of the loads passes its bound", name)
		}
		mean := cycletest.Weight(e.g, e.cycles...) / e.potential
		if least := participation - math.Log2(float64(len(g.Edges))); mean < least {
			t.Errorf("%s: the weighted mean load is %v, want at least %v", name, mean, least)
		}
		if most := 2 * float64(bits.Len(uint(g.N-1))) * e.potential; cycletest.Weight(e.g, e.lightest...) > most {
			t.Errorf("%s: the minimum basis passes Rizzi's bound", name)
		}
	}
}

// allBases calls visit with every basis that can be made of the cycles.
func allBases(g *graph.Graph, cycles, chosen graph.Basis, span *gf2.Span, visit func(graph.Basis)) {
	if len(chosen) == len(g.Edges)-g.N+1 {
		visit(chosen)
		return
	}
	for i, cycle := range cycles {
		if wider := span.Clone(); wider.Insert(gf2.VectorOf(len(g.Edges), cycle)) {
			allBases(g, cycles[i+1:], append(chosen, cycle), wider, visit)
		}
	}
}

func TestAgainstEveryBasisOfSmallGraphs(t *testing.T) {
	check := func(ft cycletest.Failer, g *ordered.Graph) {
		e := endingOf(g.Graph, descended(t, g))
		optimum, least := math.MaxInt, math.Inf(1)
		allBases(e.g, cycletest.All(e.g), nil, gf2.NewSpan(len(g.Edges)), func(b graph.Basis) {
			optimum = min(optimum, slices.Max(cycletest.Loads(e.g, b)))
			least = min(least, cycletest.Weight(e.g, b...))
		})
		if got := cycletest.Weight(e.g, e.lightest...); got != least || least > float64(optimum)*e.potential {
			ft.Fatalf("B* weighs %v and the lightest basis %v, with μ* = %d and Φ = %v", got, least, optimum, e.potential)
		}
		if got := cycletest.Participation(ft, e.g, e.cycles); !e.obeysSum() || got > optimum+1 {
			ft.Fatalf("participation %d against an optimum of %d; the sum obeys its bound: %t", got, optimum, e.obeysSum())
		}
	}
	check(t, ordered.New(generate.CompleteBipartite(3, 3)))
	rapid.Check(t, func(rt *rapid.T) {
		// Five cycles or fewer keep the number of bases small.
		g := multigraph(rt, 7, 11)
		g.Edges = g.Edges[:g.Chords[min(len(g.Chords), 5)-1]+1]
		g.N = int(g.Edges[len(g.Edges)-1].U) + 1
		check(rt, ordered.New(g.Graph))
	})
}

// greatestFall returns the most by which cycle can lower the exact potential.
func greatestFall(g *graph.Graph, cycles graph.Basis, cycle []graph.EdgeID, beta int64) *big.Int {
	var falls []*big.Int
	for slot := range cycles {
		if after, isBasis := exchanged(g, cycles, slot, cycle); isBasis {
			falls = append(falls, new(big.Int).Sub(potential(g, cycles, beta), potential(g, after, beta)))
		}
	}
	return slices.MaxFunc(falls, (*big.Int).Cmp)
}

func TestGainIsExactWithoutAShiftAndNeverTooHighWithOne(t *testing.T) {
	for _, c := range []struct {
		side    int
		beta    int64
		shifted bool
	}{{12, 2, false}, {5, 8, false}, {40, 2, true}, {12, 8, true}} {
		g := ordered.New(generate.CompleteBipartite(3, c.side))
		b, _ := newBasis(t.Context(), g, treeBasis(g))
		b.weigh(c.beta)
		if b.weights.shift > 0 != c.shifted {
			t.Fatalf("%+v: the shift is %d", c, b.weights.shift)
		}
		for _, cycle := range g.QuickBasis(t.Context()) {
			slot, gain := b.bestExchange(cycle)
			claimed := new(big.Int).Lsh(big.NewInt(gain), uint(b.weights.step*b.weights.shift))
			fall := greatestFall(g.Graph, b.cycles, cycle, c.beta)
			if order := claimed.Cmp(fall); order > 0 || order < 0 && !c.shifted {
				t.Fatalf("%+v: a gain of %v is claimed, and the potential falls by %v", c, claimed, fall)
			}
			if gain >= b.threshold {
				b.exchange(t.Context(), slot, cycle)
			}
		}
	}
}

func TestSumsAreExactInTheLargestBlock(t *testing.T) {
	const rank = 1 << 18
	if memoryFor(rank+1) <= maxMemory {
		t.Fatalf("a block of over %d cycles is accepted", rank)
	}
	// A block has under 3 edges for each cycle, and a search adds up to 3 paths.
	for _, p := range []phase{warmUp, proving, polish} {
		if heaviest := newWeights(p.beta, rank).at(rank); 3*3*rank*heaviest >= 1<<53 {
			t.Errorf("β = %d: the heaviest edge weighs %d", p.beta, heaviest)
		}
	}
}
