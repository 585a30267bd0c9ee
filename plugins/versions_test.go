// The choices of Versions 0-4, on positions worked out by hand.
package plugins_test

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/internal/wire"
	"github.com/cyclebasis/tournament/internal/word"
	v0 "github.com/cyclebasis/tournament/plugins/v0"
	v1 "github.com/cyclebasis/tournament/plugins/v1"
	v2 "github.com/cyclebasis/tournament/plugins/v2"
	v3 "github.com/cyclebasis/tournament/plugins/v3"
	v4 "github.com/cyclebasis/tournament/plugins/v4"
	"github.com/cyclebasis/tournament/sdk"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// The board is a wheel: the rim 0-1-2-3 has the edges 0 to 3, and the spokes 4 to 7
// join those vertices to the hub, 4.
var wheel = []int32{0, 1, 1, 2, 2, 3, 3, 0, 0, 4, 1, 4, 2, 4, 3, 4}

// rim offers the rim as a cycle from vertex 0: not exhausted, length, place, vertex, edges.
var rim = []int32{0, 4, 2, 0, 0, 1, 2, 3}

const seeds = 4000

// position is a game in which the plugin has just named its root.
type position struct {
	t       *testing.T
	session wire.Session
	root    wire.Record
}

func open(t *testing.T, plugin sdk.Plugin, seed uint64, loads [8]int) *position {
	session, err := plugin.InProcess(hclog.NewNullLogger())
	if err != nil {
		t.Fatal(err)
	}
	var raises []int32
	for e, load := range loads {
		raises = append(raises, slices.Repeat([]int32{word.Change(word.Raise, int32(e))}, load)...)
	}
	p := &position{t: t, session: session}
	p.root = p.ask(protov1.Question_QUESTION_ROOT, raises, &protov1.Start{Seed: seed, Vertices: 5, Ends: wheel})
	return p
}

func (p *position) ask(kind protov1.Question, body []int32, starts ...*protov1.Start) wire.Record {
	answers, err := p.session.Exchange(&protov1.Questions{Starts: starts, Words: wire.Append(nil, 0, kind, body...)})
	if err != nil || len(answers.Reasons) > 0 {
		p.t.Fatal(err, answers.GetReasons())
	}
	record, _, _ := wire.Next(slices.Clone(answers.Words))
	return record
}

// checkShares fails unless, over many seeds, each choice comes as often as its weight says.
func checkShares(t *testing.T, name string, weights map[int32]float64, choose func(seed uint64) int32) {
	t.Helper()
	counts, total := map[int32]float64{}, 0.0
	for seed := range uint64(seeds) {
		counts[choose(seed)]++
	}
	for weight := range maps.Values(weights) {
		total += weight
	}
	for choice := range int32(8) {
		share := weights[choice] / total
		if math.Abs(counts[choice]-seeds*share) > 4*math.Sqrt(seeds*share*(1-share)) {
			t.Errorf("%s: chose %v, want shares of %v", name, counts, weights)
			return
		}
	}
}

func TestRoots(t *testing.T) {
	// The hub has the highest sum, 7, but the mean is what counts: 1.75 there, and 2 at
	// vertices 0 and 2.
	loads := [8]int{1, 1, 2, 2, 3, 0, 3, 1}
	anywhere, highest := map[int32]float64{0: 1, 1: 1, 2: 1, 3: 1, 4: 1}, map[int32]float64{0: 1, 2: 1}
	for _, test := range []struct {
		plugin      sdk.Plugin
		roots       map[int32]float64
		throughRoot int32
	}{
		{v0.Plugin(), anywhere, 0}, {v1.Plugin(), anywhere, 0}, {v2.Plugin(), highest, 0},
		{v3.Plugin(), highest, 1}, {v4.Plugin(), highest, 1},
	} {
		checkShares(t, test.plugin.Name, test.roots, func(seed uint64) int32 {
			answer := open(t, test.plugin, seed, loads).root.Body
			if !slices.Equal(answer[1:], []int32{1, test.throughRoot}) {
				t.Fatalf("%s asks for the search %v", test.plugin.Name, answer[1:])
			}
			return answer[0]
		})
	}
}

func TestRemovedEdges(t *testing.T) {
	// Spoke 4 makes vertex 0 the highest; the rim's edges 0 and 3 are at it.
	tied, away := [8]int{2, 2, 2, 0, 9}, [8]int{1, 2, 2, 1, 9}
	for _, test := range []struct {
		name   string
		plugin sdk.Plugin
		loads  [8]int
		edges  map[int32]float64
	}{
		{"v0 ignores loads", v0.Plugin(), tied, map[int32]float64{0: 1, 1: 1, 2: 1, 3: 1}},
		{"v1 breaks ties at random", v1.Plugin(), tied, map[int32]float64{0: 1, 1: 1, 2: 1}},
		{"v2 breaks ties at random", v2.Plugin(), tied, map[int32]float64{0: 1, 1: 1, 2: 1}},
		{"v3 prefers the root", v3.Plugin(), tied, map[int32]float64{0: 1}},
		{"v3 with two at the root", v3.Plugin(), [8]int{2, 2, 2, 2, 9}, map[int32]float64{0: 1, 3: 1}},
		{"v3 puts load first", v3.Plugin(), away, map[int32]float64{1: 1, 2: 1}},
		{"v4 weighs by 2^load", v4.Plugin(), [8]int{0, 1, 2, 3, 9}, map[int32]float64{0: 1, 1: 2, 2: 4, 3: 8}},
		{"v4 past the range of a float", v4.Plugin(), [8]int{1100, 0, 1000, 1101}, map[int32]float64{0: 1, 3: 2}},
	} {
		checkShares(t, test.name, test.edges, func(seed uint64) int32 {
			answer := open(t, test.plugin, seed, test.loads).ask(protov1.Question_QUESTION_CROSS_EDGE, rim)
			if protov1.Answer(answer.Kind) != protov1.Answer_ANSWER_TAKE || answer.Body[0] != 0 {
				t.Fatalf("%s: answered %+v", test.name, answer)
			}
			return answer.Body[1]
		})
	}
}

func TestWithNoCycleThroughTheRootTheFirstIsTaken(t *testing.T) {
	for _, plugin := range []sdk.Plugin{v3.Plugin(), v4.Plugin()} {
		p := open(t, plugin, 1, [8]int{})
		more := p.ask(protov1.Question_QUESTION_CROSS_EDGE, []int32{1})
		take := p.ask(protov1.Question_QUESTION_CROSS_EDGE, rim)
		if protov1.Answer(more.Kind) != protov1.Answer_ANSWER_MORE || !slices.Equal(more.Body, []int32{1, 0}) ||
			protov1.Answer(take.Kind) != protov1.Answer_ANSWER_TAKE || take.Body[0] != 0 {
			t.Errorf("%s answered %+v, then %+v", plugin.Name, more, take)
		}
	}
}
