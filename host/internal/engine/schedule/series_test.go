package schedule

import (
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// Whatever the order in which games end, each is released once, and it is retired just if
// the limit of faults comes before it in game order.
func TestRetirementFollowsGameOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		anyStatus := rapid.SampledFrom([]record.Status{record.OK, record.OK, record.Crash, record.Refused})
		statuses := rapid.SliceOfN(anyStatus, 1, 30).Draw(t, "statuses")
		limit := rapid.IntRange(0, 4).Draw(t, "limit")
		s := newSeries(0, &graphs.Set{Set: record.Set{Graphs: len(statuses), Trials: 1}}, limit)
		for i := range statuses {
			s.want(record.Pairing{Graph: int32(i)}, true)
		}

		got, inPlay := make([]record.Status, len(statuses)), map[int]*started{}
		for {
			pairing, waiting := s.next()
			waiting = waiting && !s.retired()
			if waiting && (len(inPlay) == 0 || rapid.Bool().Draw(t, "start")) {
				inPlay[int(pairing.Graph)] = s.start(pairing, 1)
				continue
			}
			if len(inPlay) == 0 {
				break
			}
			i := rapid.SampledFrom(slices.Sorted(maps.Keys(inPlay))).Draw(t, "end")
			s.end(inPlay[i], record.Game{Graph: i, Status: statuses[i]}, func(g *started) {
				got[g.result.Graph] += statusOf(g)
			})
			delete(inPlay, i)
		}
		for pairing := range s.waiting {
			got[pairing.Graph] += record.Retired
		}
		if want := playedInOrder(statuses, limit); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func statusOf(g *started) record.Status {
	if g.retired {
		return record.Retired
	}
	return g.result.Status
}

// playedInOrder returns the statuses that games get if they are played one after another.
func playedInOrder(statuses []record.Status, limit int) (played []record.Status) {
	faults := 0
	for _, status := range statuses {
		if limit > 0 && faults >= limit {
			status = record.Retired
		} else if status.IsFault() {
			faults++
		}
		played = append(played, status)
	}
	return played
}
