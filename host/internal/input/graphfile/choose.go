package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// evidence is how much speaks for a reading, whether or not it succeeded.
type evidence int

const (
	// remote is a reading that merely parses. It is taken only if the user names its format.
	remote evidence = iota
	// possible is never taken by itself, but keeps a likely reading from being taken.
	possible
	// likely is taken if no other reading is possible.
	likely
	// strong has the look of its format, and beats what is only likely.
	strong
	// checked has passed its format's own check: counts match, or lists are symmetric.
	checked
)

// read returns the reading that options and content select. Content outranks the file's
// name, since files get renamed.
func (s source) read(o Options) *reading {
	body := scan.SkipComments(s.text)
	if s.numPy {
		return s.attempt(o, format{read: readNumPy})
	} else if body == "" {
		return &reading{err: errors.New("it holds no graph: it is empty, or has only comments")}
	}
	for _, f := range unsupported {
		if o.Format == "" && (starts(f.start)(body) || s.hasExtension(f.extensions)) {
			return &reading{err: fmt.Errorf("its format, %s, cannot be read; convert it to an edge list or GraphML", f.title)}
		}
	}
	s.root = sync.OnceValues(func() (literal.Value, error) { return literal.Parse(s.text) }) // after any title is cut
	candidates := formats()
	if s.named = cmp.Or(o.Format, declaredFormat(s.text)); s.named != "" {
		candidates = slices.DeleteFunc(candidates, func(f format) bool { return f.name != s.named })
	}
	title, belowTitle, _ := strings.Cut(body, "\n")
	for i, start := range []string{body, scan.SkipComments(belowTitle)} {
		for _, f := range candidates {
			if f.opens == nil || !f.opens(start) || i > 0 && !scan.IsTitle(title) {
				continue
			}
			line := scan.LineOf(s.text, len(s.text)-len(body))
			s.text = scan.KeepLines(s.text, start)
			r := s.attempt(o, f)
			if i > 0 {
				r.noteTitle(line, title)
			}
			return r
		}
	}
	for _, f := range candidates {
		if len(candidates) == 1 || f.opens != nil && f.read != nil && s.hasExtension(f.extensions) {
			return s.attempt(o, f)
		}
	}
	return s.compare(o)
}

// attempt reads the file in one format. JSON has no reader, since it can hold several.
func (s source) attempt(o Options, f format) *reading {
	if s.json = s.json || f.read == nil || starts(literal.Start)(scan.SkipComments(s.text)); f.read == nil {
		return s.compare(o)
	}
	r := &reading{given: o, source: s, File: File{Format: f.name, Title: f.title}}
	r.guessing = s.named != f.name && !s.hasExtension(f.extensions)
	if s.json {
		r.Title += " in JSON"
	}
	if r.err = f.read(r); r.err == nil && len(r.Graphs) == 0 {
		r.err = errors.New("it holds no graph")
	}
	return r
}

// compare reads the file in each format that has no mark, and chooses among the readings.
// The first is the edge list.
func (s source) compare(o Options) *reading {
	var readings []*reading
	for _, f := range formats() {
		if f.opens != nil || len(readings) > 0 && len(o.Columns) > 0 && !s.json || s.json && slices.Contains([]string{"metis", "lgl", "sif"}, f.name) {
			continue
		}
		r := s.attempt(o, f)
		switch named := s.hasExtension(f.extensions); {
		case named && r.err == nil && r.evidence == checked:
			return r
		case named && s.extension != ".graph": // many edge lists are called .graph
			r.evidence = strong
		case o.Header != "" && r.evidence == possible && f.name != "adjacency":
			r.evidence = remote
		}
		if readings = append(readings, r); r.evidence == checked && (r.Format == "json" || r.Format == "metis") {
			break // these files are large, and no later format could pass its own check
		}
	}
	best := slices.MaxFunc(readings, func(a, b *reading) int { return cmp.Compare(a.evidence, b.evidence) })
	// Where the edge list gives the same graph, its order and weights are used, unless the
	// other reading is too large to have passed a check by chance.
	const chanceEdges = 4
	if edges := readings[0]; edges.agrees(best) && best.Format != "adjacency" && (edges.Graphs[0].Weights == nil || len(edges.Graphs[0].Edges) <= chanceEdges) {
		edges.evidence, best = best.evidence, edges
	}
	rivals := slices.DeleteFunc(slices.Clone(readings), func(r *reading) bool {
		return r.evidence == remote || best.evidence > likely && r.evidence < best.evidence
	})
	if best.evidence >= likely && scan.All(rivals, best.agrees) {
		return best
	}
	return refusal(o, rivals, readings[0])
}

