package sdk

import (
	"math"
	"time"
)

// CPULeft returns how much of the game's CPU budget is left. Without a budget it is the longest
// duration that there is. Leave some for the answer, since a game that passes its budget is forfeit.
//
// It counts the plugin's own process, and the processes that it has waited for.
func (g *Game) CPULeft() time.Duration {
	if g.CPUBudget == 0 {
		return math.MaxInt64
	}
	return g.CPUBudget - (processTime() - g.cpuBefore)
}

// startBudget starts to count the game's CPU time. The host gives a game with a budget a process of its own.
func (g *Game) startBudget(seconds float64) {
	if seconds > 0 {
		g.CPUBudget, g.cpuBefore = time.Duration(math.Round(seconds*float64(time.Second))), processTime()
	}
}
