package figures

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
)

// A bound is a lower bound to draw. One from the cheap bounds alone is weaker,
// so it has its own pen and key. Otherwise the bound would seem to fall as graphs grow.
type bound struct {
	value float64 // NaN if there is none
	cheap bool
}

func boundOf(set standings.Set) bound { return bound{orNaN(set.LowerBound), set.CheapBounds} }

func boundsOf(sets []standings.Set) []bound {
	var bounds []bound
	for _, set := range sets {
		bounds = append(bounds, boundOf(set))
	}
	return bounds
}

func boundPen(cheap bool) draw.LineStyle {
	if cheap {
		return pen(rgb(0x909090), 1.1, 4.5, 1.4, 1.1, 1.4)
	}
	return pen(rgb(0x444444), 1.1, 1.2, 1.4)
}

func boundName(cheap bool) string {
	if cheap {
		return "cheap lower bound"
	}
	return "lower bound"
}

// boundKeys names each kind of bound that is drawn.
func boundKeys(bounds []bound) []key {
	var keys []key
	for _, cheap := range []bool{false, true} {
		if slices.ContainsFunc(bounds, func(b bound) bool { return b.cheap == cheap && !math.IsNaN(b.value) }) {
			keys = append(keys, penKey(boundName(cheap), boundPen(cheap)))
		}
	}
	return keys
}

// cheapNote explains a cheap lower bound in a caption, if the sets have one.
func cheapNote(sets ...standings.Set) string {
	if !slices.ContainsFunc(sets, func(set standings.Set) bool { return set.CheapBounds }) {
		return ""
	}
	return " A cheap lower bound is weaker, because the slower bounds were skipped for some graphs. " + tables.BoundsRemedy
}

// cheapNote explains a cheap lower bound in a caption, and names the sizes that have one.
func (f family) cheapNote() string {
	var sizes []string
	for _, set := range f.sets {
		if set.CheapBounds {
			sizes = append(sizes, strconv.Itoa(set.Size))
		}
	}
	if len(sizes) == 0 {
		return ""
	}
	return " Only the cheap bounds, which are weaker, were tried at n = " + strings.Join(sizes, ", ") + ". " +
		tables.BoundsRemedy
}

// boundCurve returns the family's bounds of one kind, with gaps at those of the other.
func (f family) boundCurve(cheap bool) []xy {
	return f.curve(func(set standings.Set) float64 {
		if set.CheapBounds != cheap {
			return math.NaN()
		}
		return orNaN(set.LowerBound)
	})
}

// lonePoints draws a short horizontal line at each point between two gaps, which [line] leaves out.
func lonePoints(style draw.LineStyle, points []xy) layer {
	const reach = 12
	gap := func(i int) bool { return i < 0 || i >= len(points) || math.IsNaN(points[i].y) }
	return func(c draw.Canvas, at func(x, y float64) vg.Point) {
		for i, p := range points {
			if !gap(i) && gap(i-1) && gap(i+1) {
				centre := at(p.x, p.y)
				c.StrokeLine2(style, centre.X-reach, centre.Y, centre.X+reach, centre.Y)
			}
		}
	}
}
