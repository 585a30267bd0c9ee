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

// textStyle returns a style for plain text, in which no character is markup.
func textStyle(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{
		Color:   color.Black,
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		XAlign:  x,
		YAlign:  y,
		Handler: text.Plain{Fonts: font.DefaultCache},
	}
}

func textWidth(s string, size vg.Length) vg.Length {
	return textStyle(size, text.XLeft, text.YBottom).Width(s)
}

// label fits a user's name into a width, as [display.Shorten] does.
// Control characters, and those that the font lacks, are written as escapes.
func label(name string, size, room vg.Length) string {
	face := font.DefaultCache.Lookup(textStyle(size, 0, 0).Font, size)
	var escaped strings.Builder
	for _, r := range display.Line(name) {
		// fpdf cannot address a glyph above U+FFFF.
		if glyph, err := face.Face.GlyphIndex(nil, r); err != nil || glyph == 0 || r > 0xffff {
			escaped.WriteString(strings.Trim(fmt.Sprintf("%+q", r), "'"))
		} else {
			escaped.WriteRune(r)
		}
	}
	return display.Shorten(escaped.String(), func(s string) bool { return face.Width(s) <= room })
}
