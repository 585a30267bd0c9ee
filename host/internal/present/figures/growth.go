package figures

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
)

func (f family) sizeLabel() string { return "vertices n (" + label(f.name, textSize, 130) + ")" }

func (f family) sizes() []int {
	var sizes []int
	for _, set := range f.sets {
		sizes = append(sizes, set.Size)
	}
	return sizes
}

// curve returns a number of each set against its size.
func (f family) curve(number func(standings.Set) float64) []xy {
	var points []xy
	for _, set := range f.sets {
		points = append(points, xy{float64(set.Size), number(set)})
	}
	return points
}

// growth draws each entrant's mean against size, with log₂ n and the lower bound.
func (r run) growth(f family) []Figure {
	p := newPlot(f.sizeLabel(), participationLabel+", mean")
	logs := f.curve(func(s standings.Set) float64 { return math.Log2(float64(s.Size)) })
	p.Add(line(referencePen(), logs))
	tops, drawn := []float64{highest(logs)}, false
	for _, cheap := range []bool{false, true} {
		bounds := f.boundCurve(cheap)
		p.Add(line(boundPen(cheap), bounds), lonePoints(boundPen(cheap), bounds))
		tops = append(tops, highest(bounds))
	}
	for i, entrant := range r.Entrants {
		means := f.curve(func(s standings.Set) float64 { return orNaN(rowOf(s, entrant).Mean) })
		addSeries(p, styleOf(i), means)
		tops, drawn = append(tops, highest(means)), drawn || hasValue(means)
	}
	if !drawn {
		return nil
	}
	sizeAxis(&p.X, f.sizes(), width-60, strconv.Itoa)
	scoreAxis(&p.Y, tops)
	figure := Figure{
		Name: "growth-" + f.name, Section: sizeSection, Title: f.name + ": means and the lower bound",
		Caption: "No basis can be below the lower bound, so the distance to it is the most that is left to gain. " +
			"An entrant has no point at a size where it forfeited a game." + f.cheapNote(),
	}
	keys := append([]key{penKey("log₂ n", referencePen())}, boundKeys(boundsOf(f.sets))...)
	return []Figure{r.withLegend(figure, keys...).panels(1, 230, p)}
}

// fits draws each entrant's medians divided by its fitted c·log₂ n and c·log₂² n.
func (r run) fits(f family) []Figure {
	plots := []*plot.Plot{
		newPlot(f.sizeLabel(), "median μ / (c · log₂ n)"),
		newPlot(f.sizeLabel(), "median μ / (c · log₂² n)"),
	}
	for _, p := range plots {
		sizeAxis(&p.X, f.sizes(), width/2-55, strconv.Itoa)
		p.Add(line(pen(rgb(0x444444), 0.7), []xy{{p.X.Min, 1}, {p.X.Max, 1}}))
	}
	names, notes := r.entrantLabels(textSize, keyRoom)
	var keys legend
	var constants []string
	low, high := 0.9, 1.1
	for i, entrant := range r.Entrants {
		medians := f.curve(func(s standings.Set) float64 { return orNaN(rowOf(s, entrant).Median) })
		c1, overLog := fitRatios(medians, 1)
		c2, overSquare := fitRatios(medians, 2)
		if overLog == nil {
			continue
		}
		addSeries(plots[0], styleOf(i), overLog)
		addSeries(plots[1], styleOf(i), overSquare)
		for _, p := range append(overLog, overSquare...) {
			if !math.IsNaN(p.y) {
				low, high = min(low, p.y), max(high, p.y)
			}
		}
		keys = append(keys, markerKey(names[i], styleOf(i)))
		constants = append(constants, fmt.Sprintf("%s %.3g and %.3g", entrant, c1, c2))
	}
	if len(keys) == 0 {
		return nil
	}
	for _, p := range plots { // one scale, so that flatness can be compared
		linearAxis(&p.Y, max(0, low-0.05), high+0.05, 0.1)
	}
	return []Figure{Figure{
		Name: "fits-" + f.name, Section: sizeSection, Title: f.name + ": log against log²",
		Caption: "Each curve has its own least-squares c. A flat curve at 1 agrees with that growth. " +
			"The values of c, left and right: " + strings.Join(constants, "; ") + ".",
		legend: keys, notes: notes,
	}.panels(2, 190, plots...)}
}

// fitRatios fits c·(log₂ x)^power to the points by least squares, and divides
// them by it. The ratios are nil without two points, or if all are zero.
func fitRatios(points []xy, power float64) (c float64, ratios []xy) {
	shape := func(p xy) float64 { return math.Pow(math.Log2(p.x), power) }
	var shapes, values []float64
	for _, p := range points {
		if !math.IsNaN(p.y) {
			shapes, values = append(shapes, shape(p)), append(values, p.y)
		}
	}
	if len(values) < 2 || highest(points) == 0 {
		return 0, nil
	}
	_, c = stat.LinearRegression(shapes, values, nil, true)
	for _, p := range points {
		ratios = append(ratios, xy{p.x, p.y / (c * shape(p))})
	}
	return c, ratios
}
