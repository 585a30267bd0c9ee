package sdk

import (
	"fmt"
	"strings"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// InProcess lets the host play p without starting a process. Plugin authors have
// no use for it; to play a game from Go, see the host package.
func (p Plugin) InProcess(log hclog.Logger) (wire.Session, error) {
	description, err := p.describe()
	if err != nil {
		return nil, err
	}
	return &session{plugin: p, description: description, log: log}, nil
}

// session holds the games of one stream.
type session struct {
	plugin      Plugin
	description *protov1.Description
	log         hclog.Logger
	// timed is off in process, where the host times whole games more cheaply.
	timed bool

	params  Params
	players []*player // by game number
	// These are reused, so that a step allocates nothing.
	questions []wire.Record
	answers   protov1.Answers
	offer     Offer
}

func (s *session) Describe() *protov1.Description { return s.description }

func (s *session) Exchange(questions *protov1.Questions) (*protov1.Answers, error) {
	if err := s.updateGames(questions); err != nil {
		return nil, err
	}
	s.answers.Words, s.answers.Reasons, s.answers.Nanos = s.answers.Words[:0], nil, s.answers.Nanos[:0]
	s.answers.WantsResult = s.answers.WantsResult[:0]
	if err := s.split(questions.Words); err != nil {
		return nil, err
	}
	var began time.Time
	var spent time.Duration
	if s.timed {
		began = time.Now()
	}
	for _, q := range s.questions {
		s.answer(q)
		if s.timed {
			total := time.Since(began)
			s.answers.Nanos = append(s.answers.Nanos, int64(total-spent))
			spent = total
		}
	}
	return &s.answers, nil
}

// split cuts a frame's words into questions.
func (s *session) split(words []int32) error {
	for s.questions = s.questions[:0]; len(words) > 0; {
		q, rest, err := wire.Next(words)
		if err != nil {
			return err
		}
		if !s.playing(q.Game) {
			return fmt.Errorf("a question for game %d, which has not started", q.Game)
		}
		s.questions, words = append(s.questions, q), rest
	}
	return nil
}

// updateGames reads the parameters, and the games that end and start.
func (s *session) updateGames(questions *protov1.Questions) error {
	if questions.Params != nil {
		s.params.values = map[string]any{}
		for name, value := range questions.Params {
			s.params.values[name] = wire.FromValue(value)
		}
	}
	for _, game := range questions.Ended {
		if s.playing(game) {
			s.players[game] = nil
		}
	}
	for _, start := range questions.Starts {
		if start.Game < 0 || start.Game >= wire.MaxGames {
			return fmt.Errorf("game number %d is out of range", start.Game)
		}
		for len(s.players) <= int(start.Game) {
			s.players = append(s.players, nil)
		}
		s.players[start.Game] = &player{start: start}
	}
	return nil
}

func (s *session) playing(game int32) bool {
	return game >= 0 && int(game) < len(s.players) && s.players[game] != nil
}

func (s *session) reply(game int32, kind protov1.Answer, body ...int32) {
	s.answers.Words = wire.Append(s.answers.Words, game, kind, body...)
}

func (s *session) fail(game int32, kind protov1.Answer, reason string) {
	s.reply(game, kind)
	// protobuf would refuse the whole frame over one invalid byte.
	s.answers.Reasons = append(s.answers.Reasons, strings.ToValidUTF8(reason, "\uFFFD"))
}
