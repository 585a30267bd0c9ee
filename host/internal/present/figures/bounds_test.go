package figures

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/record"
)

func TestEveryFigureMarksCheapBoundsAlone(t *testing.T) {
	for effort, want := range map[string]bool{"cheap": true, "full": false} {
		for _, f := range figuresOf([]string{"v3"}, func(g *record.Game) bool { g.BoundEffort = effort; return true }) {
			got := strings.Join(texts(t, f), "\n")
			bounds, cheap := strings.Count(got, "lower bound"), strings.Count(got, "cheap lower bound")
			hasNone := slices.Contains([]string{"cases", "fits-cubic"}, f.Name)
			if (bounds == 0) != hasNone || want && cheap != bounds || !want && cheap > 0 {
				t.Errorf("%s with %s bounds names %d, %d as cheap", f.Name, effort, bounds, cheap)
			}
		}
	}
}

func TestCheapBoundsAreNotJoinedToOthers(t *testing.T) {
	f := family{sets: []standings.Set{
		{Size: 64, LowerBound: new(3.0)}, {Size: 256, LowerBound: new(4.0)},
		{Size: 2048, LowerBound: new(3.0), CheapBounds: true},
	}}
	strong, cheap := f.boundCurve(false), f.boundCurve(true)
	if strong[1].y != 4 || !math.IsNaN(strong[2].y) || !math.IsNaN(cheap[1].y) || cheap[2].y != 3 {
		t.Errorf("got %v and %v", strong, cheap)
	}
}
