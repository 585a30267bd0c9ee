// Package trace writes a game for people or for programs to read, with one line for each step.
package trace

import (
	"fmt"
	"io"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Writer writes the steps of one game. It ignores write errors: its destination
// is standard error, or a buffer that reports them when it is flushed.
type Writer struct {
	out   io.Writer
	graph *graph.Graph
	steps int
}

// New returns a writer for a game on g.
func New(out io.Writer, g *graph.Graph) *Writer { return &Writer{out: out, graph: g} }

// Step writes one step. The first call also writes a legend.
func (w *Writer) Step(s reduce.Step) {
	w.steps++
	if w.steps == 1 {
		w.printf(`%d vertices, %d edges. "a -[e7:2]- b" is edge 7, from a to b, with load 2 after the step.`,
			w.graph.N, len(w.graph.Edges))
		w.printf("step  case")
	}
	var text string
	switch v := w.name(s.Vertex); {
	case s.Case == reduce.Case1:
		text = "remove vertex " + v
	case s.Case == reduce.Case2A:
		text = fmt.Sprintf("replace vertex %s by %s", v, w.walk(*s.Edge))
	case s.Case == reduce.Case3:
		text = fmt.Sprintf("root %s; add %s; remove e%d", v, w.walk(s.Cycle...), s.Edge.ID)
	case s.Edge != nil:
		text = fmt.Sprintf("add the loop %s; remove it", w.walk(s.Cycle...))
	default:
		text = fmt.Sprintf("add %s; remove vertex %s", w.walk(s.Cycle...), v)
	}
	w.printf("%4d  %-4s  %s", w.steps, s.Case, text)
}

// End writes the score.
func (w *Writer) End(o play.Outcome) {
	w.printf("Maximum edge participation %d, in %d cycles of total length %d.",
		o.Score.MaxParticipation, len(o.Basis), o.Score.TotalLength)
}

func (w *Writer) walk(links ...reduce.Link) string {
	var text strings.Builder
	text.WriteString(w.name(links[0].From))
	for _, link := range links {
		fmt.Fprintf(&text, " -[e%d:%d]- %s", link.ID, link.Load, w.name(link.To))
	}
	return text.String()
}

func (w *Writer) name(v graph.VertexID) string { return display.Line(w.graph.Name(v)) }

func (w *Writer) printf(format string, args ...any) { _, _ = fmt.Fprintf(w.out, format+"\n", args...) }
