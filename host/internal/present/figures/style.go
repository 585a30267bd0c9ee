package figures

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A look is a colour with a marker. The marker tells series apart in grey
// print, and where there are more of them than safe colours.
type look struct {
	ink    color.RGBA
	marker int
}

// safeColours is the number of colours that stay distinct under each kind of
// colour blindness.
const safeColours = 8

// lookOf returns the look of the entrant at an index in the suite's order.
func lookOf(i int) look {
	// Six of Okabe and Ito's colours, then two dark ones. Their yellow is too
	// faint for a line, and their black is kept for reference curves.
	palette := [safeColours]uint32{0x0072b2, 0xe69f00, 0x009e73, 0xd55e00, 0xcc79a7, 0x56b4e9, 0x332288, 0x661100}
	ink, lap := rgb(palette[i%safeColours]), i/safeColours
	// Later laps of the palette are lighter and darker in turn, ever more so.
	toward, steps := rgb(0x000000), float64((lap+1)/2)
	if lap%2 == 1 {
		toward = rgb(0xffffff)
	}
	return look{ink: blend(ink, toward, 0.7*steps/(steps+1)), marker: i % markers}
}

// Colour returns, as #rrggbb, the colour of the entrant at an index in the
// suite's order.
func Colour(i int) string {
	ink := lookOf(i).ink
	return fmt.Sprintf("#%02x%02x%02x", ink.R, ink.G, ink.B)
}

func rgb(hex uint32) color.RGBA {
	return color.RGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

// blend returns the colour that is a share of the way from a to b.
func blend(a, b color.RGBA, share float64) color.RGBA {
	mix := func(x, y uint8) uint8 { return uint8(math.Round(float64(x) + share*(float64(y)-float64(x)))) }
	return color.RGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: 0xff}
}

// markers shares no factor with safeColours, so 56 entrants pass before a hue
// meets the same marker again.
const markers = 7

// mark draws the look's marker.
func (l look) mark(c draw.Canvas, at vg.Point, radius vg.Length) {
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
	}[l.marker]
	points := polygon(at, radius*vg.Length(shape.scale), shape.corners, shape.turn)
	for i := 1; i < len(points); i += 2 {
		points[i] = at.Add(points[i].Sub(at).Scale(vg.Length(shape.notch)))
	}
	c.FillPolygon(l.ink, points)
}

// polygon returns a regular polygon whose first corner is a share of a turn
// from due east.
func polygon(centre vg.Point, radius vg.Length, corners int, turn float64) []vg.Point {
	points := make([]vg.Point, corners)
	for i := range points {
		points[i] = centre.Add(heading(2 * math.Pi * (turn + float64(i)/float64(corners))).Scale(radius))
	}
	return points
}

func heading(angle float64) vg.Point {
	sin, cos := math.Sincos(angle)
	return vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}
}

func pen(ink color.Color, width vg.Length, dashes ...vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: ink, Width: width, Dashes: dashes}
}

func logPen() draw.LineStyle { return pen(color.Black, 0.9, 4, 2.5) }

func box(left, bottom, right, top vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: top}}
}

func fillBox(c draw.Canvas, ink color.Color, r vg.Rectangle) {
	c.SetColor(ink)
	c.Fill(r.Path())
}

// cross draws the sign for a missing score.
func cross(c draw.Canvas, ink color.Color, at vg.Point) {
	const arm = 2.2
	c.StrokeLine2(pen(ink, 1), at.X-arm, at.Y-arm, at.X+arm, at.Y+arm)
	c.StrokeLine2(pen(ink, 1), at.X-arm, at.Y+arm, at.X+arm, at.Y-arm)
}
