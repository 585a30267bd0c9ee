package tables_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/record"
)

func TestSweeps(t *testing.T) {
	for names, want := range map[string]string{
		"v3|p:a=1,b=2,c=3|p:a=4,b=2,c=5": "p 1,3|p 4,5|p A,B is p:a=A,b=2,c=B",
		"p:a=1|p:b=1":                    "p 1,-|p -,1|p A,B is p:a=A,b=B (-: not given)",
		"p:a=1|p:a=2|q:b=1|q:b=2":        "p 1|p 2|p A is p:a=A|q 1|q 2|q A is q:b=A",
		"p:a=1|q:a=2":                    "",
		"p:a=x,y|p:a=x,z":                "",
		"p:a=1|p:a=2|p 1":                "",
		"p:a=1,b=2|p:b=2,a=1|p:a=3,b=4":  "",
	} {
		var got []string
		for _, sweep := range tables.Sweeps(strings.Split(names, "|")) {
			for name := range strings.SplitSeq(names, "|") {
				if short, ok := sweep.Short[name]; ok {
					got = append(got, short)
				}
			}
			got = append(got, sweep.Key)
		}
		if diff := cmp.Diff(want, strings.Join(got, "|")); diff != "" {
			t.Errorf("%s: %s", names, diff)
		}
	}
}

func TestAWideSweepWrapsAndKeepsEveryValue(t *testing.T) {
	m := manifest("set", "v3", "lookahead:a=1.125,b=1000,c=0.0625,d=true,e=first", "lookahead:a=2.125,b=2000,c=0.03125,d=false,e=second")
	got := write(t, leaderboard(m, asPlayed), tables.Terminal)
	for line := range strings.SplitSeq(got, "\n") {
		if twwidth.Width(line) > 100 || strings.Contains(line, "…") {
			t.Errorf("too wide, or cut: %q", line)
		}
	}
	firstSet := strings.Split(got, "\n\n")[1]
	for value := range strings.FieldsSeq("1.125 1000 0.0625 true first 2.125 2000 0.03125 false second") {
		if !strings.Contains(firstSet, value) {
			t.Errorf("%s is not whole in:\n%s", value, firstSet)
		}
	}
}

func TestWhatHasNoGamesTakesNoRoom(t *testing.T) {
	entrants := []string{"v3"}
	for i := range 30 {
		entrants = append(entrants, fmt.Sprint("lookahead:candidates=", i))
	}
	m := manifest("set", entrants...)
	for i := range 20 {
		m.Sets = append(m.Sets, record.Set{Name: fmt.Sprint("later", i)})
	}
	for want, played := range map[string]edit{
		"No games in 21 sets: radial-90_8_10, later0, later1 and 18 more.": func(g *record.Game) bool { return g.Set == "set" && g.Entrant == "v3" },
		"with 9300 of 9300 games missing":                                  func(*record.Game) bool { return false },
	} {
		got := write(t, leaderboard(m, played), tables.Terminal)
		if !strings.Contains(got, want) || !strings.Contains(got, "(partial)") || strings.Count(got, "\n") > 25 {
			t.Errorf("want a short partial report with %q, got:\n%s", want, got)
		}
	}
}
