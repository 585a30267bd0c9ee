package figures

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfCanvas replaces gonum's, which supports only Windows-1252 and so garbles
// μ, log₂ and many names. PDF's drawing model is that of vg, so each method is
// one operator; fpdf provides the file and an embedded subset of each font.
type pdfCanvas struct {
	doc  *fpdf.Fpdf
	w, h vg.Length
}

func newPDF(w, h vg.Length) vg.CanvasWriterTo {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: w.Points(), Ht: h.Points()}})
	// The file must not depend on the time or on the order of a map.
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	doc.SetCatalogSort(true)
	doc.AddPage()
	c := &pdfCanvas{doc: doc, w: w, h: h}
	c.emit("0 J 1 j") // butt caps, round joins
	vg.Initialize(c)
	return c
}

func (c *pdfCanvas) emit(format string, args ...any) {
	c.doc.RawWriteStr(fmt.Sprintf(format, args...))
}

func (c *pdfCanvas) Size() (w, h vg.Length)   { return c.w, c.h }
func (c *pdfCanvas) SetLineWidth(w vg.Length) { c.emit("%.3f w", w) }
func (c *pdfCanvas) Translate(by vg.Point)    { c.emit("1 0 0 1 %.3f %.3f cm", by.X, by.Y) }
func (c *pdfCanvas) Scale(x, y float64)       { c.emit("%f 0 0 %f 0 0 cm", x, y) }
func (c *pdfCanvas) Push()                    { c.emit("q") }
func (c *pdfCanvas) Pop()                     { c.emit("Q") }
func (c *pdfCanvas) Stroke(p vg.Path)         { c.trace(p, "S") }
func (c *pdfCanvas) Fill(p vg.Path)           { c.trace(p, "f") }

func (c *pdfCanvas) Rotate(angle float64) {
	sin, cos := math.Sincos(angle)
	c.emit("%f %f %f %f 0 0 cm", cos, sin, -sin, cos)
}

func (c *pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.emit("%.3f %.3f d", pattern, offset) // Go prints a slice in the syntax of a PDF array.
}

// SetColor ignores opacity, which no figure uses.
func (c *pdfCanvas) SetColor(colour color.Color) {
	r, g, b, _ := colour.RGBA()
	rgb := fmt.Sprintf("%.3f %.3f %.3f", float64(r)/0xffff, float64(g)/0xffff, float64(b)/0xffff)
	c.emit("%s rg %s RG", rgb, rgb)
}

func (c *pdfCanvas) trace(path vg.Path, operator string) {
	var b strings.Builder
	for _, part := range path {
		switch {
		case part.Type == vg.MoveComp:
			fmt.Fprintf(&b, "%.3f %.3f m ", part.Pos.X, part.Pos.Y)
		case part.Type == vg.LineComp:
			fmt.Fprintf(&b, "%.3f %.3f l ", part.Pos.X, part.Pos.Y)
		case part.Type == vg.CurveComp && len(part.Control) == 2:
			p, q := part.Control[0], part.Control[1]
			fmt.Fprintf(&b, "%.3f %.3f %.3f %.3f %.3f %.3f c ", p.X, p.Y, q.X, q.Y, part.Pos.X, part.Pos.Y)
		case part.Type == vg.CloseComp:
			b.WriteString("h ")
		default:
			c.doc.SetError(errors.New("a PDF figure can hold only lines and cubic curves"))
		}
	}
	c.emit("%s%s", &b, operator)
}

func (c *pdfCanvas) DrawImage(vg.Rectangle, image.Image) {
	c.doc.SetError(errors.New("a PDF figure cannot hold an image"))
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	if c.doc.GetFontDesc(face.Name(), "").Ascent == 0 { // not added yet
		var ttf bytes.Buffer
		_, err := face.Face.WriteSourceTo(nil, &ttf)
		c.doc.SetError(err)
		c.doc.AddUTF8FontFromBytes(face.Name(), "", ttf.Bytes())
	}
	c.doc.SetFont(face.Name(), "", face.Font.Size.Points())
	c.doc.Text(at.X.Points(), (c.h - at.Y).Points(), text) // fpdf measures from the top
}

func (c *pdfCanvas) WriteTo(w io.Writer) (int64, error) {
	var file bytes.Buffer
	if err := c.doc.Output(&file); err != nil {
		return 0, err
	}
	return file.WriteTo(w)
}
