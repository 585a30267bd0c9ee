package figures

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
)

// The most that one figure of drawings shows.
const (
	maxDrawnGraphs   = 5
	maxDrawnEntrants = 6
	maxDrawnVertices = 200 // the layout takes cubic time
)

// drawings draws examples of a set's graphs, a row for each, with every edge
// coloured by its load in each entrant's basis.
func (r run) drawings(set standings.Set) []Figure {
	members := examples(set.Members)
	if len(members) == 0 {
		return nil
	}
	entrants, scale := r.drawnEntrants(set), loadScale(0)
	for _, member := range members {
		for _, i := range entrants {
			if loads := loadsOf(member, i); loads != nil {
				scale = max(scale, loadScale(slices.Max(loads)))
			}
		}
	}
	const heading = 44
	side := min((width-2*margin)/vg.Length(len(entrants)), 150)
	names, notes := r.entrantLabels(smallSize, side-4)
	f := Figure{
		Name: "loads-" + set.Name, Section: graphSection, Title: set.Name + ": load on each edge",
		Caption: fmt.Sprintf("The first game on %d of the set's %d graphs, for %d of %d entrants. "+
			"An edge is darker and thicker the more basis cycles share it.",
			len(members), len(set.Members), len(entrants), len(r.Entrants)),
		legend: scale.legend(), notes: notes,
		height: vg.Length(len(members)) * (side + heading),
	}
	f.paint = func(c draw.Canvas) {
		for row, member := range members {
			top := c.Max.Y - vg.Length(row)*(side+heading)
			drawText(c, describe(member, set.CheapBounds), textSize, text.XCenter, vg.Point{X: c.Center().X, Y: top - 8})
			places := layOut(member.Vertices, member.Drawing)
			for column, i := range entrants {
				x := c.Center().X + side*(vg.Length(column)-vg.Length(len(entrants)-1)/2)
				loads, outcome := loadsOf(member, i), "no basis"
				if loads != nil {
					outcome = fmt.Sprintf("μ = %d", slices.Max(loads))
					scale.drawGraph(c, member.Drawing, loads, scaled(places, vg.Point{X: x, Y: top - 17 - side/2}, 0.43*side))
				}
				drawText(c, names[i], smallSize, text.XCenter, vg.Point{X: x, Y: top - 19 - side})
				drawText(c, outcome, smallSize, text.XCenter, vg.Point{X: x, Y: top - 29 - side})
			}
		}
	}
	return []Figure{f}
}

func describe(m standings.Member, cheap bool) string {
	s := fmt.Sprintf("%s: %d vertices, %d edges", label(m.Name, textSize, 180), m.Vertices, m.Edges)
	if m.Cheeger != nil {
		s += ", Cheeger constant " + cheeger(m.Cheeger)
	}
	if m.LowerBound != nil {
		s += fmt.Sprintf(", %s %d", boundName(cheap), *m.LowerBound)
	}
	return s
}

// examples picks graphs to draw, spread over those that differ in size or in
// Cheeger constant, or the first two if none do.
func examples(members []standings.Member) []standings.Member {
	type shape struct {
		vertices, edges int
		cheeger         string
	}
	members = slices.DeleteFunc(slices.Clone(members), func(m standings.Member) bool { return !drawable(m) })
	var different []standings.Member
	seen := map[shape]bool{}
	for _, m := range members {
		if s := (shape{m.Vertices, m.Edges, cheeger(m.Cheeger)}); !seen[s] {
			different, seen[s] = append(different, m), true
		}
	}
	if len(different) < 2 {
		return members[:min(len(members), 2)]
	}
	picked := make([]standings.Member, min(len(different), maxDrawnGraphs))
	for i := range picked {
		picked[i] = different[i*len(different)/len(picked)]
	}
	return picked
}

// drawable reports whether a member is small and has loads. It checks the edges too,
// since they come from a file.
func drawable(m standings.Member) bool {
	outOfRange := func(e [2]int) bool { return min(e[0], e[1]) < 0 || max(e[0], e[1]) >= m.Vertices }
	if m.Vertices > maxDrawnVertices || slices.ContainsFunc(m.Drawing, outOfRange) {
		return false
	}
	for i := range m.Scores {
		if loadsOf(m, i) != nil {
			return true
		}
	}
	return false
}

