package figures

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A group is one tick of a box plot or bar chart: a set or a graph.
type group struct {
	name    string
	note    string   // a second line under the name
	columns []column // for each entrant; nil where it has no score
	bars    bool     // the columns are bars, not boxes
	bound   bound
	log     float64 // log₂ n, or 0 outside a family
}

// A column is one entrant's box or bar.
type column interface {
	top() float64
	// draw draws it between left and right. y converts a value to a height.
	draw(c draw.Canvas, series seriesStyle, left, right vg.Length, y func(float64) vg.Length)
}

// drawGroups draws groups side by side. What does not fit a panel continues in the
// next, and then in another figure, all on one scale.
func (r run) drawGroups(f Figure, xLabel, yLabel string, groups []group) []Figure {
	const slotsAcross, panelsDown = 96, 4
	if len(groups) == 0 {
		return nil
	}
	most := max(1, min(slotsAcross/(len(r.Entrants)+1), 20))
	panels := (len(groups) + most - 1) / most
	across := (len(groups) + panels - 1) / panels // This spreads the groups evenly over the panels.
	height := vg.Length(220)
	if panels > 1 {
		height = 160
	}
	var tops []float64
	for _, g := range groups {
		tops = append(tops, g.tops()...)
	}
	var plots []*plot.Plot
	var labelHeight vg.Length
	for some := range slices.Chunk(groups, across) {
		p := newPlot(xLabel, yLabel)
		scoreAxis(&p.Y, tops)
		labelHeight = max(labelHeight, nameGroups(p, some, across))
		r.addGroups(p, some)
		plots = append(plots, p)
	}
	f = r.withLegend(f, groupKeys(groups)...)
	var figures []Figure
	for some := range slices.Chunk(plots, panelsDown) {
		figures = append(figures, f.panels(1, height+labelHeight, some...))
	}
	return markContinued(figures)
}

// markContinued marks all but the first of the figures as its continuation.
func markContinued(figures []Figure) []Figure {
	for i := 1; i < len(figures); i++ {
		figures[i].Title, figures[i].Caption = figures[i].Title+" (continued)", ""
	}
	return figures
}

// tops returns the height of each thing that is drawn for the group.
func (g group) tops() []float64 {
	tops := []float64{g.log, g.bound.value}
	for _, c := range g.columns {
		if c != nil {
			tops = append(tops, c.top())
		}
	}
	return tops
}

func groupKeys(groups []group) []key {
	var keys []key
	if groups[0].log > 0 {
		keys = append(keys, penKey("log₂ n", referencePen()))
	}
	var bounds []bound
	for _, g := range groups {
		bounds = append(bounds, g.bound)
	}
	keys = append(keys, boundKeys(bounds)...)
	if slices.ContainsFunc(groups, func(g group) bool { return slices.Contains(g.columns, nil) }) {
		keys = append(keys, crossKey())
	}
	return keys
}

// nameGroups puts the groups' names on an X axis with the given number of places,
// slanted if they need it, and returns the height that the slant adds.
func nameGroups(p *plot.Plot, groups []group, places int) vg.Length {
	const slantedRoom, leftOfAxis = 90, 22
	axis := &p.X
	room := (width-50)/vg.Length(places) - 3
	var full []string
	for _, g := range groups {
		full = append(full, g.name)
	}
	names := func(separator string, room vg.Length) (ticks plot.ConstantTicks, widest vg.Length) {
		drawn, _ := labels(full, smallSize, room)
		for i, g := range groups {
			name := drawn[i]
			if g.note != "" {
				name += separator + g.note
			}
			ticks, widest = append(ticks, plot.Tick{Value: float64(i), Label: name}), max(widest, textWidth(name, smallSize))
		}
		return ticks, widest
	}
	axis.Min, axis.Max = -0.5, float64(places)-0.5
	ticks, widest := names("\n", max(room, slantedRoom))
	axis.Tick.Marker = ticks
	if widest <= room {
		return 0
	}
	axis.Tick.Marker, widest = names(" · ", slantedRoom)
	axis.Tick.Label = textStyle(smallSize, text.XRight, text.YTop)
	axis.Tick.Label.Rotation = math.Pi / 4
	reach := widest / math.Sqrt2 // both down and to the left
	p.Y.Label.Padding += max(0, reach-leftOfAxis-room/2)
	return reach
}

func (r run) addGroups(p *plot.Plot, groups []group) {
	const widestColumn = 26
	var logs []xy
	for i, g := range groups {
		x := float64(i)
		p.Add(layer(func(c draw.Canvas, at func(x, y float64) vg.Point) {
			n := vg.Length(len(g.columns))
			slot := min(0.8*(at(1, 0).X-at(0, 0).X)/n, widestColumn)
			start := at(x, 0).X - slot*n/2
			y := func(value float64) vg.Length { return at(x, value).Y }
			// The bound is drawn behind boxes, so that it does not hide an equal median.
			g.drawBound(c, start, start+slot*n, y)
			r.drawColumns(c, g.columns, start, slot, y)
			if g.bars {
				g.drawBound(c, start, start+slot*n, y)
			}
		}))
		if g.log > 0 {
			logs = append(logs, xy{x, g.log})
		}
	}
	if len(logs) == 1 { // a line needs two ends
		logs = []xy{{-0.45, logs[0].y}, {0.45, logs[0].y}}
	}
	p.Add(line(referencePen(), logs))
}

func (g group) drawBound(c draw.Canvas, left, right vg.Length, y func(float64) vg.Length) {
	const overhang = 1.5
	if !math.IsNaN(g.bound.value) {
		// The white line shows on a dark bar.
		for _, style := range []draw.LineStyle{pen(color.White, 1.1), boundPen(g.bound.cheap)} {
			c.StrokeLine2(style, left-overhang, y(g.bound.value), right+overhang, y(g.bound.value))
		}
	}
}

func (r run) drawColumns(c draw.Canvas, columns []column, start, slot vg.Length, y func(float64) vg.Length) {
	for i, col := range columns {
		series, middle := styleOf(i), start+slot*(vg.Length(i)+0.5)
		if col == nil {
			cross(c, series.colour, vg.Point{X: middle, Y: y(0) + 5})
			continue
		}
		col.draw(c, series, middle-0.41*slot, middle+0.41*slot, y)
		if len(r.Entrants) > safeColours { // Colour alone does not tell so many entrants apart.
			fillBox(c, color.White, box(middle-slot/2, y(0)+1, middle+slot/2, y(0)+9))
			series.mark(c, vg.Point{X: middle, Y: y(0) + 5}, min(0.36*slot, 2.4))
		}
	}
}
