package wire

import (
	"errors"
	"slices"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/cyclebasis/tournament/internal/word"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// FuzzAnswers checks that any message is refused, or read as a frame that is written and
// read again unchanged.
func FuzzAnswers(f *testing.F) {
	whole, _ := AppendAnswers(nil, &protov1.Answers{Words: []int32{0, 5, 0}, Nanos: []int64{7}, Reasons: []string{"why"}})
	messages := [][]byte{whole, whole[:20], whole[:len(whole)-1], {255, 255, 255, 255, 255, 255, 255, 255}, {}}
	for _, message := range messages {
		f.Add(message)
	}
	f.Fuzz(func(t *testing.T, message []byte) {
		var first, second protov1.Answers
		if ReadAnswers(slices.Clone(message), &first) != nil {
			return
		}
		first.ProtoReflect().SetUnknown(nil)
		written, err := AppendAnswers(nil, &first)
		if err := errors.Join(err, ReadAnswers(written, &second)); err != nil || !proto.Equal(&first, &second) {
			t.Errorf("%v became %v: %v", &first, &second, err)
		}
	})
}

func TestChangeKindsAreThoseOfTheProtocol(t *testing.T) {
	for kind, want := range map[word.ChangeKind]protov1.Change{
		word.Raise: protov1.Change_CHANGE_RAISE, word.RemoveEdge: protov1.Change_CHANGE_REMOVE_EDGE,
		word.RemoveVertex: protov1.Change_CHANGE_REMOVE_VERTEX, word.Contract: protov1.Change_CHANGE_CONTRACT,
	} {
		if int32(kind) != int32(want) {
			t.Errorf("%v is %d", want, kind)
		}
	}
}

func TestARequestForAResultCrossesSharedMemoryOnce(t *testing.T) {
	var read protov1.Answers
	for _, games := range [][]int32{{3, 0}, nil} {
		message, err := AppendAnswers(nil, &protov1.Answers{WantsResult: games})
		if err := errors.Join(err, ReadAnswers(message, &read)); err != nil || !slices.Equal(read.WantsResult, games) {
			t.Errorf("%v became %v: %v", games, read.WantsResult, err)
		}
	}
}
