package figures

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/dustin/go-humanize"
	"gonum.org/v1/plot"

	"github.com/cyclebasis/tournament/host/internal/bins"
)

// ForBins returns the figures of a balls-into-bins study.
func ForBins(s bins.Study) []Figure {
	var all []Figure
	if len(s.Theorem) > 0 {
		all = append(all, maximumLoads(s), badBins(s))
	}
	if len(s.Comparisons) > 0 {
		all = append(all, comparisons(s))
	}
	return all
}

// log2Name names a number of bins by its logarithm.
func log2Name(m int) string { return fmt.Sprintf("%.3g", math.Log2(float64(m))) }

// maximumLoads draws the maximum load against M, both as it is and divided by log₂² M.
func maximumLoads(s bins.Study) Figure {
	loads := newPlot("log₂ M, for M bins", "mean maximum load")
	ratios := newPlot("log₂ M, for M bins", "mean maximum load / log₂² M")
	overSquare := func(points []xy) []xy {
		points = slices.Clone(points)
		for i, p := range points {
			points[i].y /= math.Pow(math.Log2(p.x), 2)
		}
		return points
	}
	f := Figure{Name: "bins-load"}
	var top, topRatio float64
	var bound []xy
	sizes := slices.Clone(s.Config.Sizes)
	// The gap gives v3 the colour that it has in the paper's suite.
	for i, curve := range []bins.Curve{s.Process1, s.Process2, {}, s.Real} {
		var means, fitted []xy
		for _, p := range curve.Points {
			means = append(means, xy{float64(p.Bins), p.Mean})
			if curve.LogSquared != nil {
				fitted = append(fitted, xy{float64(p.Bins), curve.LogSquared.At(p.Bins)})
			}
		}
		if len(means) == 0 {
			continue
		}
		series := styleOf(i)
		loads.Add(line(pen(series.colour, 0.9), fitted), dots(series, means))
		ratios.Add(line(pen(series.colour, 0.9), overSquare(fitted)), dots(series, overSquare(means)))
		top, topRatio = max(top, highest(means), highest(fitted)), max(topRatio, highest(overSquare(means)))
		f.legend = append(f.legend, markerKey(curve.Name, series))
	}
	for _, t := range s.Theorem {
		bound = append(bound, xy{float64(t.Bins), t.Bound})
	}
	loads.Add(line(referencePen(), bound))
	ratios.Add(line(referencePen(), overSquare(bound)))
	sizeAxis(&loads.X, sizes, width/2-55, log2Name)
	sizeAxis(&ratios.X, sizes, width/2-55, log2Name)
	axisFromZero(&loads.Y, top)
	linearAxis(&ratios.Y, 0, 1.06*topRatio, 0.01)
	f.legend = append(f.legend, penKey("fit of a · log₂² M", pen(rgb(0x777777), 0.9)),
		penKey(fmt.Sprintf("theorem's bound, c = %v", s.Config.C), referencePen()))
	return f.panels(2, 210, loads, ratios)
}

// badBins draws the bad bins of each epoch at the largest size.
func badBins(s bins.Study) Figure {
	size := s.Config.Sizes[len(s.Config.Sizes)-1]
	var all, bound, expected, measured []xy
	least := 1.0
	for _, e := range s.Epochs {
		if e.Size != size {
			continue
		}
		x, mean := float64(e.Index), math.NaN() // A logarithmic axis cannot show zero.
		if e.MeanBad > 0 {
			mean, least = e.MeanBad, min(least, e.MeanBad)
		}
		exact := math.NaN()
		if e.ExpectedBad > 0 {
			exact, least = e.ExpectedBad, min(least, e.ExpectedBad)
		}
		all, bound = append(all, xy{x, float64(e.Bins)}), append(bound, xy{x, e.Bound})
		expected, measured = append(expected, xy{x, exact}), append(measured, xy{x, mean})
	}
	p := newPlot("epoch of Process 2, M = "+humanize.Comma(int64(size)), "bins")
	linearAxis(&p.X, -0.5, float64(len(all))-0.5, 1)
	logAxis(&p.Y, least, float64(size), 12, func(n int) string { return humanize.Commaf(math.Pow10(n)) })
	p.Y.Min, p.Y.Max = least/2, 2*float64(size)
	grey, series := pen(rgb(0x999999), 0.9), styleOf(1)
	p.Add(line(grey, all), line(referencePen(), bound), line(pen(series.colour, 0.9), expected), dots(series, measured))
	return Figure{Name: "bins-bad", legend: legend{
		penKey("all bins", grey), penKey(fmt.Sprintf("lemma's bound, c = %v", s.Config.C), referencePen()),
		markerKey("bad bins, measured mean", series), penKey("bad bins, exact mean", pen(series.colour, 0.9)),
	}}.panels(1, 210, p)
}

// comparisons draws how often each inequality failed, a panel for each coupling
// and start.
func comparisons(s bins.Study) Figure {
	f := Figure{Name: "bins-coupled"}
	for i, name := range [...]string{"P1 ≥ P1a", "P1a ≥ P2", "P1 ≥ P2"} {
		f.legend = append(f.legend, markerKey(name, styleOf(i)))
	}
	var plots []*plot.Plot
	top := 1.0
	for rows := range slices.Chunk(s.Comparisons, len(s.Config.CoupledSizes)) {
		p := newPlot("bins m", "trials in which it failed (%)")
		p.Title.Text = fmt.Sprintf("coupled by %s, %s start", rows[0].Coupling, rows[0].Start)
		sizeAxis(&p.X, s.Config.CoupledSizes, width/2-55, strconv.Itoa)
		var failures [3][]xy
		for _, row := range rows {
			for i, held := range [...]int{row.P1OverP1a, row.P1aOverP2, row.P1OverP2} {
				// The series are shifted a little, since equal values would hide each other.
				x := float64(row.Bins) * math.Pow(p.X.Max/p.X.Min, 0.025*float64(i-1))
				failures[i] = append(failures[i], xy{x, 100 * float64(row.Trials-held) / float64(row.Trials)})
			}
		}
		for i, points := range failures {
			addSeries(p, styleOf(i), points)
			top = max(top, highest(points))
		}
		plots = append(plots, p)
	}
	for _, p := range plots {
		linearAxis(&p.Y, -0.06*top, 1.06*top, 0.1)
	}
	return f.panels(2, 160, plots...)
}
