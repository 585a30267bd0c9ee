package exchange

import (
	"os"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/testenv"
)

func TestRadialGraphsReachTheOptimumFromEverySeed(t *testing.T) {
	graphs := radialGraphs(t)
	if len(graphs) != 26 {
		t.Fatalf("got %d graphs, want 26", len(graphs))
	}
	for i, g := range graphs {
		for seed := range 20 {
			if got := participation(t, g, solve(g, 0, defaultEffort, seed)); got != 3 {
				t.Errorf("graph %d, seed %d: participation %d, want 3", i, seed, got)
			}
		}
	}
}

// radialGraphs returns the graph of each X operator of both radial codes: an
// edge for each Z check that meets it. Other qubits are isolated vertices.
func radialGraphs(t *testing.T) []*graph.Graph {
	t.Helper()
	var graphs []*graph.Graph
	for _, code := range []string{"90_8_10", "352_18_20"} {
		checks := readMatrix(t, "data/radial/"+code+"/hz.csv")
		for _, operator := range readMatrix(t, "data/radial/"+code+"/lx.csv") {
			g := &graph.Graph{N: len(operator)}
			for _, check := range checks {
				var ends []graph.VertexID
				for qubit := range graph.VertexID(g.N) {
					if operator[qubit] == "1" && check[qubit] == "1" {
						ends = append(ends, qubit)
					}
				}
				if len(ends) > 0 {
					g.Edges = append(g.Edges, graph.Edge{U: ends[0], V: ends[1]})
				}
			}
			graphs = append(graphs, g)
		}
	}
	return graphs
}

func readMatrix(t *testing.T, name string) [][]string {
	t.Helper()
	text, err := os.ReadFile(testenv.Shared(t, name))
	if err != nil {
		t.Fatal(err)
	}
	var rows [][]string
	for line := range strings.FieldsSeq(string(text)) {
		rows = append(rows, strings.Split(line, ","))
	}
	return rows
}
