package store

import "github.com/cyclebasis/tournament/host/internal/record"

// places holds the index of each graph of a fixed set, by set and name. A new file that
// sorts early moves the set's later graphs along, and their games must move with them.
type places map[[2]string]int

func placesIn(m record.Manifest) places {
	p := places{}
	for _, set := range m.Sets {
		for i, member := range set.Members {
			p[[2]string{set.Name, member.Name}] = i
		}
	}
	return p
}

// renumber gives a game the present index of its graph, and reports whether that is new.
func (p places) renumber(g *record.Game) bool {
	index, known := p[[2]string{g.Set, g.GraphName}]
	if !known || index == g.Graph {
		return false
	}
	g.Graph = index
	return true
}
