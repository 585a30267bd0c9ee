package figures

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/display"
)

// times draws each entrant's mean against its time for a game, with a panel for each set.
func (r run) times() []Figure {
	const panelsPerFigure = 12
	sets := slices.DeleteFunc(r.representativeSets(), func(s standings.Set) bool {
		return !slices.ContainsFunc(s.Rows, hasTime)
	})
	columns := min(len(sets), 2)
	if len(sets) == 3 || len(sets) > 4 {
		columns = 3
	}
	f := Figure{
		Name: "time", Section: timeSection, Title: "Mean participation against time",
		Caption: "Lower and further left is better. Time is that of host and plugin together. " +
			"Bars are 95% intervals. A family is shown at the largest size that the most entrants finished." +
			cheapNote(sets...),
	}
	f = r.withLegend(f, boundKeys(boundsOf(sets))...)
	room := width/vg.Length(max(columns, 1)) - 30
	titles := r.setLabels(textSize, room)
	var figures []Figure
	for some := range slices.Chunk(sets, panelsPerFigure) {
		var plots []*plot.Plot
		for _, set := range some {
			plots = append(plots, r.timePlot(set, titles[set.Name], room))
		}
		figures = append(figures, f.panels(columns, 220-25*vg.Length(columns), plots...))
	}
	return markContinued(figures)
}

// hasTime reports whether a row can be drawn on a logarithmic axis of time.
func hasTime(row standings.Row) bool { return row.Mean != nil && row.CPUSeconds > 0 }

func (r run) timePlot(set standings.Set, title string, room vg.Length) *plot.Plot {
	p := newPlot("time for a game", "mean μ")
	p.Title.Text = title
	fastest, slowest, tops := math.Inf(1), 0.0, []float64{orNaN(set.LowerBound)}
	for i, entrant := range r.Entrants {
		row := rowOf(set, entrant)
		if !hasTime(row) {
			continue
		}
		seconds := row.CPUSeconds / float64(row.Games)
		fastest, slowest, tops = min(fastest, seconds), max(slowest, seconds), append(tops, *row.Mean)
		if row.Interval != nil {
			// Two games can give an interval so wide that it would flatten the rest.
			low, high := max(row.Interval.Low(), 0), min(row.Interval.High(), 2**row.Mean)
			p.Add(line(pen(styleOf(i).colour, 0.8), []xy{{seconds, low}, {seconds, high}}))
			tops[len(tops)-1] = high
		}
		p.Add(dots(styleOf(i), []xy{{seconds, *row.Mean}}))
	}
	logAxis(&p.X, fastest, slowest, int(room/32), func(power int) string { return display.Duration(math.Pow10(power)) })
	level := []xy{{p.X.Min, orNaN(set.LowerBound)}, {p.X.Max, orNaN(set.LowerBound)}}
	p.Add(line(boundPen(set.CheapBounds), level))
	scoreAxis(&p.Y, tops)
	return p
}
