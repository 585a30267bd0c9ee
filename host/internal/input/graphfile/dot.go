package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// DOT is parsed into a tree many times the size of its text, and an edge between two
// subgraphs stands for the product of their sizes.
const maxDOTBytes, maxDOTLinks, maxDOTEdges = 64 << 20, 2_000_000, 10_000_000

// dotBytesPerByte is the memory that the parser takes for each byte of text, where names are short.
const dotBytesPerByte = 40

var dotPlace = regexp.MustCompile(`^(\d+):(\d+): error: `)

// dotGraph is a graph of a DOT file that is being read.
type dotGraph struct {
	*builder
	labels map[graph.VertexID]string
	// mentions lists every mention of a vertex within subgraphs, so that the
	// vertices of one are a run of it.
	mentions []graph.VertexID
	// filled holds the names of subgraphs that have had statements.
	filled map[string]bool
	// arcs is nil unless the graph is a strict digraph, which has no arc twice.
	arcs    map[graph.Edge]bool
	depth   int
	allowed int // edges
}

func readDOT(r *reading) error {
	text := r.text
	if len(text) > maxDOTBytes {
		return fmt.Errorf("%w for DOT; use an edge list", scan.TooLarge(maxDOTBytes))
	} else if err := checkDOTDepth(text); err != nil {
		return err
	} else if !r.memory.Fits(dotBytesPerByte * int64(len(text))) {
		return r.memory.Refuse(humanize.Bytes(uint64(len(text))) + " of DOT")
	}
	file, err := dot.ParseString(text + "\n") // a comment must end in a line feed
	if err != nil {
		message := strings.Replace(err.Error(), "graphx", "graph", 1)
		return scan.Restate(errors.New(dotPlace.ReplaceAllString(message, "line $1, column $2: the DOT is malformed: ")))
	}
	for _, parsed := range file.Graphs {
		g := dotGraph{builder: r.newBuilder(), labels: map[graph.VertexID]string{}, filled: map[string]bool{}}
		g.allowed = maxDOTEdges - r.edges
		if parsed.Strict && parsed.Directed && r.given.Repeats != keepRepeats {
			g.arcs = map[graph.Edge]bool{}
		}
		err := g.statements(parsed.Stmts, "")
		g.directed = parsed.Directed
		if parsed.Strict && !parsed.Directed {
			g.repeats = mergeRepeats
		}
		if strings.Contains(scan.Opening(text), "/* Created by igraph") {
			g.relabel(g.labels) // igraph numbers the vertices, and keeps their names as attributes
		}
		if err := cmp.Or(err, r.add(g.builder)); err != nil {
			return err
		}
	}
	return nil
}

// checkDOTDepth runs before the parser, which recurses on subgraphs and along a
// chain such as a -- b -- c.
func checkDOTDepth(text string) error {
	depth, links := 0, 0
	for at := 0; at < len(text); at++ {
		switch rest := text[at:]; {
		case rest[0] == '"':
			at = closingQuote(text, at)
		case strings.HasPrefix(rest, "/*"):
			comment, _, _ := strings.Cut(rest[2:], "*/")
			at += len(comment) + 3
		case strings.HasPrefix(rest, "//") || rest[0] == '#':
			at = scan.LineEnd(text, at)
		case strings.HasPrefix(rest, "--") || strings.HasPrefix(rest, "->"):
			links++
		case rest[0] == '{':
			depth++
		case rest[0] == '}':
			depth = max(0, depth-1)
		}
		if links > maxDOTLinks {
			return scan.Errorf(scan.LineOf(text, at), "it passes the limit of %d edge operators for DOT; use an edge list",
				maxDOTLinks)
		} else if depth > scan.MaxNesting {
			return scan.AtLine(scan.LineOf(text, at), scan.ErrNesting)
		}
	}
	return nil
}

// closingQuote returns the place of the quote that ends the string at text[start], or one past the text.
func closingQuote(text string, start int) int {
	at := start + 1
	for ; at < len(text) && text[at] != '"'; at++ {
		if text[at] == '\\' {
			at++
		}
	}
	return at
}

