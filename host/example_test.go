package host_test

import (
	"fmt"
	"log"

	"github.com/cyclebasis/tournament/host"
	"github.com/cyclebasis/tournament/plugins/exchange"
	"github.com/cyclebasis/tournament/plugins/lookahead"
)

// This is what "tournament solve" does: exchange if the graph fits, or else lookahead.
func ExampleSolve() {
	var k6 host.Graph
	for u := range 6 {
		for v := range u {
			k6.Edges = append(k6.Edges, [2]int{v, u})
		}
	}
	result, err := host.Solve(k6, host.Options{Seed: 1}, exchange.Plugin(), lookahead.Plugin())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Plugin, len(result.Cycles), result.MaxParticipation, result.Optimal())
	// Output: exchange 10 3 true
}

func ExampleCheck() {
	// A square with the diagonal 0-2.
	g := host.Graph{Edges: [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 2}}}

	result, err := host.Check(g, [][]int{{0, 1, 4}, {4, 2, 3}})
	fmt.Println(result.MaxParticipation, result.Optimal(), err)

	_, err = host.Check(g, [][]int{{0, 1, 4}, {4, 1, 0}})
	fmt.Println(err)
	// Output:
	// 2 true <nil>
	// not a basis: cycle 1 is a sum of earlier cycles
}
