package figures

import (
	"image/color"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A legend is drawn above a figure, where it hides no data, on as many lines as
// it needs.
type legend []key

// A key names one symbol.
type key struct {
	name   string // as [label] returns it
	symbol func(c draw.Canvas, centre vg.Point)
}

const (
	legendLine  vg.Length = 13
	legendGap   vg.Length = 5 // below it
	symbolWidth vg.Length = 16
	keyRoom     vg.Length = 140 // for an entrant's name
)

func markerKey(name string, series seriesStyle) key {
	return key{name, func(c draw.Canvas, at vg.Point) { series.mark(c, at.Add(vg.Point{X: 3}), 3.2) }}
}

func penKey(name string, style draw.LineStyle) key {
	return key{name, func(c draw.Canvas, at vg.Point) {
		c.StrokeLine2(style, at.X-symbolWidth/2, at.Y, at.X+symbolWidth/2, at.Y)
	}}
}

// noteKey is text without a symbol.
func noteKey(note string) key { return key{note, func(draw.Canvas, vg.Point) {}} }

func crossKey() key {
	return key{"forfeit or not played", func(c draw.Canvas, at vg.Point) { cross(c, color.Black, at.Add(vg.Point{X: 3})) }}
}

func (k key) width() vg.Length {
	const padding = 11
	return symbolWidth + textWidth(k.name, textSize) + padding
}

// places returns where each key starts, measured from the top left. Keys are put
// in one line if they fit, and otherwise in columns.
func (l legend) places() []vg.Point {
	const room = width - 2*margin
	var total, widest vg.Length
	for _, k := range l {
		total, widest = total+k.width(), max(widest, k.width())
	}
	places := make([]vg.Point, len(l))
	x := (room - total) / 2
	for i, k := range l {
		places[i] = vg.Point{X: x, Y: legendLine / 2}
		x += k.width()
		if total > room {
			columns := int(room / widest)
			places[i].X = (room-vg.Length(columns)*widest)/2 + vg.Length(i%columns)*widest
			places[i].Y += vg.Length(i/columns) * legendLine
		}
	}
	return places
}

func (l legend) height() vg.Length {
	if len(l) == 0 {
		return 0
	}
	return l.places()[len(l)-1].Y + legendLine/2 + legendGap
}

func (l legend) draw(c draw.Canvas) {
	for i, place := range l.places() {
		at := vg.Point{X: c.Min.X + place.X, Y: c.Max.Y - place.Y}
		l[i].symbol(c, at.Add(vg.Point{X: symbolWidth / 2}))
		drawText(c, l[i].name, textSize, text.XLeft, at.Add(vg.Point{X: symbolWidth + 3}))
	}
}

// drawText draws a line of text whose lower-case letters are level with a point.
func drawText(c draw.Canvas, s string, size vg.Length, align text.XAlignment, at vg.Point) {
	c.FillText(textStyle(size, align, text.YBottom), at.Sub(vg.Point{Y: 0.42 * size}), s)
}
