package play

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"
	"time"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/cyclebasis/tournament/host/internal/display"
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

// attempt is one try at a game: the host's side of its conversation.
type attempt struct {
	*Game
	number int32 // on the stream
	// asked is the question that awaits an answer. It is unspecified once the attempt
	// is over.
	asked     protov1.Question
	reduction *reduce.Reduction // nil for a solver
	outcome   Outcome
	answered  record.Checkpoint
	// wantsResult means that the plugin is to be told its score, and scored that the referee has been asked.
	wantsResult, scored bool

	timing
	shares shares
	// printedBefore is what the process had printed when the attempt began.
	printedBefore int64
}

// begin starts an attempt, and adds its graph and first question to the frame. A
// graph that needs no choice is over at once, and the plugin is never told of it.
func begin(game *Game, number int32, solver bool, budget time.Duration, frame *protov1.Questions) *attempt {
	t := &attempt{Game: game, number: number, outcome: Outcome{Status: record.OK}}
	if solver {
		t.ask(frame, protov1.Question_QUESTION_BASIS, nil)
	} else {
		t.reduction = reduce.New(game.Graph, game.Watch)
		t.askRoot(frame)
	}
	if !t.over() {
		frame.Starts = append(frame.Starts, t.start(budget))
	}
	return t
}

func (t *attempt) start(budget time.Duration) *protov1.Start {
	ends := make([]int32, 0, 2*len(t.Graph.Edges))
	for _, e := range t.Graph.Edges {
		ends = append(ends, int32(e.U), int32(e.V))
	}
	start := &protov1.Start{
		Game: t.number, Seed: t.Seed, LowerBound: int32(t.LowerBound), CpuSeconds: budget.Seconds(),
		Vertices: int32(t.Graph.N), Ends: ends, Weights: t.Graph.Weights,
	}
	if t.Padding > 0 {
		tag := protowire.AppendTag(nil, protowire.MaxValidNumber, protowire.BytesType)
		start.ProtoReflect().SetUnknown(protowire.AppendBytes(tag, make([]byte, t.Padding)))
	}
	return start
}

func (t *attempt) over() bool { return t.asked == protov1.Question_QUESTION_UNSPECIFIED }

func (t *attempt) ask(frame *protov1.Questions, question protov1.Question, body []int32) {
	t.asked = question
	frame.Words = wire.Append(frame.Words, t.number, question, body...)
}

func (t *attempt) askRoot(frame *protov1.Questions) {
	if !t.reduction.Done() {
		t.ask(frame, protov1.Question_QUESTION_ROOT, t.reduction.Changes())
	}
}

func (t *attempt) askCrossEdge(frame *protov1.Questions, tree *reduce.Tree, count, throughRoot int32) error {
	cycles, exhausted, err := t.reduction.Offer(tree, reduce.Search{Count: int(count), ThroughRoot: throughRoot != 0})
	if err != nil {
		return err
	}
	t.asked = protov1.Question_QUESTION_CROSS_EDGE
	frame.Words = append(frame.Words, t.number, int32(t.asked), int32(1+len(cycles)), word.Flag(exhausted))
	frame.Words = append(frame.Words, cycles...)
	return nil
}

// applyAnswer applies an answer, and adds the next question to the frame unless the
// attempt is over.
func (t *attempt) applyAnswer(a answer, tree *reduce.Tree, frame *protov1.Questions) {
	asked, kind, body := t.asked, protov1.Answer(a.Kind), a.Body
	t.asked = protov1.Question_QUESTION_UNSPECIFIED
	var illegal error
	switch {
	case kind == protov1.Answer_ANSWER_FAILED:
		t.forfeit(record.Crash, shortenReason(a.reason))
	case kind == protov1.Answer_ANSWER_REFUSED:
		t.forfeit(record.Refused, shortenReason(a.reason))
	case asked == protov1.Question_QUESTION_FINISHED && kind == protov1.Answer_ANSWER_DONE && len(body) == 0:
		return
	case !t.repeatsGiven(a):
		t.forfeitInconsistent()
	case !fits(asked, kind, len(body)):
		t.forfeit(record.Malformed, fmt.Sprintf("it met %v with %v of %d words", asked, kind, len(body)))
	case kind == protov1.Answer_ANSWER_ROOT:
		illegal = t.applyRoot(body, tree, frame)
	case kind == protov1.Answer_ANSWER_TAKE:
		illegal = t.applyTake(body, tree, frame)
	case kind == protov1.Answer_ANSWER_MORE:
		illegal = t.askCrossEdge(frame, tree, body[0], body[1])
	default:
		t.readBasis(body)
	}
	if illegal != nil {
		t.forfeit(record.Illegal, illegal.Error())
	}
	t.wantsResult = t.wantsResult || a.wantsResult
	if t.wantsResult && t.over() && t.reduction != nil {
		t.tellResult(frame)
	}
}

// tellResult scores a strategy's game, and adds the score to the frame unless the game is forfeit.
func (t *attempt) tellResult(frame *protov1.Questions) {
	t.score()
	if t.outcome.Status == record.OK {
		score := t.outcome.Score
		body := []int32{int32(score.MaxParticipation), int32(min(score.TotalLength, math.MaxInt32))}
		t.ask(frame, protov1.Question_QUESTION_FINISHED, body)
	}
}

