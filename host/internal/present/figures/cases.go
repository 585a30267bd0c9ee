package figures

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
)

// caseRow is one strategy's share of each case in one set.
type caseRow struct {
	set, entrant string // as [label] returns them
	style        seriesStyle
	shares       [4]float64
}

const (
	caseRowHeight vg.Length = 11.5
	caseSetGap    vg.Length = 6
	caseHeading   vg.Length = 12
)

// cases draws how often each case applied. It is a table of bars, since Cases 1
// and 2B are too rare to be seen in a stack or a pie.
func (r run) cases() []Figure {
	const rowsPerFigure, setRoom, entrantRoom = 48, 90, 125
	setNames := r.setLabels(smallSize, setRoom)
	names, notes := r.entrantLabels(smallSize, entrantRoom)
	var rows []caseRow
	for _, set := range r.representativeSets() {
		for i, entrant := range r.Entrants {
			if shares, ok := caseShares(rowOf(set, entrant).Cases); ok {
				rows = append(rows, caseRow{setNames[set.Name], names[i], styleOf(i), shares})
			}
		}
	}
	var figures []Figure
	for some := range slices.Chunk(rows, rowsPerFigure) {
		sets := slices.CompactFunc(slices.Clone(some), func(a, b caseRow) bool { return a.set == b.set })
		figures = append(figures, Figure{
			Name: "cases", Section: caseSection, Title: "Share of each case",
			Caption: "Shares of all steps in a strategy's finished games. Case 1 removes a leaf, 2A joins two edges, " +
				"2B closes a triangle, and 3 asks the strategy. " +
				"A family is shown at the largest size that the most entrants finished.",
			notes:  notes,
			height: caseHeading + vg.Length(len(some))*caseRowHeight + vg.Length(len(sets))*caseSetGap,
			paint:  func(c draw.Canvas) { drawCases(c, some) },
		})
	}
	return markContinued(figures)
}

// caseShares reports false if no case applied, as for a solver.
func caseShares(c standings.Cases) (shares [4]float64, ok bool) {
	total := c.Case1 + c.Case2A + c.Case2B + c.Case3
	for i, count := range [...]int{c.Case1, c.Case2A, c.Case2B, c.Case3} {
		shares[i] = float64(count) / float64(total)
	}
	return shares, total > 0
}

func drawCases(c draw.Canvas, rows []caseRow) {
	const numberRoom, gap = 36, 10
	var setWidth, entrantWidth vg.Length
	for _, row := range rows {
		setWidth = max(setWidth, textWidth(row.set, smallSize))
		entrantWidth = max(entrantWidth, textWidth(row.entrant, smallSize))
	}
	left := c.Min.X + setWidth + gap + entrantWidth + gap
	cell := (c.Max.X - left) / 4
	barStart := func(i int) vg.Length { return left + vg.Length(i)*cell + numberRoom }
	for i, name := range [...]string{"Case 1", "Case 2A", "Case 2B", "Case 3"} {
		drawText(c, name, textSize, text.XLeft, vg.Point{X: barStart(i), Y: c.Max.Y - caseHeading/2})
	}
	y := c.Max.Y - caseHeading - caseRowHeight/2
	for n, row := range rows {
		if n == 0 || row.set != rows[n-1].set {
			rule := y + (caseRowHeight-caseSetGap)/2
			c.StrokeLine2(pen(rgb(0x999999), 0.5), c.Min.X, rule, c.Max.X, rule)
			y -= caseSetGap
			drawText(c, row.set, smallSize, text.XLeft, vg.Point{X: c.Min.X, Y: y})
		}
		drawText(c, row.entrant, smallSize, text.XLeft, vg.Point{X: c.Min.X + setWidth + gap, Y: y})
		for i, share := range row.shares {
			x, full := barStart(i), cell-numberRoom
			drawText(c, percent(share), smallSize, text.XRight, vg.Point{X: x - 3, Y: y})
			fillBox(c, rgb(0xeeeeee), box(x, y-4, x+full, y+4))
			fillBox(c, row.style.colour, box(x, y-4, x+full*vg.Length(share), y+4))
		}
		y -= caseRowHeight
	}
}

// percent formats a share. It never rounds a positive one to 0%.
func percent(share float64) string {
	switch {
	case share == 0:
		return "0%"
	case share < 0.00005:
		return "<0.01%"
	case share < 0.01:
		return fmt.Sprintf("%.2f%%", 100*share)
	}
	return fmt.Sprintf("%.1f%%", 100*share)
}