// dotText removes the quotes around an id.
func dotText(id string) string {
	if len(id) < 2 || id[0] != '"' {
		return id
	}
	return dotEscapes.Replace(id[1 : len(id)-1])
}

var dotEscapes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "")

func dotAttribute(attributes []*ast.Attr, key string) string {
	for _, a := range slices.Backward(attributes) {
		if dotText(a.Key) == key {
			return dotText(a.Val)
		}
	}
	return ""
}

// statements reads a graph or subgraph, whose edges have the given weight until
// it says otherwise.
func (g *dotGraph) statements(list []ast.Stmt, weight string) (err error) {
	for i := 0; i < len(list) && err == nil; i++ {
		switch s := list[i].(type) {
		case *ast.NodeStmt:
			v := g.mention(s.Node)
			if name := dotAttribute(s.Attrs, "name"); name != "" {
				g.labels[v] = name
			}
		case *ast.AttrStmt:
			if s.Kind == ast.EdgeKind {
				weight = cmp.Or(dotAttribute(s.Attrs, "weight"), weight)
			}
		case *ast.Subgraph:
			err = g.subgraph(s, weight)
		case *ast.EdgeStmt:
			err = g.chain(s, weight)
		}
	}
	return err
}

func (g *dotGraph) subgraph(s *ast.Subgraph, weight string) error {
	g.depth++
	if g.depth > scan.MaxNesting {
		return scan.ErrNesting
	}
	defer func() { g.depth-- }()
	if s.ID != "" && len(s.Stmts) > 0 {
		g.filled[dotText(s.ID)] = true
	}
	return g.statements(s.Stmts, weight)
}

func (g *dotGraph) mention(node *ast.Node) graph.VertexID {
	v := g.vertex(dotText(node.ID))
	if g.depth > 0 {
		g.mentions = append(g.mentions, v)
	}
	return v
}

// ends returns the vertices that one side of an edge stands for.
func (g *dotGraph) ends(side ast.Vertex, weight string) ([]graph.VertexID, error) {
	start := len(g.mentions)
	switch side := side.(type) {
	case *ast.Node:
		return []graph.VertexID{g.mention(side)}, nil
	case *ast.Subgraph:
		if g.filled[dotText(side.ID)] {
			return nil, fmt.Errorf("an edge ends at the subgraph %s, which is defined elsewhere; "+
				"list its vertices in braces", scan.Quote(side.ID))
		}
		if err := g.subgraph(side, weight); err != nil {
			return nil, err
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(g.mentions[start:]))), nil
}

// chain reads a statement such as a -- b -- {c d}.
func (g *dotGraph) chain(s *ast.EdgeStmt, inherited string) error {
	weight := cmp.Or(dotAttribute(s.Attrs, "weight"), inherited)
	from, err := g.ends(s.From, inherited)
	for link := s.To; link != nil && err == nil; link = link.To {
		var to []graph.VertexID
		to, err = g.ends(link.Vertex, inherited)
		if err == nil {
			err = g.joinAll(from, to, weight)
		}
		from = to
	}
	return err
}

// joinAll adds an edge from each of some vertices to each of some others.
func (g *dotGraph) joinAll(from, to []graph.VertexID, weight string) error {
	if int64(len(from))*int64(len(to)) > int64(g.allowed-len(g.Edges)) {
		return fmt.Errorf("it passes the limit of %d edges for DOT; use an edge list", maxDOTEdges)
	}
	for i := range len(from) * len(to) {
		arc := graph.Edge{U: from[i/len(to)], V: to[i%len(to)]}
		if g.arcs[arc] {
			continue
		} else if g.arcs != nil {
			g.arcs[arc] = true
		}
		if err := g.edge(arc.U, arc.V, weight); err != nil {
			return fmt.Errorf("the edge from %s to %s: %w", scan.Quote(g.Names[arc.U]), scan.Quote(g.Names[arc.V]), err)
		}
	}
	return nil
}
