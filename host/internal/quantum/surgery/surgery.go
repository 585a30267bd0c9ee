// Package surgery builds the merged code that measures a logical operator of a CSS
// code, by the construction of Williamson and Yoder.
//
// For an X operator, every edge of its graph is a new qubit. Every vertex gives
// an X check on its own qubit and its edges, every old Z check gains its
// matching's edges, and every cycle of a basis gives a Z check. For a Z operator
// the types change places.
//
// # What is proven
//
// A logical Z operator of the merged code is an old one together with some edges, so
// the Z distance never falls.
//
// Let d be the old X distance, and D any number that is at least d. Suppose that at least
// min(|S|, D) edges leave every set S of at most half the vertices. A logical X operator of
// the merged code commutes with the cycles, so its edges are those that leave some such S.
// If they are D or more, its weight is at least d. Otherwise they are |S| or more. Multiplying
// it by the vertex checks of S then removes those edges and adds at most |S| qubits, and
// gives an old logical operator, so again its weight is at least d.
//
// D is the weight of a logical operator that a search found. A poor search therefore costs
// edges, and never the proof. A Cheeger constant of 1 is enough for every D. The weaker
// condition is the relative expansion of Swaroop, Jochym-O'Connor and Yoder.
//
// The argument needs every cycle to be a stabiliser, not to be a check, so implied
// checks may be dropped. It holds for any logical operator, so also for a product or
// a lightened one. It does not depend on which paths the old checks gain. Chords only
// add edges, which lowers no cut.
package surgery

import (
	"fmt"
	"math/rand/v2"

	"github.com/cyclebasis/tournament/host/internal/quantum/circuit"
)

// Mode is what is done to keep the distance.
type Mode string

// The modes.
const (
	// Prove adds edges until every cut is certified to have those that the proof needs. In
	// a graph too large for that, it adds them until it finds no cut with fewer.
	Prove Mode = "prove"
	// Search adds edges against the light logical operators that it finds.
	Search Mode = "search"
	// Ignore adds no edges for the distance.
	Ignore Mode = "ignore"
)

// Limits on the options.
const (
	MaxCheeger = 8
	MaxEffort  = 100_000
)

// Options holds the choices of the construction.
type Options struct {
	Distance Mode
	// Cheeger is a target that the graph's constant must be certified to reach, in any mode.
	Cheeger float64
	// MaxWeight is the greatest weight of a cycle's check: longer cycles are split
	// with chords. It does not bind the other checks. Zero means no limit.
	MaxWeight int
	// KeepImplied keeps the cycle checks that are products of other checks.
	KeepImplied bool
	// Reroute saves edges by letting a pair of an old check's matching share an edge, or
	// use a path of two. Each such path makes its check one qubit heavier.
	Reroute bool
	// Effort multiplies the steps that each search may take. Zero means 1.
	Effort int
	// Seed is the seed of every search, and of the entrants.
	Seed uint64
	// Progress, if set, is told what is being worked on.
	Progress func(format string, args ...any)
	// Note, if set, is told what a user should know of the input and the entrants.
	Note func(notes ...string)
	// Circuit, if set, asks for the experiment too. If its rounds are zero, they are the
	// bound on the code's distance.
	Circuit *circuit.Options
}

// Check reports an option that is out of range.
func (o Options) Check() error {
	switch {
	case !(o.Cheeger >= 0 && o.Cheeger <= MaxCheeger):
		return fmt.Errorf("the Cheeger target must be from 0 to %d, not %v", MaxCheeger, o.Cheeger)
	case o.MaxWeight != 0 && o.MaxWeight < 3:
		return fmt.Errorf("the maximum check weight must be 3 or more, not %d: chords cannot split a triangle", o.MaxWeight)
	case o.Effort > MaxEffort:
		return fmt.Errorf("the effort must be at most %d, not %d", MaxEffort, o.Effort)
	case o.Circuit != nil:
		return o.Circuit.Check()
	}
	return nil
}

func (o Options) effort() int { return max(o.Effort, 1) }

func (o Options) progress(format string, args ...any) {
	if o.Progress != nil {
		o.Progress(format, args...)
	}
}

func (o Options) note(notes ...string) {
	if o.Note != nil {
		o.Note(notes...)
	}
}

// Each stage has its own stream of random numbers, so that an option of one stage
// does not change the choices of another.
const (
	lightenStream = iota
	edgeStream
	dropStream
	boundStream
)

func (o Options) rand(stream uint64) *rand.Rand { return rand.New(rand.NewPCG(o.Seed, stream)) }
