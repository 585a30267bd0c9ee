package figures

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const participationLabel = "maximum participation μ"

// layer draws on a plot's data area. at converts data coordinates to a point there.
type layer func(c draw.Canvas, at func(x, y float64) vg.Point)

// Plot implements [plot.Plotter].
func (l layer) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	l(c, func(x, y float64) vg.Point { return vg.Point{X: toX(x), Y: toY(y)} })
}

// newPlot returns empty axes with a faint line at each tick of Y.
func newPlot(xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.Title.TextStyle = textStyle(textSize, text.XCenter, text.YTop)
	p.Title.Padding = 4
	p.X.Label.Text, p.Y.Label.Text = xLabel, yLabel
	p.X.Tick.Label = textStyle(smallSize, text.XCenter, text.YTop)
	p.Y.Tick.Label = textStyle(smallSize, text.XRight, text.YCenter)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle = textStyle(textSize, text.XCenter, text.YBottom)
		axis.Label.Padding, axis.Padding, axis.Tick.Length = 3, 0, 3
	}
	p.Add(layer(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		for _, tick := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
			if tick.Value > p.Y.Min && tick.Value <= p.Y.Max {
				c.StrokeLines(pen(rgb(0xe4e4e4), 0.5), []vg.Point{at(p.X.Min, tick.Value), at(p.X.Max, tick.Value)})
			}
		}
	}))
	return p
}

// linearAxis makes an axis span low to high, with round ticks no closer than finest.
func linearAxis(axis *plot.Axis, low, high, finest float64) {
	const maxSteps = 8
	step := finest
	for i := 0; (high-low)/step > maxSteps; i++ {
		step *= [...]float64{2, 2.5, 2}[i%3]
	}
	decimals := max(0, int(math.Ceil(-math.Log10(step)-1e-9)))
	var ticks plot.ConstantTicks
	for i := math.Ceil(low / step); i*step <= high; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: strconv.FormatFloat(i*step+0, 'f', decimals, 64)})
	}
	axis.Min, axis.Max, axis.Tick.Marker = low, high, ticks
}

// axisFromZero makes an axis of whole numbers with a little room above high.
func axisFromZero(axis *plot.Axis, high float64) { linearAxis(axis, 0, 1.06*max(high, 1), 1) }

// scoreAxis makes an axis from zero for scores. If the highest is far above the better ones, a
// linear axis would flatten those, so the axis is logarithmic.
func scoreAxis(axis *plot.Axis, scores []float64) {
	const farAbove = 5
	scores = slices.DeleteFunc(slices.Sorted(slices.Values(scores)), func(s float64) bool { return !(s > 0) })
	if len(scores) == 0 {
		scores = []float64{1}
	}
	better, top := scores[(len(scores)-1)/4], scores[len(scores)-1]
	if top <= farAbove*max(better, 3) {
		axisFromZero(axis, top)
		return
	}
	const crowded = 1000 // From this score on, only the powers of ten have room.
	ticks := plot.ConstantTicks{{Value: 0, Label: "0"}}
	for power := 1.0; power < 1.2*top; power *= 10 {
		for _, value := range []float64{power, 2 * power, 5 * power} {
			if value < 1.2*top && (value == power || top < crowded) {
				ticks = append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'f', 0, 64)})
			}
		}
	}
	axis.Min, axis.Max, axis.Scale, axis.Tick.Marker = 0, 1.2*top, logFromZero{}, ticks
	axis.Label.Text += " (log scale)"
}

// logFromZero places x at log(1 + x).
type logFromZero struct{}

func (logFromZero) Normalize(_, high, x float64) float64 { return math.Log1p(x) / math.Log1p(high) }

// logAxis makes a logarithmic axis from the power of ten below low to the one
// above high, with at most the given number of ticks. Both are positive.
func logAxis(axis *plot.Axis, low, high float64, most int, name func(power int) string) {
	const clearance = 1.15
	first, last := int(math.Floor(math.Log10(low/clearance))), int(math.Ceil(math.Log10(high*clearance)))
	var ticks plot.ConstantTicks
	for power := first; power <= last; power += (last-first)/most + 1 {
		ticks = append(ticks, plot.Tick{Value: math.Pow10(power), Label: name(power)})
	}
	axis.Min, axis.Max = math.Pow10(first), math.Pow10(last)
	axis.Scale, axis.Tick.Marker = plot.LogScale{}, ticks
}

// sizeAxis makes a logarithmic axis with a tick at each size that has room for
// its name in the given length. Sizes are positive and ascending.
func sizeAxis(axis *plot.Axis, sizes []int, length vg.Length, name func(int) string) {
	low, high := float64(sizes[0]), float64(sizes[len(sizes)-1])
	slack := math.Pow(max(high/low, 2), 0.04)
	axis.Min, axis.Max, axis.Scale = low/slack, high*slack, plot.LogScale{}
	room := float64((textWidth(name(sizes[len(sizes)-1]), smallSize) + 5) / length)
	var ticks plot.ConstantTicks
	last := math.Inf(-1)
	for _, size := range sizes {
		if at := axis.Norm(float64(size)); at-last >= room {
			ticks, last = append(ticks, plot.Tick{Value: float64(size), Label: name(size)}), at
		}
	}
	axis.Tick.Marker = ticks
}

// xy is a data point. A NaN for y leaves a gap in a line.
type xy struct{ x, y float64 }

func highest(points []xy) float64 {
	top := 0.0
	for _, p := range points {
		if p.y > top {
			top = p.y
		}
	}
	return top
}

func hasValue(points []xy) bool {
	return slices.ContainsFunc(points, func(p xy) bool { return !math.IsNaN(p.y) })
}

func line(style draw.LineStyle, points []xy) layer {
	return func(c draw.Canvas, at func(x, y float64) vg.Point) {
		pieces := [][]vg.Point{nil}
		for _, p := range points {
			if last := len(pieces) - 1; math.IsNaN(p.y) {
				pieces = append(pieces, nil)
			} else {
				pieces[last] = append(pieces[last], at(p.x, p.y))
			}
		}
		c.StrokeLines(style, pieces...)
	}
}

func dots(series seriesStyle, points []xy) layer {
	return func(c draw.Canvas, at func(x, y float64) vg.Point) {
		for _, p := range points {
			if !math.IsNaN(p.y) {
				series.mark(c, at(p.x, p.y), 2.4)
			}
		}
	}
}

// addSeries draws a line with a marker at each point.
func addSeries(p *plot.Plot, series seriesStyle, points []xy) {
	p.Add(line(pen(series.colour, 1.1), points), dots(series, points))
}

// panels fills the figure with plots, row by row.
func (f Figure) panels(columns int, rowHeight vg.Length, plots ...*plot.Plot) Figure {
	tiles := draw.Tiles{Cols: columns, Rows: (len(plots) + columns - 1) / columns, PadX: 14, PadY: 10}
	f.height = vg.Length(tiles.Rows) * rowHeight
	f.paint = func(c draw.Canvas) {
		for i, p := range plots {
			p.Draw(tiles.At(c, i%columns, i/columns))
		}
	}
	return f
}
