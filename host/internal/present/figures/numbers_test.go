package figures

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/present/figures/runtest"
)

func TestBoxesAreTukeys(t *testing.T) {
	for _, c := range []struct {
		games []int
		want  boxPlot
	}{
		{[]int{4}, boxPlot{4, 4, 4, 4, 4, nil}},
		{[]int{1, 2, 3, 4}, boxPlot{1, 1.75, 2.5, 3.25, 4, nil}},
		{[]int{3, 5, 5, 5, 5, 5, 6}, boxPlot{5, 5, 5, 5, 5, []float64{3, 6}}},
		{[]int{2, 4, 4, 5, 5, 6, 6, 9, 10}, boxPlot{2, 4, 5, 6, 9, []float64{10}}},
	} {
		var histogram []standings.Bin
		for _, score := range slices.Compact(slices.Clone(c.games)) {
			after, _ := slices.BinarySearch(c.games, score+1)
			histogram = append(histogram, standings.Bin{Participation: score, Games: after - slices.Index(c.games, score)})
		}
		if diff := cmp.Diff(c.want, newBoxPlot(histogram), cmp.AllowUnexported(boxPlot{})); diff != "" {
			t.Errorf("%v (-want +got):\n%s", c.games, diff)
		}
	}
}

func TestAForfeitLeavesNoBox(t *testing.T) {
	r := newRun(runtest.All()["forfeits"].Board)
	if columns := r.boxGroup(r.Sets[0]).columns; columns[0] == nil || columns[1] != nil || columns[2] == nil {
		t.Errorf("got %v, want a box for all but the second entrant", columns)
	}
	if !slices.Contains(texts(t, find(t, "forfeits", "boxes-cubic")), crossKey().name) {
		t.Error("the legend does not explain the cross")
	}
}

func TestAFamilyIsSampledWhereMostFinished(t *testing.T) {
	for run, want := range map[string]string{"mixed": "cubic-n2048", "forfeits": "cubic-n512"} {
		if got := newRun(runtest.All()[run].Board).representativeSets()[0].Name; got != want {
			t.Errorf("%s: got %s, want %s", run, got, want)
		}
	}
}

func TestCaptionsNameTheSizesWithCheapBounds(t *testing.T) {
	board := runtest.All()["mixed"].Board
	board.Sets[3].CheapBounds = true
	for _, f := range ForRun(board)[:2] {
		if !strings.Contains(f.Caption, `were tried at n = 2048. For stronger bounds, put bounds = "length"`) {
			t.Errorf("%s has the caption %q", f.Name, f.Caption)
		}
	}
}

func TestRatiosAreFlatOnlyForTheRightGrowth(t *testing.T) {
	squares := []xy{{4, 2}, {8, math.NaN()}, {16, 8}}
	if c, ratios := fitRatios(squares, 2); c != 0.5 || ratios[0].y != 1 || !math.IsNaN(ratios[1].y) || ratios[2].y != 1 {
		t.Errorf("over log²: c = %v, ratios %v", c, ratios)
	}
	if c, ratios := fitRatios(squares, 1); c != 1.8 || ratios[0].y != 2/3.6 || ratios[2].y != 8/7.2 {
		t.Errorf("over log: c = %v, ratios %v", c, ratios)
	}
	if _, ratios := fitRatios(squares[:2], 1); ratios != nil {
		t.Errorf("one point was fitted: %v", ratios)
	}
}

func TestCaseSharesAreShownInOrder(t *testing.T) {
	got := strings.Join(texts(t, find(t, "one game", "cases")), " ")
	if want := "Case 1 Case 2A Case 2B Case 3 only v0 0.10% 66.0% 0.30% 33.6%"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLabelsFitAndKeepTheirEnds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		got := label("A"+rapid.String().Draw(t, "name")+"Z", textSize, 60)
		if textWidth(got, textSize) > 60 || got[0] != 'A' || got[len(got)-1] != 'Z' {
			t.Fatalf("got %q", got)
		}
	})
}

func TestARingIsDrawnRound(t *testing.T) {
	const n = 10
	var edges [][2]int
	for v := range n {
		edges = append(edges, [2]int{v, (v + 1) % n})
	}
	places, side := layOut(n, edges), 2*math.Sin(math.Pi/n)
	for _, e := range edges {
		radius, length := cmplx.Abs(places[e[0]]), cmplx.Abs(places[e[0]]-places[e[1]])
		if math.Abs(radius-1)+math.Abs(length-side) > 0.02 {
			t.Errorf("edge %v is %.3f long, and starts at radius %.3f", e, length, radius)
		}
	}
}

func TestADamagedDrawingIsLeftOut(t *testing.T) {
	for name, damage := range map[string]func(*standings.Member){
		"outOfRange vertex": func(m *standings.Member) { m.Vertices = 2 },
		"too few edges":     func(m *standings.Member) { m.Drawing = m.Drawing[1:] },
		"too large":         func(m *standings.Member) { m.Vertices = 1 << 30 },
	} {
		member := runtest.All()["mixed"].Board.Sets[4].Members[0]
		sound := drawable(member)
		damage(&member)
		if !sound || drawable(member) {
			t.Errorf("%s: drawable before %v, and after %v", name, sound, drawable(member))
		}
	}
}
