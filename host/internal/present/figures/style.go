package figures

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A seriesStyle is a colour with a marker. The marker tells series apart in grey
// print, and where there are more series than safe colours.
type seriesStyle struct {
	colour color.RGBA
	marker int
}

// safeColours is the number of colours that stay distinct under each kind of
// colour blindness.
const safeColours = 8

// styleOf returns the style of the entrant at an index in the suite's order.
func styleOf(i int) seriesStyle {
	// Six of Okabe and Ito's colours, then two dark ones. Their yellow is too
	// faint for a line, and their black is kept for reference curves.
	palette := [safeColours]uint32{0x0072b2, 0xe69f00, 0x009e73, 0xd55e00, 0xcc79a7, 0x56b4e9, 0x332288, 0x661100}
	colour, repeat := rgb(palette[i%safeColours]), i/safeColours
	// Each repeat of the palette is lighter or darker in turn, and more so than the last.
	toward, steps := rgb(0x000000), float64((repeat+1)/2)
	if repeat%2 == 1 {
		toward = rgb(0xffffff)
	}
	return seriesStyle{colour: blend(colour, toward, 0.7*steps/(steps+1)), marker: i % markers}
}

// Colour returns, as #rrggbb, the colour of the entrant at an index in the
// suite's order.
func Colour(i int) string {
	colour := styleOf(i).colour
	return fmt.Sprintf("#%02x%02x%02x", colour.R, colour.G, colour.B)
}

func rgb(hex uint32) color.RGBA {
	return color.RGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

// blend returns the colour that is a share of the way from a to b.
func blend(a, b color.RGBA, share float64) color.RGBA {
	mix := func(x, y uint8) uint8 { return uint8(math.Round(float64(x) + share*(float64(y)-float64(x)))) }
	return color.RGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: 0xff}
}

// markers shares no factor with safeColours, so the first 56 entrants each have a
// different pair of hue and marker.
const markers = 7

// mark draws the style's marker.
func (series seriesStyle) mark(c draw.Canvas, at vg.Point, radius vg.Length) {
	shape := [markers]struct {
		corners     int
		turn, scale float64
		notch       float64 // every other corner's share of the radius
	}{
		{20, 0, 1, 1},        // circle
		{4, 0.125, 1.25, 1},  // square
		{3, 0.25, 1.35, 1},   // triangle
		{4, 0, 1.3, 1},       // diamond
		{3, 0.75, 1.35, 1},   // inverted triangle
		{10, 0.25, 1.5, 0.5}, // star
		{3, 0, 1.35, 1},      // arrowhead
	}[series.marker]
	points := polygon(at, radius*vg.Length(shape.scale), shape.corners, shape.turn)
	for i := 1; i < len(points); i += 2 {
		points[i] = at.Add(points[i].Sub(at).Scale(vg.Length(shape.notch)))
	}
	c.FillPolygon(series.colour, points)
}

// polygon returns a regular polygon whose first corner is a share of a turn
// from the positive x axis.
func polygon(centre vg.Point, radius vg.Length, corners int, turn float64) []vg.Point {
	points := make([]vg.Point, corners)
	for i := range points {
		points[i] = centre.Add(direction(2 * math.Pi * (turn + float64(i)/float64(corners))).Scale(radius))
	}
	return points
}

// direction returns the unit vector at an angle.
func direction(angle float64) vg.Point {
	sin, cos := math.Sincos(angle)
	return vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}
}

func pen(colour color.Color, width vg.Length, dashes ...vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: colour, Width: width, Dashes: dashes}
}

// referencePen draws a curve that is not measured, such as log₂ n or a theorem's bound.
func referencePen() draw.LineStyle { return pen(color.Black, 0.9, 4, 2.5) }

func box(left, bottom, right, top vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: top}}
}

func fillBox(c draw.Canvas, colour color.Color, r vg.Rectangle) {
	c.SetColor(colour)
	c.Fill(r.Path())
}

// cross draws the sign for a missing score.
func cross(c draw.Canvas, colour color.Color, at vg.Point) {
	const arm = 2.2
	c.StrokeLine2(pen(colour, 1), at.X-arm, at.Y-arm, at.X+arm, at.Y+arm)
	c.StrokeLine2(pen(colour, 1), at.X-arm, at.Y+arm, at.X+arm, at.Y-arm)
}
