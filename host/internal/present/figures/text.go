package figures

import (
	"fmt"
	"image/color"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/cyclebasis/tournament/host/internal/display"
)

const (
	textSize  vg.Length = 9
	smallSize vg.Length = 8
)

// lettering returns a style for plain text, in which no character is markup.
func lettering(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{
		Color:   color.Black,
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		XAlign:  x,
		YAlign:  y,
		Handler: text.Plain{Fonts: font.DefaultCache},
	}
}

func textWidth(s string, size vg.Length) vg.Length {
	return lettering(size, text.XLeft, text.YBottom).Width(s)
}

// label makes a user's name drawable within a width. Characters that would act,
// or that the font lacks, are spelt out. A long name loses its middle.
func label(name string, size, room vg.Length) string {
	face := font.DefaultCache.Lookup(lettering(size, 0, 0).Font, size)
	var spelt strings.Builder
	for _, r := range display.Line(name) {
		// fpdf cannot address a glyph past the first plane.
		if glyph, err := face.Face.GlyphIndex(nil, r); err != nil || glyph == 0 || r > 0xffff {
			spelt.WriteString(strings.Trim(fmt.Sprintf("%+q", r), "'"))
		} else {
			spelt.WriteRune(r)
		}
	}
	return display.Elide(spelt.String(), func(s string) bool { return face.Width(s) <= room })
}
