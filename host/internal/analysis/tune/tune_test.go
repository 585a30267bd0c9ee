package tune

import (
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/host/internal/analysis/compare"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

var twoSets = []record.Set{
	{Name: "small", Random: true, Graphs: 300, Trials: 1},
	{Name: "large", Random: true, Graphs: 100, Trials: 1},
}

func declare(name string, byDefault any, low, high float64, choices ...string) *protov1.Param {
	return &protov1.Param{Name: name, DefaultValue: wire.ToValue(byDefault), Min: &low, Max: &high, Choices: choices}
}

func options(games int, params ...*protov1.Param) Options {
	description := &protov1.Description{Name: "p", Params: params}
	o := Options{Plugin: "p", Description: description, Start: Values{}, Sets: twoSets, Seed: 1, Games: games}
	for _, p := range params {
		o.Start[p.Name] = wire.FromValue(p.DefaultValue)
	}
	return o
}

// simulate returns a player whose scores are whole numbers about a mean, with noise that
// the game and the parameter "salt" decide. A mean that is NaN forfeits.
func simulate(sets []record.Set, mean func(Values) float64) Player {
	return func(batch Batch) ([][]record.Game, error) {
		played := make([][]record.Game, len(batch.Candidates))
		for i, values := range batch.Candidates {
			salt, mean := fnv.New64a(), mean(values)
			_, _ = fmt.Fprint(salt, values["salt"], mean)
			for _, pair := range batch.Games {
				game := record.Game{Set: sets[pair.Set].Name, Graph: int(pair.Graph), Trial: int(pair.Trial)}
				game.Status, game.Cause = record.Crash, "broken"
				if !math.IsNaN(mean) {
					place := uint64(int(pair.Set)<<40 | int(pair.Graph)<<20 | int(pair.Trial))
					noise := rand.New(rand.NewPCG(uint64(batch.Seed)+salt.Sum64(), place))
					game.Status, game.MaxParticipation = record.OK, new(int(math.Round(mean+noise.NormFloat64()/2)))
				}
				played[i] = append(played[i], game)
			}
		}
		return played, nil
	}
}

func flat(Values) float64 { return 6 }

func run(t *testing.T, o Options, player Player) (Result, error) {
	t.Helper()
	search, err := New(o)
	if err != nil {
		t.Fatal(err)
	}
	return search.Run(player, func(Progress) {})
}

func mustRun(t *testing.T, o Options, mean func(Values) float64) Result {
	t.Helper()
	r, err := run(t, o, simulate(o.Sets, mean))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func mixedProblem() (Options, func(Values) float64) {
	o := options(20_000,
		declare("weight", 500.0, 0, 1000), declare("signed", 0.0, math.Inf(-1), math.Inf(1)),
		declare("count", 1, 1, 4096), declare("on", false, 0, 0), declare("rule", "a", 0, 0, "a", "b", "c"),
		declare("idle", 0.5, 0, 1), declare("label", "x", 0, 0))
	return o, func(v Values) float64 {
		away := func(x, best float64) float64 {
			return math.Log1p(math.Pow(math.Asinh(10*x)-math.Asinh(10*best), 2)) / 3
		}
		mean := 6 + away(v["weight"].(float64), 0.3) + away(v["signed"].(float64), -2) + away(asFloat(v["count"]), 20)
		if v["on"] != true {
			mean += 0.3
		}
		if v["rule"] != "c" {
			mean += 0.3
		}
		return mean
	}
}

func TestItFindsTheBestOfEachKindOfParameter(t *testing.T) {
	o, mean := mixedProblem()
	for o.Seed = range 3 {
		r := mustRun(t, o, mean)
		if got := mean(r.Params); got > 6*1.01 || r.Verdict != compare.Better {
			t.Errorf("seed %d: %s has the mean %.3f and is %s; the best has 6", o.Seed, r.Entrant, got, r.Verdict)
		}
		if strings.Contains(r.Entrant, "idle") || r.Details[5].Note != "no effect" || r.Details[6].Note != "fixed" {
			t.Errorf("seed %d: %s, with %v", o.Seed, r.Entrant, r.Details)
		}
	}
}

// Every value of salt plays other games, and none is better.
func TestAParameterThatDoesNothingIsSeldomAGain(t *testing.T) {
	const runs = 500
	o, gains, moved := options(600, declare("salt", 0.5, 0, 1)), 0, 0
	for o.Seed = range runs {
		r := mustRun(t, o, flat)
		if r.Verdict == compare.Better {
			gains++
		}
		if r.Entrant != "p" {
			moved++
		}
	}
	t.Logf("%d gains in %d searches, of which %d left the default", gains, runs, moved)
	if gains > runs/20 || moved < runs/2 {
		t.Error("want at most 5% gains, and most searches to try another value")
	}
}

// More work helps up to 16, and no further. Each game would take time in proportion.
func TestAWholeNumberDoesNotGrowPastItsUse(t *testing.T) {
	o, work, candidates := options(20_000, declare("work", 1, 1, 4096), declare("salt", 0.5, 0, 1)), 0.0, 0.0
	for o.Seed = range 3 {
		mustRun(t, o, func(v Values) float64 {
			work, candidates = work+asFloat(v["work"]), candidates+1
			return 6 + 2/min(asFloat(v["work"]), 16)
		})
	}
	if mean := work / candidates; mean < 8 || mean > 64 {
		t.Errorf("the candidates' mean work is %.0f", mean)
	}
}

func TestTheSeedAloneDecides(t *testing.T) {
	o, mean := mixedProblem()
	o.Games = 8000
	want := mustRun(t, o, mean)
	got, _ := run(t, o, func(batch Batch) ([][]record.Game, error) {
		played, err := simulate(o.Sets, mean)(batch)
		slices.Reverse(played[0])
		return played, err
	})
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("the order of games changed the result:\n%s", diff)
	}
	o.Seed++
	if mustRun(t, o, mean).Entrant == want.Entrant {
		t.Error("another seed gave the same search")
	}
}

func TestItKeepsToItsBudgetAndRanges(t *testing.T) {
	params := []*protov1.Param{
		declare("salt", 1000.5, 1000, 1001), declare("few", -2, -3.5, -1), declare("tiny", 0.0, 0, 1e-9),
	}
	for _, sets := range []int{1, 2, 7, 40, 200} {
		least := leastGames(sets)
		for _, games := range []int{least, least + 33, leastGamesForEffects(len(params), sets), least + 5000} {
			o := options(games, params...)
			o.Sets = slices.Repeat(twoSets[:1], sets)
			for i := range o.Sets {
				o.Sets[i].Name = fmt.Sprint(i)
			}
			played := 0
			r, err := run(t, o, func(batch Batch) ([][]record.Game, error) {
				played += len(batch.Candidates) * len(batch.Games)
				checkRanges(t, params, batch.Candidates)
				return simulate(o.Sets, flat)(batch)
			})
			if err != nil || played != r.Games || played > games || played < games/2 {
				t.Errorf("%d sets, %d games: played %d, reported %d, %v", sets, games, played, r.Games, err)
			}
		}
	}
}

func checkRanges(t *testing.T, params []*protov1.Param, candidates []Values) {
	for _, values := range candidates {
		for _, p := range params {
			if x := asFloat(values[p.Name]); !(x >= *p.Min && x <= *p.Max) {
				t.Fatalf("%s is %v", p.Name, x)
			}
		}
	}
}

func TestTheComparisonIsOnGraphsThatTheSearchNeverSaw(t *testing.T) {
	o := options(2000, declare("salt", 0.5, 0, 1))
	o.Sets = []record.Set{twoSets[0], {Name: "files", Graphs: 7, Trials: 30}, {Name: "lone", Graphs: 1, Trials: 30}}
	var batches []Batch
	r, _ := run(t, o, func(batch Batch) ([][]record.Game, error) {
		batches = append(batches, batch)
		return simulate(o.Sets, flat)(batch)
	})
	final := batches[len(batches)-1]
	for _, batch := range batches[:len(batches)-1] {
		for _, pair := range batch.Games {
			sameFile := func(p record.Pairing) bool { return p.Set == 1 && pair.Set == 1 && p.Graph == pair.Graph }
			if batch.Seed == final.Seed || slices.ContainsFunc(final.Games, sameFile) {
				t.Fatalf("the search played %v under the seed %d", pair, batch.Seed)
			}
		}
	}
	warned := len(r.Warnings) == 1 && strings.HasSuffix(r.Warnings[0], "new in lone.")
	if r.Comparison.Games != len(final.Games) || r.Comparison.Partial || !warned {
		t.Errorf("it compared %d of %d games, and warns %q", r.Comparison.Games, len(final.Games), r.Warnings)
	}
}

// The opponent has the fixed value too, so its gain is not credited to the search.
func TestAFixedParameterStaysOnBothSides(t *testing.T) {
	o := options(2000, declare("good", false, 0, 0), declare("idle", 3, 0, 9))
	o.Start["good"], o.Fixed = true, []string{"good"}
	r := mustRun(t, o, func(v Values) float64 { return map[any]float64{true: 5, false: 6}[v["good"]] })
	if r.Entrant != "p:good=true" || r.Verdict != compare.Inconclusive {
		t.Errorf("%s is %s", r.Entrant, r.Verdict)
	}
}

// Either parameter is enough for the gain, so neither has an effect while the other is on.
func TestOfTwoParametersThatStandInForEachOtherOneIsKept(t *testing.T) {
	o, resets := options(2000, declare("a", false, 0, 0), declare("b", false, 0, 0)), 0
	for o.Seed = range 30 {
		r := mustRun(t, o, func(v Values) float64 {
			if v["a"] == true || v["b"] == true {
				return 5
			}
			return 8
		})
		if r.Params["a"] == r.Params["b"] || r.Verdict != compare.Better {
			t.Errorf("seed %d: %s is %s", o.Seed, r.Entrant, r.Verdict)
		}
		if r.Details[0].Note == "no effect" {
			resets++
		}
	}
	if resets == 0 {
		t.Error("no search ended with both on")
	}
}

func TestASmallBudgetChecksForEffectsOrSaysThatItDidNot(t *testing.T) {
	o := options(300, declare("good", false, 0, 0), declare("idle", 0.5, 0, 1))
	mean := func(v Values) float64 { return map[any]float64{true: 5, false: 8}[v["good"]] }
	if r := mustRun(t, o, mean); r.Entrant != "p:good=true" || len(r.Warnings) > 0 {
		t.Errorf("300 games gave %s, with the warnings %q", r.Entrant, r.Warnings)
	}
	o.Games--
	r := mustRun(t, o, mean)
	if r.Details[0].Note != "not checked" || !strings.Contains(strings.Join(r.Warnings, ""), "budget of 300 games") {
		t.Errorf("299 games gave %v, with the warnings %q", r.Details, r.Warnings)
	}
}

func TestTheDefaultsAreNotComparedWithThemselves(t *testing.T) {
	o := options(1000, declare("idle", 0.5, 0, 1))
	r, err := run(t, o, func(batch Batch) ([][]record.Game, error) {
		if batch.Seed == o.Seed {
			t.Error("the comparison was played")
		}
		return simulate(o.Sets, flat)(batch)
	})
	if err != nil || !r.Unchanged || r.Partial || r.Comparison.Games > 0 || r.Verdict != compare.Inconclusive {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestCandidatesThatForfeitDropOut(t *testing.T) {
	o := options(4000, declare("x", 1.0, 0, 10))
	r := mustRun(t, o, func(v Values) float64 { return 6 + math.Sqrt(4-v["x"].(float64)) })
	warned := len(r.Warnings) == 1 && strings.Contains(r.Warnings[0], "(crash): broken")
	if x := r.Params["x"].(float64); x < 3 || x > 4 || !warned {
		t.Errorf("x is %v, with the warnings %q", x, r.Warnings)
	}
	r, err := run(t, o, simulate(o.Sets, func(Values) float64 { return math.NaN() }))
	if err == nil || !strings.Contains(err.Error(), "(crash): broken") || r.Games > o.Games/10 {
		t.Errorf("a plugin that always forfeits gave %v after %d games", err, r.Games)
	}
}

func TestAnInterruptedSearchHasItsBestSoFarAndNoVerdict(t *testing.T) {
	o, mean := mixedProblem()
	stop, batches := errors.New("stop"), 0
	r, err := run(t, o, func(batch Batch) ([][]record.Game, error) {
		batches++
		if batches > 10 {
			return nil, stop
		}
		return simulate(o.Sets, mean)(batch)
	})
	if !errors.Is(err, stop) || !r.Partial || r.Verdict != compare.Inconclusive || mean(r.Params) >= mean(o.Start) {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestWhatCannotBeSearchedIsRefused(t *testing.T) {
	misspelt := options(1000, declare("base", 1.0, 0, 2))
	misspelt.Fixed = []string{"bass"}
	for want, o := range map[string]Options{
		`did you mean "base"`:    misspelt,
		"no parameter to search": options(1000, declare("label", "x", 0, 0), declare("one", 1, 0.5, 1.5)),
		"give 100 or more":       options(99, declare("base", 1.0, 0, 2)),
	} {
		if _, err := New(o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
