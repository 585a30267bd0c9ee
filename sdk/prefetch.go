package sdk

import (
	"github.com/cyclebasis/tournament/internal/memory"
	"github.com/cyclebasis/tournament/internal/wire"
	"github.com/cyclebasis/tournament/internal/word"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// prefetchWords caps the work on one question, which may be any size.
const prefetchWords = 24

// prefetch fetches what the answers to some questions will read. Each pass reads only
// what the one before has fetched.
func (s *session) prefetch(questions []wire.Record) {
	for _, q := range questions {
		memory.PrefetchWhole(s.players[q.Game])
	}
	for _, q := range questions {
		g := &s.players[q.Game].game.Graph
		if g.ranking != nil {
			memory.PrefetchWhole(g.ranking)
		}
		g.namedEdges(q, func(e *edge) { memory.Prefetch(e) })
	}
	for _, q := range questions {
		g := &s.players[q.Game].game.Graph
		g.namedEdges(q, func(e *edge) {
			memory.PrefetchBoth(&g.vertices[e.U], &g.vertices[e.V])
			if g.ranking != nil {
				g.ranking.prefetch(e.U, e.V)
			}
		})
	}
}

// namedEdges visits the first edges that a question names, of those in the view.
func (g *Graph) namedEdges(q wire.Record, visit func(*edge)) {
	words := q.Body[:min(len(q.Body), prefetchWords)]
	name := func(e int32) {
		if uint(e) < uint(len(g.edges)) {
			visit(&g.edges[e])
		}
	}
	if protov1.Question(q.Kind) == protov1.Question_QUESTION_CROSS_EDGE {
		for i := 1 + word.CycleHeader; i < len(words) && i < 1+word.CycleHeader+int(words[1]); i++ {
			name(words[i])
		}
		return
	}
	for i := 0; i < len(words); i++ {
		switch kind, id := word.SplitChange(words[i]); {
		case kind == word.RemoveEdge:
			name(id)
		case kind == word.Contract && i+2 < len(words):
			name(words[i+1])
			name(words[i+2])
			i += 2
		}
	}
}
