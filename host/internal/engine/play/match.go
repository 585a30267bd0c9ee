package play

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/wire"
	"github.com/cyclebasis/tournament/internal/word"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// maxReason is how much of a plugin's explanation is kept.
const maxReason = 4 << 10

// match is one attempt at a game: the host's side of its conversation.
type match struct {
	*Game
	number int32 // on the stream
	// asked is the question that awaits an answer. It is unspecified once the match
	// is over.
	asked     protov1.Question
	reduction *reduce.Reduction // nil for a solver
	outcome   Outcome

	// What it has used of its limits, and whether it has shared a frame.
	budget launch.Budget
	shared bool
}

// begin starts a match, and adds its graph and first question to the frame. A
// graph that needs no choice is over at once, and the plugin never hears of it.
func begin(game *Game, number int32, solver bool, frame *protov1.Questions) *match {
	m := &match{Game: game, number: number, outcome: Outcome{Status: record.OK}}
	if solver {
		m.ask(frame, protov1.Question_QUESTION_BASIS, nil)
	} else {
		m.reduction = reduce.New(game.Graph, game.Watch)
		m.askRoot(frame)
	}
	if !m.over() {
		ends := make([]int32, 0, 2*len(game.Graph.Edges))
		for _, e := range game.Graph.Edges {
			ends = append(ends, int32(e.U), int32(e.V))
		}
		frame.Starts = append(frame.Starts, &protov1.Start{
			Game: number, Seed: game.Seed, LowerBound: int32(game.LowerBound),
			Vertices: int32(game.Graph.N), Ends: ends, Weights: game.Graph.Weights,
		})
	}
	return m
}

func (m *match) over() bool { return m.asked == protov1.Question_QUESTION_UNSPECIFIED }

func (m *match) ask(frame *protov1.Questions, question protov1.Question, body []int32) {
	m.asked = question
	frame.Words = wire.Append(frame.Words, m.number, question, body...)
}

func (m *match) askRoot(frame *protov1.Questions) {
	if m.reduction.Done() {
		m.outcome.Basis = m.reduction.Basis()
		return
	}
	m.ask(frame, protov1.Question_QUESTION_ROOT, m.reduction.Changes())
}

func (m *match) askCrossEdge(frame *protov1.Questions, tree *reduce.Tree, count, throughRoot int32) error {
	cycles, exhausted, err := m.reduction.Offer(tree, reduce.Search{Count: int(count), ThroughRoot: throughRoot != 0})
	if err != nil {
		return err
	}
	m.asked = protov1.Question_QUESTION_CROSS_EDGE
	frame.Words = append(frame.Words, m.number, int32(m.asked), int32(1+len(cycles)), word.Flag(exhausted))
	frame.Words = append(frame.Words, cycles...)
	return nil
}

// hear applies an answer, and adds the next question to the frame unless the
// match is over.
func (m *match) hear(a answer, tree *reduce.Tree, frame *protov1.Questions) {
	asked, kind, body := m.asked, protov1.Answer(a.Kind), a.Body
	m.asked = protov1.Question_QUESTION_UNSPECIFIED
	var illegal error
	switch {
	case asked == protov1.Question_QUESTION_ROOT && kind == protov1.Answer_ANSWER_ROOT && len(body) == 3:
		illegal = m.hearRoot(body, tree, frame)
	case asked == protov1.Question_QUESTION_CROSS_EDGE && kind == protov1.Answer_ANSWER_TAKE && (len(body) == 2 || len(body) == 5):
		illegal = m.hearTake(body, tree, frame)
	case asked == protov1.Question_QUESTION_CROSS_EDGE && kind == protov1.Answer_ANSWER_MORE && len(body) == 2:
		illegal = m.askCrossEdge(frame, tree, body[0], body[1])
	case asked == protov1.Question_QUESTION_BASIS && kind == protov1.Answer_ANSWER_BASIS:
		m.readBasis(body)
	case kind == protov1.Answer_ANSWER_FAILED:
		m.forfeit(record.Crash, shorten(a.reason))
	case kind == protov1.Answer_ANSWER_REFUSED:
		m.forfeit(record.Refused, shorten(a.reason))
	default:
		m.forfeit(record.Malformed, fmt.Sprintf("it met %v with %v of %d words", asked, kind, len(body)))
	}
	if illegal != nil {
		m.forfeit(record.Illegal, illegal.Error())
	}
}

func (m *match) hearRoot(body []int32, tree *reduce.Tree, frame *protov1.Questions) error {
	if err := m.reduction.SetRoot(graph.VertexID(body[0])); err != nil {
		return err
	}
	return m.askCrossEdge(frame, tree, body[1], body[2])
}

// hearTake ends a step, and begins the next if its root came with the answer.
func (m *match) hearTake(body []int32, tree *reduce.Tree, frame *protov1.Questions) error {
	if err := m.reduction.Take(int(body[0]), graph.EdgeID(body[1])); err != nil {
		return err
	}
	if len(body) == 2 {
		m.askRoot(frame)
		return nil
	}
	if len(m.reduction.Changes()) > 1 {
		return errors.New("it names the next root, but the removal leaves a vertex of degree 2")
	}
	return m.hearRoot(body[2:], tree, frame)
}

func (m *match) readBasis(words []int32) {
	for len(words) > 0 {
		length := int(words[0])
		if length < 0 || length >= len(words) {
			m.forfeit(record.Malformed, fmt.Sprintf("cycle %d of its basis runs past the end of the answer", len(m.outcome.Basis)))
			return
		}
		m.outcome.Basis = append(m.outcome.Basis, append([]graph.EdgeID(nil), word.Cast[graph.EdgeID](words[1:1+length])...))
		words = words[1+length:]
		if len(m.outcome.Basis) > len(m.Graph.Edges) {
			return // more than any basis has, as the referee will say
		}
	}
}

func (m *match) forfeit(status record.Status, cause string) {
	m.asked = protov1.Question_QUESTION_UNSPECIFIED
	m.outcome.Status, m.outcome.Cause, m.outcome.Basis = status, cause, nil
}

// score completes the outcome of a match that is over, with the referee's verdict.
func (m *match) score() {
	if m.reduction != nil {
		m.outcome.Cases = m.reduction.Counts()
		m.reduction = nil // the referee has use for its memory
	}
	if m.outcome.Status == record.OK {
		var err error
		if m.outcome.Score, err = referee.Check(m.Graph, m.outcome.Basis); err != nil {
			m.forfeit(record.InvalidBasis, "its basis is false: "+err.Error())
		}
	}
}

// shorten keeps both ends of a long reason: Go puts the cause first, Python last.
func shorten(reason string) string {
	if len(reason) > maxReason {
		reason = strings.ToValidUTF8(reason[:maxReason/2]+"\n...\n"+reason[len(reason)-maxReason/2:], "")
	}
	return strings.TrimSpace(reason)
}
