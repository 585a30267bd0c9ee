package record

import "cmp"

// A Pairing is one trial on one graph of a set, which every entrant plays as one game.
// Its fields are indexes, from 0.
type Pairing struct{ Set, Graph, Trial int32 }

// Compare orders pairings by set, then by graph, then by trial. That is game order.
func (p Pairing) Compare(other Pairing) int {
	return cmp.Or(cmp.Compare(p.Set, other.Set), cmp.Compare(p.Graph, other.Graph), cmp.Compare(p.Trial, other.Trial))
}

// Pairing returns the pairing of a game, given the index of its set.
func (g Game) Pairing(set int) Pairing { return Pairing{int32(set), int32(g.Graph), int32(g.Trial)} }
