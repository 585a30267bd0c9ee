package play

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// answer is a record, with its reason if it is a failure.
type answer struct {
	wire.Record
	reason      string
	wantsResult bool
}

// splitAnswers appends one answer for each attempt. If the frame does not hold just
// those, no part of it can be trusted.
func splitAnswers(answers []answer, frame *protov1.Answers, attempts []*attempt) ([]answer, error) {
	if len(frame.WantsResult) > len(attempts) {
		return nil, fmt.Errorf("its frame asks for %d results of %d games", len(frame.WantsResult), len(attempts))
	}
	words, reasons := frame.Words, frame.Reasons
	for i, t := range attempts {
		record, rest, err := wire.Next(words)
		switch {
		case len(words) == 0:
			return nil, fmt.Errorf("its frame has %d answers for %d questions", i, len(attempts))
		case err != nil:
			return nil, fmt.Errorf("its frame is malformed: %w", err)
		case record.Game != t.number:
			return nil, fmt.Errorf("its frame has an answer for game %d where that for game %d belongs", record.Game, t.number)
		}
		a := answer{Record: record, wantsResult: slices.Contains(frame.WantsResult, t.number)}
		kind := protov1.Answer(record.Kind)
		if kind == protov1.Answer_ANSWER_FAILED || kind == protov1.Answer_ANSWER_REFUSED {
			a.reason = "it gave no reason"
			if len(reasons) > 0 {
				a.reason, reasons = reasons[0], reasons[1:]
			}
		}
		answers, words = append(answers, a), rest
	}
	switch {
	case len(words) > 0:
		return nil, fmt.Errorf("its frame has %d words after the last answer", len(words))
	case len(frame.Nanos) != 0 && len(frame.Nanos) != len(attempts):
		return nil, fmt.Errorf("its frame has %d times for %d answers", len(frame.Nanos), len(attempts))
	}
	return answers, nil
}

// reset empties a frame that has been sent.
func reset(frame *protov1.Questions) {
	frame.Params, frame.Starts, frame.Ended, frame.Words = nil, nil, frame.Ended[:0], frame.Words[:0]
}
