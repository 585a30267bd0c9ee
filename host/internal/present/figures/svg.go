package figures

import (
	"fmt"
	"io"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// svgCanvas makes gonum's SVG keep its layout where the font is not installed:
// each text names fallback fonts, and the width that it was laid out for.
type svgCanvas struct {
	*vgsvg.Canvas
	widths []vg.Length // of each text, in order
}

func newSVG(w, h vg.Length) vg.CanvasWriterTo {
	return &svgCanvas{Canvas: vgsvg.New(w, h)}
}

func (c *svgCanvas) FillString(face font.Face, at vg.Point, text string) {
	c.widths = append(c.widths, face.Width(text))
	c.Canvas.FillString(face, at, text)
}

func (c *svgCanvas) WriteTo(w io.Writer) (int64, error) {
	var plain, out strings.Builder
	if _, err := c.Canvas.WriteTo(&plain); err != nil {
		return 0, err
	}
	// Texts have their < escaped, so every tag found here is the canvas's own.
	_, element, _ := strings.Cut(plain.String(), "<svg ")
	parts := strings.Split("<svg "+element, "<text ")
	out.WriteString(parts[0])
	for i, part := range parts[1:] {
		fmt.Fprintf(&out, `<text textLength="%.2f" lengthAdjust="spacingAndGlyphs" `, c.widths[i])
		out.WriteString(strings.Replace(part, "Liberation Sans", "Liberation Sans,Arial,Helvetica,sans-serif", 1))
	}
	n, err := io.WriteString(w, out.String())
	return int64(n), err
}
