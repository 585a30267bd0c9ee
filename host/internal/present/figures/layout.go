package figures

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
)

// layOut places a small graph's vertices in the unit disc, so that distances on
// the page follow those in the graph. It is stress majorisation from a few fixed
// starts, so a graph is always drawn the same way.
func layOut(n int, edges [][2]int) []complex128 {
	const starts, sweeps = 6, 120
	distance := distances(n, edges)
	if isDense(distance) {
		return ring(n)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	var best []complex128
	least := math.Inf(1)
	for range starts {
		places := make([]complex128, n)
		for v := range places {
			places[v] = complex(rng.Float64(), rng.Float64())
		}
		for range sweeps {
			relax(places, distance)
		}
		if s := stress(places, distance); s < least {
			best, least = places, s
		}
	}
	fillUnitDisc(best)
	for range sweeps {
		moveOffEdges(best, edges)
	}
	return fillUnitDisc(best)
}

// isDense reports whether more than half of all pairs of vertices are adjacent.
func isDense(distance [][]float64) bool {
	adjacent := 0
	for u := range distance {
		for _, d := range distance[u][:u] {
			if d == 1 {
				adjacent++
			}
		}
	}
	return 4*adjacent > len(distance)*(len(distance)-1)
}

// ring places the vertices on a circle, where no edge of a dense graph crosses a vertex.
func ring(n int) []complex128 {
	places := make([]complex128, n)
	for v := range places {
		places[v] = cmplx.Rect(1, math.Pi/2+2*math.Pi*float64(v)/float64(n))
	}
	return places
}

// moveOffEdges moves each vertex a little away from any edge that passes so close that it
// would seem to end there.
func moveOffEdges(places []complex128, edges [][2]int) {
	clearance := 0.45 / math.Sqrt(float64(len(places)))
	for _, e := range edges {
		for v := range places {
			along := places[e[1]] - places[e[0]]
			if v == e[0] || v == e[1] || along == 0 {
				continue
			}
			// Dividing puts the edge from 0 to 1 on the real axis.
			z := (places[v] - places[e[0]]) / along
			if short := clearance/cmplx.Abs(along) - math.Abs(imag(z)); short > 0 && real(z) > 0 && real(z) < 1 {
				push := along * complex(0, math.Copysign(short/10, imag(z)))
				places[v] += push
				places[e[0]] -= push / 2
				places[e[1]] -= push / 2
			}
		}
	}
}

// distances returns the length of each shortest path (Floyd and Warshall).
// Separate components are set just further apart than any connected pair.
func distances(n int, edges [][2]int) [][]float64 {
	d := make([][]float64, n)
	for u := range d {
		d[u] = make([]float64, n)
		for v := range d[u] {
			d[u][v] = math.Inf(1)
		}
	}
	for _, e := range edges {
		d[e[0]][e[1]], d[e[1]][e[0]] = 1, 1
	}
	diameter := 1.0
	for via := range d {
		for u := range d {
			for v := range d {
				d[u][v] = min(d[u][v], d[u][via]+d[via][v])
			}
		}
	}
	for u := range d {
		for v, length := range d[u] {
			if u != v && !math.IsInf(length, 1) {
				diameter = max(diameter, length)
			}
		}
	}
	for u := range d {
		for v := range d {
			d[u][v] = min(d[u][v], diameter+1)
		}
	}
	return d
}

// relax moves each vertex to the weighted mean of the places that are at the right
// distance from each of the others.
func relax(places []complex128, distance [][]float64) {
	for u := range places {
		var sum complex128
		total := 0.0
		for v, d := range distance[u] {
			apart := places[u] - places[v]
			if length := cmplx.Abs(apart); length > 0 {
				weight := 1 / (d * d)
				sum += complex(weight, 0) * (places[v] + apart*complex(d/length, 0))
				total += weight
			}
		}
		if total > 0 {
			places[u] = sum / complex(total, 0)
		}
	}
}

func stress(places []complex128, distance [][]float64) float64 {
	sum := 0.0
	for u := range places {
		for v, d := range distance[u][:u] {
			miss := cmplx.Abs(places[u]-places[v])/d - 1
			sum += miss * miss
		}
	}
	return sum
}

// fillUnitDisc moves and scales places to fill the unit disc.
func fillUnitDisc(places []complex128) []complex128 {
	var centre complex128
	for _, p := range places {
		centre += p / complex(float64(len(places)), 0)
	}
	radius := 0.5 // This is the radius of a single edge, and keeps a lone vertex from dividing by zero.
	for _, p := range places {
		radius = max(radius, cmplx.Abs(p-centre))
	}
	for v, p := range places {
		places[v] = (p - centre) / complex(radius, 0)
	}
	return places
}
