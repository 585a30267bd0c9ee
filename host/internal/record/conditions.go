package record

import (
	"cmp"
	"slices"
)

// Conditions are what a run demands of each of its games. A limit of 0 is none.
type Conditions struct {
	TimeLimit   float64 `json:"time_limit"` // in seconds
	CPUBudget   float64 `json:"cpu_budget"` // in seconds
	MemoryLimit int64   `json:"memory_limit"`
	OutputLimit int64   `json:"output_limit"`
	KeepBases   bool    `json:"keep_bases"`
}

// Confinement says how far an entrant was kept from the rest of the machine.
type Confinement string

// The degrees of confinement, weakest first.
const (
	Unconfined     Confinement = ""
	PartlyConfined Confinement = "partial"
	FullyConfined  Confinement = "full"
)

// AtLeast reports whether c is as strong as wanted.
func (c Confinement) AtLeast(wanted Confinement) bool {
	degrees := []Confinement{Unconfined, PartlyConfined, FullyConfined}
	return slices.Index(degrees, c) >= slices.Index(degrees, wanted)
}

// Unmet returns the reason why a stored game of an entrant does not count under these
// conditions, or "" if it does.
func (c Conditions) Unmet(g Game, e Entrant) string {
	switch {
	case g.CPUBudget != c.CPUBudget: // A plugin is told its budget, so any other makes another game.
		return "it had another CPU budget"
	case g.Status != OK:
		return ""
	case !g.Confined.AtLeast(e.Confined):
		return "it was less confined"
	case c.KeepBases && g.Basis == nil && g.Cycles > 0 && g.Edges > 1: // A lone loop takes no bits.
		return "its basis was not kept"
	case e.InProcess: // No limits apply there.
		return ""
	case passes(cmp.Or(g.WaitSeconds, g.CPUSeconds), c.TimeLimit): // Older games have only the second time.
		return "it may have passed the time limit"
	case passes(g.PeakMemory, c.MemoryLimit):
		return "it may have passed the memory limit"
	case passes(g.Printed, c.OutputLimit):
		return "it may have passed the output limit"
	}
	return ""
}

func passes[T int64 | float64](used, limit T) bool { return limit > 0 && used > limit }
