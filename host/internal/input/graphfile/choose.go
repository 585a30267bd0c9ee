package graphfile

import (
	"cmp"
	"errors"
	"slices"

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
	// certain has passed that check, and the file's name agrees.
	certain
)

// choiceRules weighs a reading against the others. If no rule decides, it keeps the evidence
// that its reader found.
var choiceRules = []rule[contender, evidence]{
	when("checked under its extension", contender.isCheckedUnderExtension, certain),
	when("extension", contender.hasOwnExtension, strong),
	when("header flag rules out METIS", contender.contradictsHeaderFlag, remote),
	when("header flag settles weak doubts", contender.isWeakUnderHeaderFlag, remote),
	when("makeshift", contender.isNeedless, remote),
}

// contender is one of the readings of a file.
type contender struct {
	*reading
	extensions string // of its format
	all        []*reading
}

// isCheckedUnderExtension holds if the format's own check and the file's name agree.
func (c contender) isCheckedUnderExtension() bool {
	return c.hasExtension(c.extensions) && c.err == nil && c.evidence == checked
}

// hasOwnExtension holds if the file's name gives the format. Many edge lists are called .graph.
func (c contender) hasOwnExtension() bool {
	return c.hasExtension(c.extensions) && c.extension != ".graph"
}

// contradictsHeaderFlag holds for METIS, whose first row is a header, if the user says that there is none.
func (c contender) contradictsHeaderFlag() bool {
	return c.given.Header == headerNo && c.Format == "metis"
}

// isWeakUnderHeaderFlag holds for lists that are only possible, since who gives --header has a table in mind.
func (c contender) isWeakUnderHeaderFlag() bool {
	return c.given.Header != "" && c.evidence == possible && c.Format != "adjacency"
}

// isNeedless holds for a makeshift if a reading that is none is likely. For example, "(0, 1)" on
// each line is read as tuples, and not as an edge list without its brackets.
func (c contender) isNeedless() bool {
	return c.makeshift && slices.ContainsFunc(c.all, func(r *reading) bool {
		return !r.makeshift && r.err == nil && r.evidence >= likely
	})
}

// compare reads the file in each format that has no mark, and chooses among the readings.
func (s source) compare(o Options) *reading {
	var readings []*reading
	var contenders []contender
	for _, f := range s.unmarkedFormats(o) {
		r := s.attempt(o, f)
		hasChosenColumns := s.json && r.tookColumns
		if hasChosenColumns || errors.Is(r.err, scan.ErrMemory) {
			return r
		}
		readings = append(readings, r)
		contenders = append(contenders, contender{reading: r, extensions: f.extensions})
		if r.evidence == checked && (r.Format == "json" || r.Format == "metis" && o.Header != headerNo) {
			break // These files are large, and no later format could pass its own check.
		}
	}
	weights := make([]evidence, len(readings))
	for i, c := range contenders {
		c.all = readings
		weights[i] = firstVerdict(choiceRules, c, c.evidence)
	}
	for i, r := range readings {
		r.evidence = weights[i]
	}
	return choose(o, readings)
}

// unmarkedFormats returns the formats to compare, of which the edge list is the first.
func (s source) unmarkedFormats(o Options) []format {
	unmarked := slices.DeleteFunc(formats(), func(f format) bool {
		return f.opens != nil || s.json && slices.Contains([]string{"metis", "lgl", "sif"}, f.name)
	})
	if len(o.Columns) > 0 && !s.json {
		return unmarked[:1] // Only an edge list has columns to choose.
	}
	return unmarked
}

// choose returns the reading with the most evidence, unless a rival gives another graph.
func choose(o Options, readings []*reading) *reading {
	edgeList := readings[0]
	best := slices.MaxFunc(readings, func(a, b *reading) int { return cmp.Compare(a.evidence, b.evidence) })
	if best.evidence == certain {
		return best
	}
	if edgeList.standsFor(best) {
		edgeList.evidence, best = best.evidence, edgeList
	}
	rivals := slices.DeleteFunc(slices.Clone(readings), func(r *reading) bool {
		return r.evidence == remote || best.evidence > likely && r.evidence < best.evidence
	})
	if best.evidence >= likely && scan.All(rivals, best.agrees) {
		return best
	}
	return refusal(o, rivals, edgeList)
}

// standsFor reports whether an edge list gives the same graph as another reading, so that its
// order and weights are to be used. A larger weighted one does not, since the other reading
// cannot have passed its check by chance.
func (r *reading) standsFor(other *reading) bool {
	const chanceEdges = 4
	if r.makeshift || other.Format == "adjacency" || !r.agrees(other) {
		return false
	}
	return r.Graphs[0].Weights == nil || len(r.Graphs[0].Edges) <= chanceEdges
}

// refusal explains why none of the rivals is taken, and lists the options to try. The edge
// list joins them unless they are sound, since it is what most users mean.
func refusal(o Options, rivals []*reading, edgeList *reading) *reading {
	if len(rivals) < 2 || rivals[0].evidence < likely || rivals[0].err != nil {
		rivals = append(rivals, edgeList)
	}
	refused := &reading{source: edgeList.source, err: errors.New("it can be read in more than one way"), asked: true}
	// If another format failed, report its error and offer no weak readings.
	failed := slices.IndexFunc(rivals, func(r *reading) bool { return r.err != nil && r != edgeList })
	if failed >= 0 {
		refused.err, refused.asked = rivals[failed].err, false
	} else if edgeList.err != nil && slices.Contains(rivals, edgeList) {
		refused.err, refused.asked = edgeList.err, edgeList.asked
	}
	faultyMETIS := failed >= 0 && rivals[failed].Format == "metis"
	for _, r := range rivals {
		if r.err == nil && (failed < 0 || r.evidence >= likely) {
			o.Format = r.Format
			refused.others = append(refused.others, o)
		} else if !faultyMETIS {
			refused.others = append(refused.others, r.others...)
		}
	}
	return refused
}

// agrees reports whether two readings succeeded with the same vertices and edges.
func (r *reading) agrees(other *reading) bool {
	if cmp.Or(r.err, other.err) != nil {
		return false
	}
	return r == other || slices.EqualFunc(r.Graphs, other.Graphs, func(g, h *graph.Graph) bool {
		return g.N == h.N && len(g.Edges) == len(h.Edges) && slices.Equal(sortedEdges(g), sortedEdges(h))
	})
}

func sortedEdges(g *graph.Graph) []string {
	edges := make([]string, len(g.Edges))
	for i, e := range g.Edges {
		edges[i] = min(g.Name(e.U), g.Name(e.V)) + "\x00" + max(g.Name(e.U), g.Name(e.V))
	}
	slices.Sort(edges)
	return edges
}
