package scan

import (
	"fmt"
	"strconv"

	"github.com/cyclebasis/tournament/internal/graph"
)

// The limits that docs/formats.md states.
const (
	MaxFileBytes = 1 << 30
	// A compressed file may unpack to freeUnpackedBytes whatever its size, since
	// dense matrices pack as well as bombs do, and past that to maxUnpackRatio
	// times its size.
	freeUnpackedBytes = 128 << 20
	maxUnpackRatio    = 100
	// maxUnlisted is by how much a claimed count may pass the file's size in
	// bytes. Isolated vertices and empty rows take no room in a file, but do in
	// memory.
	maxUnlisted = 2_000_000
	MaxGraphs   = 1_000_000
	MaxNesting  = 100
	MaxCells    = 2_000_000 // in one row of a table
	// DOT is parsed into a tree many times the size of its text, and an edge
	// between two subgraphs stands for the product of their sizes.
	MaxDOTBytes = 64 << 20
	MaxDOTEdges = 10_000_000
	MaxDOTLinks = 2_000_000

	MaxNotes = 20
)

// ErrNesting reports brackets or elements that are nested too deeply.
var ErrNesting = fmt.Errorf("nesting is deeper than the limit of %d levels", MaxNesting)

// CheckTotals bounds the graphs in a file, the vertices of one of them and the
// edges of all.
func CheckTotals(graphs, vertices, edges int) error {
	switch {
	case graphs > MaxGraphs:
		return fmt.Errorf("it passes the limit of %d graphs in a file", MaxGraphs)
	case vertices > graph.MaxVertices:
		return fmt.Errorf("it passes the limit of %d vertices", graph.MaxVertices)
	case edges > graph.MaxEdges:
		return fmt.Errorf("it passes the limit of %d edges", graph.MaxEdges)
	}
	return nil
}

// CheckClaim bounds the number of vertices, rows or columns that a file of the
// given size claims to have.
func CheckClaim(count int64, what string, size int) error {
	switch {
	case count < 0:
		return fmt.Errorf("it claims %d %s", count, what)
	case count > graph.MaxVertices:
		return fmt.Errorf("it claims %d %s, which passes the limit of %d", count, what, graph.MaxVertices)
	case count > maxUnlisted+int64(size):
		return fmt.Errorf("it claims %d %s, but the limit for a file is %d more than it has bytes", count, what, maxUnlisted)
	}
	return nil
}

// Claim reads a count that [checkClaim] bounds.
func Claim(s, what string, size int) (int, error) {
	count, err := Count(s, what)
	if err != nil {
		return 0, err
	}
	return int(count), CheckClaim(count, what, size)
}

// Count reads a count that is only ever compared with what follows it.
func Count(s, what string) (int64, error) {
	count, err := strconv.ParseInt(s, 10, 64)
	switch {
	case err != nil && IsDigits(s):
		return 0, fmt.Errorf("it claims %s %s, which passes every limit", Quote(s), what)
	case err != nil || count < 0:
		return 0, fmt.Errorf("%s is not a number of %s", Quote(s), what)
	}
	return count, nil
}
