package play

import (
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

func isPossibleOnK4(o Outcome) bool {
	if o.Status != record.OK {
		return o.Basis == nil
	}
	return len(o.Basis) == 3 && o.Score.MaxParticipation >= 2
}

// FuzzFrames gives a game on K4 three arbitrary frames. The host must neither panic,
// nor accept a score that K4 does not allow.
func FuzzFrames(f *testing.F) {
	frame := func(kind protov1.Answer, body ...int32) []byte {
		data, err := proto.Marshal(&protov1.Answers{Words: wire.Append(nil, 0, kind, body...), Nanos: []int64{1}})
		if err != nil {
			f.Fatal(err)
		}
		return data
	}
	root, take := frame(protov1.Answer_ANSWER_ROOT, 0, 1, 1), frame(protov1.Answer_ANSWER_TAKE, 0, 3)
	f.Add(false, root, take, root)
	f.Add(false, root, frame(protov1.Answer_ANSWER_MORE, 1<<31-1, 0), take)
	f.Add(false, root, frame(protov1.Answer_ANSWER_TAKE, 0, 3, 0, 1, 0), take)
	f.Add(false, frame(protov1.Answer_ANSWER_FAILED), take, take)
	f.Add(true, frame(protov1.Answer_ANSWER_BASIS, 3, 0, 3, 1, 3, 0, 4, 2, 3, 1, 5, 2), root, root)
	f.Add(true, frame(protov1.Answer_ANSWER_BASIS, -1, 0), root, root)

	f.Fuzz(func(t *testing.T, solver bool, first, second, third []byte) {
		questions := &protov1.Questions{}
		m := begin(&Game{Graph: generate.Complete(4)}, 0, solver, 0, questions)
		for _, data := range [][]byte{first, second, third} {
			var reply protov1.Answers
			if proto.Unmarshal(data, &reply) != nil {
				return
			}
			answers, err := splitAnswers(nil, &reply, []*attempt{m})
			if err != nil {
				return
			}
			m.applyAnswer(answers[0], new(reduce.Tree), questions)
			if m.over() {
				m.score()
				if !isPossibleOnK4(m.outcome) {
					t.Fatalf("accepted %+v", m.outcome)
				}
				return
			}
		}
	})
}
