package trace

import (
	"bytes"
	"encoding/json"
	"io"

	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/internal/graph"
)

// A Watcher writes one game as it is played.
type Watcher interface {
	Step(reduce.Step)
	End(play.Outcome)
}

// In returns a watcher that writes a JSON object on each line if format is "json", and text otherwise.
func In(format string, out io.Writer, g *graph.Graph) Watcher {
	if format == "json" {
		return &jsonWriter{out: out, graph: g}
	}
	return New(out, g)
}

// jsonWriter ignores write errors, as [Writer] does. The names of its fields are a promise.
type jsonWriter struct {
	out   io.Writer
	graph *graph.Graph
	steps int
}

type stepJSON struct {
	Step   int        `json:"step"`
	Case   string     `json:"case"`
	Vertex string     `json:"vertex"` // the root, or else the vertex that goes or has the loop
	Cycle  []linkJSON `json:"cycle,omitempty"`
	// RemovedEdge is one of the cycle. NewEdge is what Case 2A has made.
	RemovedEdge *linkJSON `json:"removed_edge,omitempty"`
	NewEdge     *linkJSON `json:"new_edge,omitempty"`
}

type linkJSON struct {
	Edge graph.EdgeID `json:"edge"`
	From string       `json:"from"`
	To   string       `json:"to"`
	Load int          `json:"load"` // after the step
}

type scoreJSON struct {
	MaxParticipation int `json:"max_participation"`
	Cycles           int `json:"cycles"`
	TotalLength      int `json:"total_length"`
}

func (w *jsonWriter) Step(s reduce.Step) {
	w.steps++
	step := stepJSON{Step: w.steps, Case: s.Case.String(), Vertex: w.graph.Name(s.Vertex)}
	for _, link := range s.Cycle {
		step.Cycle = append(step.Cycle, w.link(link))
	}
	switch {
	case s.Case == reduce.Case2A:
		step.NewEdge = new(w.link(*s.Edge))
	case s.Edge != nil:
		step.RemovedEdge = new(w.link(*s.Edge))
	}
	w.writeLine(step)
}

func (w *jsonWriter) End(o play.Outcome) {
	w.writeLine(scoreJSON{o.Score.MaxParticipation, len(o.Basis), o.Score.TotalLength})
}

func (w *jsonWriter) link(link reduce.Link) linkJSON {
	return linkJSON{link.ID, w.graph.Name(link.From), w.graph.Name(link.To), link.Load}
}

// writeLine goes through [tables.WriteJSON], which escapes what a terminal would obey.
func (w *jsonWriter) writeLine(value any) {
	var indented, line bytes.Buffer
	_ = tables.WriteJSON(&indented, value) // Numbers and text can always be encoded.
	_ = json.Compact(&line, indented.Bytes())
	line.WriteByte('\n')
	_, _ = line.WriteTo(w.out)
}
