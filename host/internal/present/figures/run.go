package figures

import (
	"cmp"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
)

// The sections of a report, in order.
const (
	sizeSection  = "Participation by size"
	setSection   = "Participation by set"
	graphSection = "Graph by graph"
	caseSection  = "Cases of the reduction"
	timeSection  = "Quality against time"
)

// run is a leaderboard, arranged for drawing.
type run struct {
	standings.Leaderboard
	families []family
	others   []standings.Set // played sets that are in no family
}

// A family is two or more played sets that differ in size alone, smallest first.
type family struct {
	name string
	sets []standings.Set
}

func newRun(b standings.Leaderboard) run {
	r := run{Leaderboard: b}
	played := slices.DeleteFunc(slices.Clone(b.Sets), func(s standings.Set) bool {
		return !slices.ContainsFunc(s.Rows, func(row standings.Row) bool { return row.Games > 0 })
	})
	// log₂ n must be positive, as medians are divided by it.
	sized := func(s standings.Set) bool { return s.Family != "" && s.Size > 1 }
	members := map[string][]standings.Set{}
	for _, set := range played {
		if sized(set) {
			members[set.Family] = append(members[set.Family], set)
		}
	}
	for _, set := range played {
		sets := members[set.Family]
		if !sized(set) || len(sets) < 2 {
			r.others = append(r.others, set)
		} else if set.Name == sets[0].Name {
			bySize := func(a, b standings.Set) int { return cmp.Compare(a.Size, b.Size) }
			r.families = append(r.families, family{set.Family, slices.SortedStableFunc(slices.Values(sets), bySize)})
		}
	}
	return r
}

// representativeSets returns the sets for figures that have no room for all: the
// largest of each family that the most entrants finished, and every other set.
func (r run) representativeSets() []standings.Set {
	var sets []standings.Set
	for _, f := range r.families {
		best := f.sets[0]
		for _, set := range f.sets {
			if entrantsWithMean(set) >= entrantsWithMean(best) {
				best = set
			}
		}
		sets = append(sets, best)
	}
	return append(sets, r.others...)
}

func entrantsWithMean(set standings.Set) int {
	n := 0
	for _, row := range set.Rows {
		if row.Mean != nil {
			n++
		}
	}
	return n
}

// rowOf returns an entrant's row in a set, or an empty one.
func rowOf(set standings.Set, entrant string) standings.Row {
	for _, row := range set.Rows {
		if row.Entrant == entrant {
			return row
		}
	}
	return standings.Row{}
}

// withLegend gives a figure a legend of every entrant, then the given keys.
func (r run) withLegend(f Figure, more ...key) Figure {
	var names []string
	names, f.notes = r.entrantLabels(textSize, keyRoom)
	for i, name := range names {
		f.legend = append(f.legend, markerKey(name, styleOf(i)))
	}
	f.legend = append(f.legend, more...)
	return f
}

// orNaN returns a number of the leaderboard, or NaN where it has none.
func orNaN[T int | float64](number *T) float64 {
	if number == nil {
		return math.NaN()
	}
	return float64(*number)
}
