package tables

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// cheegerNotes lists a set's Cheeger constants, each with the graphs that have it.
func cheegerNotes(members []standings.Member) []string {
	var values []string
	graphs := map[string][]string{}
	for i, m := range members {
		if m.Cheeger == nil {
			continue
		}
		value := Cheeger(*m.Cheeger)
		if graphs[value] == nil {
			values = append(values, value)
		}
		graphs[value] = append(graphs[value], strconv.Itoa(i))
	}
	if len(values) == 0 {
		return nil
	}
	for i, value := range values {
		switch which := graphs[value]; len(which) {
		case 1:
			values[i] += " for graph " + which[0]
		case len(members):
			values[i] += " for every graph"
		default:
			values[i] += " for graphs " + strings.Join(which, ", ")
		}
	}
	return []string{"Cheeger constant: " + strings.Join(values, "; ") + "."}
}

// Cheeger formats a Cheeger constant: as a fraction if it is exact, and
// otherwise as bounds, rounded outwards so that they still hold.
func Cheeger(c record.Cheeger) string {
	if !c.Exact {
		return fmt.Sprintf("%.3f to %.3f (bounds)", math.Floor(c.Lower*1000)/1000, math.Ceil(c.Upper*1000)/1000)
	}
	// The denominator is the size of a set of vertices, in a graph small enough to search.
	for q := 1.0; q <= 64; q++ {
		product := float64(c.Lower * q) // The conversion keeps it from fusing with the difference.
		p := math.Round(product)
		switch {
		case math.Abs(p-product) > 1e-9:
		case q == 1:
			return fmt.Sprintf("%.0f", p)
		default:
			return fmt.Sprintf("%.0f/%.0f", p, q)
		}
	}
	return fmt.Sprintf("%.3f", c.Lower)
}

// cheegerCells gives CSV the range that holds all of a set's Cheeger constants,
// and whether each is exact.
func cheegerCells(members []standings.Member) []string {
	all := record.Cheeger{Lower: math.Inf(1), Exact: true}
	for _, m := range members {
		if c := m.Cheeger; c != nil {
			all = record.Cheeger{Lower: min(all.Lower, c.Lower), Upper: max(all.Upper, c.Upper), Exact: all.Exact && c.Exact}
		}
	}
	if math.IsInf(all.Lower, 1) {
		return make([]string, 3)
	}
	return []string{exact(&all.Lower), exact(&all.Upper), strconv.FormatBool(all.Exact)}
}
