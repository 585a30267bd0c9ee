package circuit

import (
	"math/rand/v2"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
)

// A gate joins a check's ancilla to one of the check's qubits.
type gate struct{ check, qubit int32 }

// A schedule puts the gates of the checks of one type into layers. No check or qubit is
// in two gates of a layer. Checks of one type commute gate by gate, so any order is valid.
type schedule [][]gate

// fewestLayers returns the greatest weight of a check or degree of a qubit. By Kőnig's
// theorem on the edge colourings of bipartite graphs, so many layers are enough.
func fewestLayers(checks matrixfile.Matrix) (layers int) {
	degrees := make([]int, checks.Columns)
	for _, row := range checks.Rows {
		layers = max(layers, len(row))
		for _, q := range row {
			degrees[q]++
			layers = max(layers, degrees[q])
		}
	}
	return layers
}

// randomSchedule returns a schedule with the fewest layers.
func randomSchedule(checks matrixfile.Matrix, rng *rand.Rand) schedule {
	var gates []gate
	for check, row := range checks.Rows {
		for _, q := range row {
			gates = append(gates, gate{int32(check), q})
		}
	}
	rng.Shuffle(len(gates), func(i, j int) { gates[i], gates[j] = gates[j], gates[i] })

	// The nodes are the qubits, and then the checks.
	layers, firstCheck := fewestLayers(checks), int32(checks.Columns)
	c := newColouring(checks.Columns+len(checks.Rows), layers)
	for _, g := range gates {
		c.add(firstCheck+g.check, g.qubit)
	}
	s := make(schedule, layers)
	for layer := range s {
		for check := range int32(len(checks.Rows)) {
			if qubit := c[layer][firstCheck+check]; qubit != noNode {
				s[layer] = append(s[layer], gate{check, qubit})
			}
		}
	}
	return s
}

// colouring is an edge colouring of a bipartite graph. For each colour it holds the node
// that an edge of that colour joins to each node.
type colouring [][]int32

const noNode = -1

func newColouring(nodes, colours int) colouring {
	c := make(colouring, colours)
	for colour := range c {
		c[colour] = make([]int32, nodes)
		for node := range c[colour] {
			c[colour][node] = noNode
		}
	}
	return c
}

// unusedAt returns the first colour that no edge at a node has.
func (c colouring) unusedAt(node int32) (colour int) {
	for c[colour][node] != noNode {
		colour++
	}
	return colour
}

// add colours a new edge with a colour a that is unused at u. To free a at v, it first
// exchanges two colours along the path from v that alternates between them. That path
// cannot reach u, since it enters u's side of the graph only by edges of colour a.
func (c colouring) add(u, v int32) {
	a, b := c.unusedAt(u), c.unusedAt(v)
	for node, leave, other := v, a, b; node != noNode; leave, other = other, leave {
		next := c[leave][node]
		c[a][node], c[b][node] = c[b][node], c[a][node]
		node = next
	}
	c[a][u], c[a][v] = v, u
}
