package figures

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
)

const boxCaption = "A box spans the quartiles, with a thick line at the median. Whiskers reach the last game " +
	"within 1.5 times the box's height, and dots mark the values beyond. " +
	"The lower bound is the mean over the set's graphs."

// familyBoxes draws participation by size and entrant, with the log₂ n curve.
func (r run) familyBoxes(f family) []Figure {
	var groups []group
	for _, set := range f.sets {
		g := r.boxGroup(set)
		g.name, g.log = strconv.Itoa(set.Size), math.Log2(float64(set.Size))
		groups = append(groups, g)
	}
	figure := Figure{
		Name: "boxes-" + f.name, Section: sizeSection,
		Title: f.name + ": every game", Caption: boxCaption + f.cheapNote(),
	}
	return r.drawGroups(figure, f.sizeLabel(), participationLabel, groups)
}

// otherBoxes draws participation by entrant for the sets that are in no family.
func (r run) otherBoxes() []Figure {
	var groups []group
	for _, set := range r.others {
		groups = append(groups, r.boxGroup(set))
	}
	figure := Figure{Name: "boxes", Section: setSection, Title: "Every game", Caption: boxCaption + cheapNote(r.others...)}
	return r.drawGroups(figure, "", participationLabel, groups)
}

func (r run) boxGroup(set standings.Set) group {
	g := group{name: set.Name, bound: boundOf(set), columns: make([]column, len(r.Entrants))}
	for i, entrant := range r.Entrants {
		// Leaving the forfeits out would make an entrant look better than it is.
		if row := rowOf(set, entrant); row.Forfeits == 0 && len(row.Histogram) > 0 {
			g.columns[i] = newBoxPlot(row.Histogram)
		}
	}
	return g
}

// boxPlot is Tukey's summary of a histogram.
type boxPlot struct {
	low, q1, median, q3, high float64 // low and high end the whiskers
	outliers                  []float64
}

func newBoxPlot(histogram []standings.Bin) boxPlot {
	b := boxPlot{q1: quantile(histogram, 0.25), median: quantile(histogram, 0.5), q3: quantile(histogram, 0.75)}
	b.low, b.high = b.q1, b.q3
	reach := 1.5 * (b.q3 - b.q1)
	for _, bin := range histogram {
		if v := float64(bin.Participation); v < b.q1-reach || v > b.q3+reach {
			b.outliers = append(b.outliers, v)
		} else {
			b.low, b.high = min(b.low, v), max(b.high, v)
		}
	}
	return b
}

// quantile interpolates between neighbouring games, as NumPy and R do.
func quantile(histogram []standings.Bin, p float64) float64 {
	games := 0
	for _, bin := range histogram {
		games += bin.Games
	}
	nth := func(n float64) float64 {
		i := 0
		for ; n >= float64(histogram[i].Games); i++ {
			n -= float64(histogram[i].Games)
		}
		return float64(histogram[i].Participation)
	}
	place := p * float64(games-1)
	below, above := nth(math.Floor(place)), nth(math.Ceil(place))
	return below + (place-math.Floor(place))*(above-below)
}

func (b boxPlot) top() float64 {
	if len(b.outliers) == 0 {
		return b.high
	}
	return max(b.high, b.outliers[len(b.outliers)-1])
}

func (b boxPlot) draw(c draw.Canvas, series seriesStyle, left, right vg.Length, y func(float64) vg.Length) {
	middle, tip, thin := (left+right)/2, (right-left)/4, pen(series.colour, 0.7)
	c.StrokeLine2(thin, middle, y(b.low), middle, y(b.high))
	for _, end := range []float64{b.low, b.high} {
		c.StrokeLine2(thin, middle-tip, y(end), middle+tip, y(end))
	}
	body := box(left, y(b.q1), right, y(b.q3))
	fillBox(c, blend(series.colour, color.RGBA{0xff, 0xff, 0xff, 0xff}, 0.55), body)
	c.SetLineStyle(thin)
	c.Stroke(body.Path())
	// The median has the entrant's colour, since a box of small integers often has no height.
	c.StrokeLine2(pen(series.colour, 2.2), left-thin.Width/2, y(b.median), right+thin.Width/2, y(b.median))
	for _, v := range b.outliers {
		c.FillPolygon(series.colour, polygon(vg.Point{X: middle, Y: y(v)}, 1, 10, 0))
	}
}
