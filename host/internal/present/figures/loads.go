package figures

import (
	"errors"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A LoadedGraph is a graph with a name for each vertex and a load on each edge.
type LoadedGraph struct {
	Names []string `json:"names"`
	Edges [][2]int `json:"edges"`
	Loads []int    `json:"loads"`
}

// ForLoads draws one graph with its vertices named, and every edge coloured by its load.
func ForLoads(g LoadedGraph) (Figure, error) {
	if err := g.check(); err != nil {
		return Figure{}, err
	}
	const footing, nameRoom = 14, 70
	side := vg.Length(min(220+5*len(g.Names), 470))
	scale := loadScale(slices.Max(append([]int{0}, g.Loads...)))
	paint := func(c draw.Canvas) {
		centre := vg.Point{X: c.Center().X, Y: c.Max.Y - side/2}
		points := scaled(layOut(len(g.Names), g.Edges), centre, side/2-18)
		scale.drawGraph(c, g.Edges, g.Loads, points)
		for v, name := range g.Names {
			drawName(c, label(name, smallSize, nameRoom), points[v])
		}
		summary := fmt.Sprintf("μ = %d", scale)
		drawText(c, summary, textSize, text.XCenter, vg.Point{X: centre.X, Y: c.Min.Y + footing/2})
	}
	return Figure{Name: "loads", legend: scale.legend(), height: side + footing, paint: paint}, nil
}

func (g LoadedGraph) check() error {
	outOfRange := func(e [2]int) bool { return min(e[0], e[1]) < 0 || max(e[0], e[1]) >= len(g.Names) }
	switch {
	case len(g.Names) > maxDrawnVertices:
		return fmt.Errorf("the graph has %d vertices, and at most %d can be drawn", len(g.Names), maxDrawnVertices)
	case slices.ContainsFunc(g.Edges, outOfRange):
		return errors.New("an edge has a vertex without a name")
	case len(g.Loads) != len(g.Edges) || slices.ContainsFunc(g.Loads, func(load int) bool { return load < 0 }):
		return errors.New("every edge needs a load of 0 or more")
	}
	return nil
}

// drawName writes a vertex's name in a box over the vertex.
func drawName(c draw.Canvas, name string, at vg.Point) {
	const padding, outline = 1.5, 0.4
	inner := vg.Point{X: max(textWidth(name, smallSize), smallSize)/2 + padding, Y: smallSize/2 + padding/2}
	outer := inner.Add(vg.Point{X: outline, Y: outline})
	fillBox(c, color.Black, vg.Rectangle{Min: at.Sub(outer), Max: at.Add(outer)})
	fillBox(c, color.White, vg.Rectangle{Min: at.Sub(inner), Max: at.Add(inner)})
	drawText(c, name, smallSize, text.XCenter, at)
}
