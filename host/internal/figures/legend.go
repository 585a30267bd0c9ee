package figures

import (
	"image/color"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A legend stands above a figure, where it hides no data, on as many lines as
// it needs.
type legend []key

// A key names one symbol.
type key struct {
	name   string // drawable
	symbol func(c draw.Canvas, centre vg.Point)
}

const (
	legendLine  vg.Length = 13
	legendGap   vg.Length = 5 // below it
	symbolWidth vg.Length = 16
)

func lookKey(name string, l look) key {
	return key{label(name, textSize, 140), func(c draw.Canvas, at vg.Point) { l.mark(c, at.Add(vg.Point{X: 3}), 3.2) }}
}

func penKey(name string, style draw.LineStyle) key {
	return key{name, func(c draw.Canvas, at vg.Point) {
		c.StrokeLine2(style, at.X-symbolWidth/2, at.Y, at.X+symbolWidth/2, at.Y)
	}}
}

func crossKey() key {
	return key{"forfeit or not played", func(c draw.Canvas, at vg.Point) { cross(c, color.Black, at.Add(vg.Point{X: 3})) }}
}

func (k key) width() vg.Length {
	const padding = 11
	return symbolWidth + textWidth(k.name, textSize) + padding
}

// lines breaks the legend into lines that fit the figure, with the width of each.
func (l legend) lines() (lines []legend, widths []vg.Length) {
	for _, k := range l {
		if len(lines) == 0 || widths[len(lines)-1]+k.width() > width-2*margin {
			lines, widths = append(lines, nil), append(widths, 0)
		}
		last := len(lines) - 1
		lines[last], widths[last] = append(lines[last], k), widths[last]+k.width()
	}
	return lines, widths
}

func (l legend) height() vg.Length {
	lines, _ := l.lines()
	if len(lines) == 0 {
		return 0
	}
	return vg.Length(len(lines))*legendLine + legendGap
}

func (l legend) draw(c draw.Canvas) {
	lines, widths := l.lines()
	for i, line := range lines {
		at := vg.Point{X: c.Center().X - widths[i]/2, Y: c.Max.Y - (vg.Length(i)+0.5)*legendLine}
		for _, k := range line {
			k.symbol(c, at.Add(vg.Point{X: symbolWidth / 2}))
			write(c, k.name, textSize, text.XLeft, at.Add(vg.Point{X: symbolWidth + 3}))
			at.X += k.width()
		}
	}
}

// write draws a line of text whose lower-case letters are level with a point.
func write(c draw.Canvas, s string, size vg.Length, align text.XAlignment, at vg.Point) {
	c.FillText(lettering(size, align, text.YBottom), at.Sub(vg.Point{Y: 0.42 * size}), s)
}
