package referee

import (
	"crypto/subtle"
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

const (
	// maxEliminationBytes caps the dense matrix, at about 130,000 deferred cycles.
	maxEliminationBytes = 2 << 30
	// stripBytes is the width of the strips in which that matrix is built. It and rowsAtOnce
	// trade passes over the matrix against what fits in the cache. BenchmarkOneGame shows the time.
	stripBytes = 64
	// rowsAtOnce is the number of rows that share one reading of each pivot row.
	rowsAtOnce = 64
)

// independent reports whether no cycle is a sum of others, by structured Gaussian
// elimination. Most cycles are put in a triangular order, which shows them to be
// independent. The others are deferred, reduced by those, and eliminated as a dense
// matrix. The referee shares none of this with the solvers that it checks.
func independent(g *graph.Graph, cycles graph.Basis) (bool, error) {
	ordered, deferred := triangulate(len(g.Edges), cycles)
	chords := remainingChords(g, cycles, ordered)
	if len(chords) < len(deferred) {
		return false, nil
	}
	rowBytes := (len(deferred) + 7) / 8
	if int64(len(chords))*int64(rowBytes) > maxEliminationBytes {
		return false, fmt.Errorf("%w: %d of its cycles need dense elimination, which passes the limit of %d GiB",
			ErrTooLarge, len(deferred), maxEliminationBytes>>30)
	}
	// The matrix has a row for each chord and a column for each deferred cycle.
	rows := make([][]byte, len(chords))
	for i := range rows {
		rows[i] = make([]byte, 0, rowBytes)
	}
	strip := make([][stripBytes]byte, len(g.Edges))
	for some := range slices.Chunk(deferred, 8*stripBytes) {
		reduce(strip, some, ordered)
		for i, e := range chords {
			rows[i] = append(rows[i], strip[e][:(len(some)+7)/8]...)
		}
	}
	return rank(rows, len(deferred)) == len(deferred), nil
}

// pivoted is a cycle with an edge that no later cycle in its order holds.
type pivoted struct {
	cycle []graph.EdgeID
	pivot graph.EdgeID
}

// triangulate repeatedly takes an edge that the fewest remaining cycles hold. The
// shortest of those is next in the order, and the others are deferred.
func triangulate(edges int, cycles graph.Basis) (ordered []pivoted, deferred graph.Basis) {
	through := cyclesThrough(edges, cycles)
	remaining := make([]int, edges)
	byCount := make([][]graph.EdgeID, len(cycles)+1) // an edge stays in its earlier lists
	for e, list := range through {
		remaining[e] = len(list)
		byCount[len(list)] = append(byCount[len(list)], graph.EdgeID(e))
	}
	taken := make([]bool, len(cycles))
	for count := 1; count < len(byCount); {
		last := len(byCount[count]) - 1
		if last < 0 {
			count++
			continue
		}
		e := byCount[count][last]
		byCount[count] = byCount[count][:last]
		if remaining[e] != count {
			continue
		}
		holders := slices.DeleteFunc(through[e], func(i int32) bool { return taken[i] })
		shortest := slices.MinFunc(holders, func(a, b int32) int { return len(cycles[a]) - len(cycles[b]) })
		ordered = append(ordered, pivoted{cycles[shortest], e})
		for _, i := range holders {
			taken[i] = true
			if i != shortest {
				deferred = append(deferred, cycles[i])
			}
			for _, f := range cycles[i] {
				remaining[f]--
				if left := remaining[f]; left > 0 {
					byCount[left] = append(byCount[left], f)
					count = min(count, left)
				}
			}
		}
	}
	return ordered, deferred
}

// cyclesThrough returns the indices of the cycles that hold each edge.
func cyclesThrough(edges int, cycles graph.Basis) [][]int32 {
	through := make([][]int32, edges)
	for i, cycle := range cycles {
		for _, e := range cycle {
			through[e] = append(through[e], int32(i))
		}
	}
	return through
}

// remainingChords takes the cycles' edges other than the pivots, and returns those
// outside a spanning forest of them. These determine any sum of the cycles that
// holds no pivot.
func remainingChords(g *graph.Graph, cycles graph.Basis, ordered []pivoted) (chords []graph.EdgeID) {
	seen := make([]bool, len(g.Edges))
	for _, p := range ordered {
		seen[p.pivot] = true
	}
	forest := graph.NewForest(g.N)
	for _, cycle := range cycles {
		for _, e := range cycle {
			if seen[e] {
				continue
			}
			seen[e] = true
			joined := forest.Join(g.Edges[e].U, g.Edges[e].V)
			if !joined {
				chords = append(chords, e)
			}
		}
	}
	return chords
}

// reduce adds ordered cycles to each of the given ones until it holds no pivot. Bit
// i of strip[e] then says whether the sum for cycle i holds e.
func reduce(strip [][stripBytes]byte, cycles graph.Basis, ordered []pivoted) {
	clear(strip)
	for i, cycle := range cycles {
		for _, e := range cycle {
			strip[e][i/8] |= 1 << (i % 8)
		}
	}
	for _, p := range ordered {
		holders := strip[p.pivot]
		if holders == [stripBytes]byte{} {
			continue
		}
		for _, e := range p.cycle {
			subtle.XORBytes(strip[e][:], strip[e][:], holders[:]) // the standard library's vectorised XOR
		}
	}
}

// rank returns the rank of a matrix of bits, which it overwrites.
func rank(rows [][]byte, columns int) int {
	pivots, found := make([][]byte, columns), 0 // each is kept under its highest bit
	for group := range slices.Chunk(rows, rowsAtOnce) {
		for c := columns - 1; c >= 0; c-- {
			for i, row := range group {
				switch {
				case row == nil || row[c/8]>>(c%8)&1 == 0:
				case pivots[c] == nil:
					pivots[c], group[i] = row[:c/8+1], nil
					found++
				default:
					subtle.XORBytes(row, row, pivots[c])
				}
			}
		}
	}
	return found
}
