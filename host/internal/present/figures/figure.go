// Package figures draws a run's standings, and a balls-into-bins study, at the
// width of a printed page.
//
// It draws only the figures that apply to a run. An entrant has the same colour in
// every figure, and one with a forfeit has no score, as in the
// leaderboard. The same results always give the same bytes. The package does no
// work at start-up, since every bundled plugin's process would repeat it.
package figures

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
)

const (
	width  vg.Length = 504 // 7 inches, two columns of a paper
	margin vg.Length = 6
	pngDPI           = 200
)

// Figure is one picture. Its title and caption are raw text that is not drawn.
type Figure struct {
	Name    string // a safe file name, without an extension
	Section string // the heading that it belongs under
	Title   string
	Caption string

	legend legend
	notes  []string  // raw text, a line each under the picture
	height vg.Length // without legend, notes and margins
	paint  func(draw.Canvas)
}

// ForRun returns the figures that apply to a run, those of a section together.
func ForRun(b standings.Leaderboard) []Figure {
	r := newRun(b)
	var all []Figure
	for _, f := range r.families {
		all = append(all, r.familyBoxes(f)...)
		all = append(all, r.growth(f)...)
		all = append(all, r.fits(f)...)
	}
	all = append(all, r.otherBoxes()...)
	for _, set := range b.Sets {
		all = append(all, r.medians(set)...)
		all = append(all, r.drawings(set)...)
	}
	all = append(all, r.cases()...)
	all = append(all, r.times()...)
	if b.Partial { // A saved figure is seen without the page's warning.
		for i, f := range all {
			all[i].legend = append(slices.Clip(f.legend), noteKey("(partial run)"))
		}
	}
	return withFileNames(all)
}

// Save writes figures to dir, which it creates, and returns their paths.
func Save(dir, format string, figures []Figure) (paths []string, err error) {
	if err := CheckFormat(format); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, fmt.Errorf("cannot save the plots: %w", err)
	}
	for _, f := range figures {
		var picture bytes.Buffer
		if err := f.Write(&picture, format); err != nil {
			return paths, fmt.Errorf("cannot draw %s: %w", f.Name, err)
		}
		path := filepath.Join(dir, f.Name+"."+format)
		if err := os.WriteFile(path, picture.Bytes(), 0o666); err != nil {
			return paths, fmt.Errorf("cannot save the plots: %w", err)
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// CheckFormat returns an error unless figures can be written in the format.
func CheckFormat(format string) error {
	_, err := canvasFor(format)
	return err
}

func canvasFor(format string) (func(w, h vg.Length) vg.CanvasWriterTo, error) {
	switch format {
	case "svg":
		return newSVG, nil
	case "pdf":
		return newPDF, nil
	case "png":
		return func(w, h vg.Length) vg.CanvasWriterTo {
			return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(w, h), vgimg.UseDPI(pngDPI))}
		}, nil
	}
	return nil, fmt.Errorf("unknown plot format %q: use svg, pdf or png", format)
}

// Write writes the figure as svg, pdf or png. The SVG is a single element, which
// can also be put in an HTML page.
func (f Figure) Write(w io.Writer, format string) error {
	newCanvas, err := canvasFor(format)
	if err != nil {
		return err
	}
	foot := vg.Length(len(f.notes)) * legendLine
	canvas := newCanvas(width, f.height+foot+f.legend.height()+2*margin)
	c := draw.New(canvas)
	fillBox(c, color.White, c.Rectangle)
	c = draw.Crop(c, margin, -margin, margin, -margin)
	f.legend.draw(c)
	f.paint(draw.Crop(c, 0, 0, foot, -f.legend.height()))
	for i, note := range f.notes {
		at := vg.Point{X: c.Center().X, Y: c.Min.Y + foot - (vg.Length(i)+0.7)*legendLine}
		drawText(c, label(note, smallSize, c.Size().X), smallSize, text.XCenter, at)
	}
	_, err = canvas.WriteTo(w)
	return err
}

// withFileNames makes the figures' names safe and distinct on any file system. Each
// starts with a fixed word, so none is a device's name or looks like a flag.
func withFileNames(figures []Figure) []Figure {
	const longest = 80
	isBreak := func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') && r != '_' }
	taken := map[string]bool{}
	for i, f := range figures {
		stem := strings.Join(strings.FieldsFunc(strings.ToLower(f.Name), isBreak), "-")
		stem = stem[:min(len(stem), longest)]
		name := stem
		for n := 2; taken[name]; n++ {
			name = fmt.Sprintf("%s-%d", stem, n)
		}
		figures[i].Name, taken[name] = name, true
	}
	return figures
}