// fits reports whether an answer of some kind and length is one to the question.
func fits(asked protov1.Question, kind protov1.Answer, words int) bool {
	switch kind {
	case protov1.Answer_ANSWER_ROOT:
		return asked == protov1.Question_QUESTION_ROOT && words == 3
	case protov1.Answer_ANSWER_TAKE:
		return asked == protov1.Question_QUESTION_CROSS_EDGE && (words == 2 || words == 5)
	case protov1.Answer_ANSWER_MORE:
		return asked == protov1.Question_QUESTION_CROSS_EDGE && words == 2
	}
	return kind == protov1.Answer_ANSWER_BASIS && asked == protov1.Question_QUESTION_BASIS
}

// repeatsGiven adds an answer to those of this attempt. It reports false if they are
// now as many as those of an earlier attempt, and differ from them.
func (t *attempt) repeatsGiven(a answer) bool {
	const odd = 0x9E3779B1
	hash := t.answered.AnswersHash*odd + uint32(a.Kind)
	for _, w := range a.Body {
		hash = bits.RotateLeft32(hash^uint32(w), 15) * odd
	}
	t.answered = record.Checkpoint{Answers: t.answered.Answers + 1, AnswersHash: hash}
	return t.answered.Answers != t.Given.Answers || t.answered == t.Given
}

// given returns the answers that any later attempt must repeat.
func (t *attempt) given() record.Checkpoint {
	if t.answered.Answers > t.Given.Answers {
		return t.answered
	}
	return t.Given
}

func (t *attempt) forfeitInconsistent() {
	t.forfeit(record.Inconsistent, fmt.Sprintf(
		"the game was played again after a failure, and the plugin did not repeat the %s that it had given; "+
			"a game must depend on its graph and seed alone", display.Count(t.Given.Answers, "answer")))
}

func (t *attempt) applyRoot(body []int32, tree *reduce.Tree, frame *protov1.Questions) error {
	if err := t.reduction.SetRoot(graph.VertexID(body[0])); err != nil {
		return err
	}
	return t.askCrossEdge(frame, tree, body[1], body[2])
}

// applyTake ends a step, and begins the next if its root came with the answer.
func (t *attempt) applyTake(body []int32, tree *reduce.Tree, frame *protov1.Questions) error {
	if err := t.reduction.Take(int(body[0]), graph.EdgeID(body[1])); err != nil {
		return err
	}
	if len(body) == 2 {
		t.askRoot(frame)
		return nil
	}
	if len(t.reduction.Changes()) > 1 {
		return errors.New("it names the next root, but the removal leaves a vertex of degree 2")
	}
	return t.applyRoot(body[2:], tree, frame)
}

func (t *attempt) readBasis(words []int32) {
	for len(words) > 0 {
		length := int(words[0])
		if length < 0 || length >= len(words) {
			cause := fmt.Sprintf("cycle %d of its basis runs past the end of the answer", len(t.outcome.Basis))
			t.forfeit(record.Malformed, cause)
			return
		}
		cycle := word.Cast[graph.EdgeID](words[1 : 1+length])
		t.outcome.Basis = append(t.outcome.Basis, slices.Clone(cycle))
		words = words[1+length:]
		if len(t.outcome.Basis) > len(t.Graph.Edges) {
			return // more than any basis has, as the referee will say
		}
	}
}

func (t *attempt) forfeit(status record.Status, cause string) {
	t.asked = protov1.Question_QUESTION_UNSPECIFIED
	t.outcome.Status, t.outcome.Cause, t.outcome.Given, t.outcome.Basis = status, cause, t.given(), nil
}

// score completes the outcome of an attempt that is over, with the referee's verdict.
func (t *attempt) score() {
	if t.scored {
		return
	}
	t.scored = true
	if t.reduction != nil {
		if t.outcome.Status == record.OK {
			t.outcome.Basis = t.reduction.Basis()
		}
		t.outcome.Cases = t.reduction.Counts()
		t.reduction = nil // This frees its memory for the referee.
	}
	if t.outcome.Status == record.OK && t.answered.Answers < t.Given.Answers {
		t.forfeitInconsistent()
	}
	if t.outcome.Status == record.OK {
		var err error
		t.outcome.Score, err = referee.Check(t.Graph, t.outcome.Basis)
		if err != nil {
			t.forfeit(verdict(err))
		}
	}
}

// verdict returns the forfeit for an error of the referee's.
func verdict(err error) (_ record.Status, cause string) {
	if errors.Is(err, referee.ErrTooLarge) {
		return record.Refused, err.Error()
	}
	return record.InvalidBasis, "its basis is false: " + err.Error()
}

// shortenReason keeps both ends of a long reason: Go puts the cause first, Python last.
func shortenReason(reason string) string {
	if len(reason) > maxReason {
		reason = strings.ToValidUTF8(reason[:maxReason/2]+"\n...\n"+reason[len(reason)-maxReason/2:], "")
	}
	return strings.TrimSpace(reason)
}
