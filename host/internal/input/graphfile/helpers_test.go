package graphfile

import (
	"fmt"
	"strings"

	"github.com/cyclebasis/tournament/internal/graph"
)

func stdin(content string) Options { return Options{Stdin: strings.NewReader(content)} }

// describe spells graphs as "a-b b-c:2.5 lone", with " | " between them.
func describe(graphs []*graph.Graph) string {
	var described []string
	for _, g := range graphs {
		var parts []string
		touched := make([]bool, g.N)
		for id, e := range g.Edges {
			part := g.Name(e.U) + "-" + g.Name(e.V)
			if weight := g.Weight(graph.EdgeID(id)); weight != 1 {
				part += fmt.Sprint(":", weight)
			}
			parts, touched[e.U], touched[e.V] = append(parts, part), true, true
		}
		for v := range graph.VertexID(g.N) {
			if !touched[v] {
				parts = append(parts, g.Name(v))
			}
		}
		described = append(described, strings.Join(parts, " "))
	}
	return strings.Join(described, " | ")
}

func read(path string, o Options) ([]*graph.Graph, []string, error) {
	file, err := Read(path, o)
	return file.Graphs, file.Notes, err
}

// hasNote reports whether notes hold a part, or are empty if the part is.
func hasNote(notes, part string) bool {
	return strings.Contains(notes, part) && (part != "" || notes == "")
}
