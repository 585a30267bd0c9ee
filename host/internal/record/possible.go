package record

import (
	"fmt"
	"slices"
)

// Impossible says why no basis can have the figures of a finished game, or returns "".
// It needs only the game's own line, so it cannot catch a lie that is consistent.
func (g Game) Impossible() string {
	score := *g.MaxParticipation
	switch {
	case score < g.LowerBound:
		return fmt.Sprintf("it is below the lower bound, %d", g.LowerBound)
	case score > g.Cycles || score == 0 && g.Cycles > 0:
		return fmt.Sprintf("the basis has %d cycles", g.Cycles)
	case g.Cycles > g.Edges || g.Edges > 0 && g.Cycles <= g.Edges-g.Vertices:
		return fmt.Sprintf("no graph of %d vertices and %d edges has a basis of %d cycles", g.Vertices, g.Edges, g.Cycles)
	case g.TotalLength < g.Cycles || g.TotalLength > score*g.Edges:
		return fmt.Sprintf("%d cycles on %d edges cannot then have the total length %d", g.Cycles, g.Edges, g.TotalLength)
	case len(g.Loads) > 0 && slices.Max(g.Loads) != score:
		return fmt.Sprintf("the highest of its loads is %d", slices.Max(g.Loads))
	}
	return ""
}