// loadsOf returns an entrant's load on each edge of a drawing, or nil.
func loadsOf(m standings.Member, entrant int) []int {
	if loads := m.Scores[entrant].Loads; len(loads) > 0 && len(loads) == len(m.Drawing) && slices.Min(loads) >= 0 {
		return loads
	}
	return nil
}

// drawnEntrants returns the indices of the baseline and the set's best entrants.
func (r run) drawnEntrants(set standings.Set) []int {
	rank := func(i int) int {
		if r.Entrants[i] == r.Baseline {
			return 0
		}
		return rowOf(set, r.Entrants[i]).Rank
	}
	indices := make([]int, len(r.Entrants))
	for i := range indices {
		indices[i] = i
	}
	slices.SortStableFunc(indices, func(i, j int) int { return cmp.Compare(rank(i), rank(j)) })
	return slices.Sorted(slices.Values(indices[:min(len(indices), maxDrawnEntrants)]))
}

func scaled(places []complex128, centre vg.Point, radius vg.Length) []vg.Point {
	points := make([]vg.Point, len(places))
	for v, p := range places {
		points[v] = centre.Add(vg.Point{X: vg.Length(real(p)), Y: vg.Length(imag(p))}.Scale(radius))
	}
	return points
}

// loadScale is the highest load in a figure. A higher load gets a darker pen, so the
// order shows in grey print and to colour-blind readers.
type loadScale int

func (s loadScale) pen(load int) draw.LineStyle {
	if load == 0 { // a bridge
		return pen(rgb(0x999999), 0.6, 1.5, 1.5)
	}
	ramp := [...]uint32{0xfdc527, 0xf58c46, 0xd5546e, 0x9c179e, 0x2a0593}
	// The scale is logarithmic, so that one very high load does not make all others look alike.
	share := math.Log(float64(load)) / math.Log(float64(max(s, 4)))
	place := share * float64(len(ramp)-1)
	below := min(int(place), len(ramp)-2)
	return pen(blend(rgb(ramp[below]), rgb(ramp[below+1]), place-float64(below)), vg.Length(0.8+1.7*share))
}

func (s loadScale) legend() legend {
	const maxKeys = 11
	keys := legend{noteKey("load")}
	for i, n := 0, min(int(s), maxKeys); i <= n; i++ {
		load := i * int(s) / max(n, 1)
		keys = append(keys, penKey(strconv.Itoa(load), s.pen(load)))
	}
	return keys
}

func (s loadScale) drawGraph(c draw.Canvas, edges [][2]int, loads []int, points []vg.Point) {
	paths, order := edgePaths(edges, points), make([]int, len(edges))
	for e := range order {
		order[e] = e
	}
	// The highest loads are drawn last.
	slices.SortStableFunc(order, func(e, f int) int { return cmp.Compare(loads[e], loads[f]) })
	for _, e := range order {
		c.SetLineStyle(s.pen(loads[e]))
		c.Stroke(paths[e])
	}
	for _, p := range points {
		c.FillPolygon(color.Black, polygon(p, 2.2, 14, 0))
		c.FillPolygon(color.White, polygon(p, 1.5, 14, 0))
	}
}

// edgePaths returns a path for each edge. Parallel edges curve to either side in
// turn, and the loops at a vertex point in different directions.
func edgePaths(edges [][2]int, points []vg.Point) []vg.Path {
	paths, earlier := make([]vg.Path, len(edges)), map[[2]int]int{}
	for e, ends := range edges {
		ends = [2]int{min(ends[0], ends[1]), max(ends[0], ends[1])}
		from, to, n := points[ends[0]], points[ends[1]], earlier[ends]
		earlier[ends]++
		paths[e].Move(from)
		switch along := to.Sub(from); {
		case ends[0] == ends[1]:
			const loopSize, goldenAngle = 14, 2.4
			angle := math.Pi/2 + goldenAngle*float64(n)
			paths[e].CubeTo(from.Add(direction(angle-0.7).Scale(loopSize)), from.Add(direction(angle+0.7).Scale(loopSize)), to)
		case n > 0:
			bow := vg.Point{X: -along.Y, Y: along.X}.Scale(0.6 * vg.Length((n+1)/2) / vg.Length(n/2+4) * vg.Length(1-2*(n%2)))
			paths[e].CubeTo(from.Add(along.Scale(0.3)).Add(bow), to.Sub(along.Scale(0.3)).Add(bow), to)
		default:
			paths[e].Line(to)
		}
	}
	return paths
}