// refusal explains why none of the rivals is taken, and lists the options to try. The edge
// list joins them unless they are sound, since it is what most users mean.
func refusal(o Options, rivals []*reading, edgeList *reading) *reading {
	if len(rivals) < 2 || rivals[0].evidence < likely || rivals[0].err != nil {
		rivals = append(rivals, edgeList)
	}
	// Another format's fault says more than the edge list's, and outweighs what is only possible.
	fault := &reading{}
	if i := slices.IndexFunc(rivals, func(r *reading) bool { return r.err != nil && r != edgeList }); i >= 0 {
		fault = rivals[i]
	}
	refused := &reading{err: cmp.Or(fault.err, rivals[0].err, rivals[len(rivals)-1].err, errors.New("it can be read in more than one way"))}
	for _, r := range rivals {
		if o.Format = r.Format; r.err == nil && (fault.err == nil || r.evidence >= likely) {
			refused.others = append(refused.others, o)
		} else if fault.Format != "metis" {
			refused.others = append(refused.others, r.others...)
		}
	}
	return refused
}

// agrees reports whether two readings succeeded with the same vertices and edges.
func (r *reading) agrees(other *reading) bool {
	return r.err == nil && other.err == nil && (r == other || slices.EqualFunc(r.Graphs, other.Graphs, func(g, h *graph.Graph) bool {
		return g.N == h.N && len(g.Edges) == len(h.Edges) && slices.Equal(sortedEdges(g), sortedEdges(h))
	}))
}

func sortedEdges(g *graph.Graph) []string {
	edges := make([]string, len(g.Edges))
	for i, e := range g.Edges {
		edges[i] = min(g.Name(e.U), g.Name(e.V)) + "\x00" + max(g.Name(e.U), g.Name(e.V))
	}
	slices.Sort(edges)
	return edges
}

// offers tries each choice of options on the file, and describes those that give new graphs.
// A choice that leaves another question open is followed further.
func (s source) offers(given Options, choices []Options) (offers []string) {
	const maxTries = 12
	var seen []*reading
	for i := 0; i < min(len(choices), maxTries); i++ {
		r := s.read(choices[i])
		if r.err != nil {
			choices = append(choices, r.others...)
		} else if !slices.ContainsFunc(seen, r.agrees) {
			seen = append(seen, r)
			offers = append(offers, fmt.Sprintf("as %s: %d vertices, %d edges, with %s", r.Title, r.Graphs[0].N, len(r.Graphs[0].Edges), choices[i].spell(given)))
		}
	}
	return offers
}

// offer adds a change to the options that the user may have meant.
func (r *reading) offer(change Options) {
	o := r.given
	o.Format, o.Header = cmp.Or(change.Format, o.Format), cmp.Or(change.Header, o.Header)
	o.Columns = slices.Concat(o.Columns, change.Columns) // columns are offered only where none were given
	r.others = append(r.others, o)
}

// ask refuses a reading that leaves the user a choice between changes to the options.
func (r *reading) ask(cause error, changes ...Options) error {
	r.evidence, r.others = likely, nil
	for _, change := range changes {
		r.offer(change)
	}
	return cause
}
