package figures

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// maxGraphs is the number of a set's graphs that get bars.
const maxGraphs = 100

// medians draws a bar for each entrant on each graph of a fixed set.
func (r run) medians(set standings.Set) []Figure {
	played := func(m standings.Member) bool { return m.LowerBound != nil }
	if len(set.Members) < 2 || !slices.ContainsFunc(set.Members, played) {
		return nil // one graph's median is in its box plot
	}
	f := Figure{
		Name: "medians-" + set.Name, Section: graphSection, Title: set.Name + ": each graph",
		Caption: "Each bar is the median of one entrant's games on one graph. " +
			"A bar that ends at the lower bound is optimal." +
			cheapNote(set),
	}
	if len(set.Members) > maxGraphs {
		f.Caption += fmt.Sprintf(" These are the first %d of %d graphs.", maxGraphs, len(set.Members))
	}
	xLabel := "graph of " + label(set.Name, textSize, 200)
	if set.Members[0].Cheeger != nil {
		xLabel += ", and its Cheeger constant"
	}
	var groups []group
	for _, member := range set.Members[:min(len(set.Members), maxGraphs)] {
		g := group{
			name: member.Name, note: cheeger(member.Cheeger), bars: true,
			bound: bound{orNaN(member.LowerBound), set.CheapBounds},
		}
		for _, score := range member.Scores {
			var median column
			if score.Median != nil {
				median = bar(*score.Median)
			}
			g.columns = append(g.columns, median)
		}
		groups = append(groups, g)
	}
	return r.drawGroups(f, xLabel, "median μ", groups)
}

func cheeger(h *record.Cheeger) string {
	if h == nil {
		return ""
	}
	return tables.Cheeger(*h)
}

// bar is a column that rises from zero.
type bar float64

func (b bar) top() float64 { return float64(b) }

func (b bar) draw(c draw.Canvas, series seriesStyle, left, right vg.Length, y func(float64) vg.Length) {
	// A score of zero, as on a forest, still gets a visible bar.
	fillBox(c, series.colour, box(left, y(0), right, max(y(float64(b)), y(0)+1)))
}
