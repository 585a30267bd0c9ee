package tables_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/record"
)

func TestALongNameIsShortenedAndExplained(t *testing.T) {
	const sweep, long = "lookahead:base=2,candidates=8,gamma=1", "a-plugin-with-a-name-that-is-far-too-long"
	got := write(t, leaderboard(manifest("set", "v3", sweep, long), asPlayed), tables.Terminal)
	firstSet := strings.Split(got, "\n\n")[1]
	if !strings.Contains(firstSet, "lookahead:2,8,1 [") || !strings.Contains(firstSet, "-long [") {
		t.Errorf("the short names lack the values or the end:\n%s", firstSet)
	}
	if !strings.Contains(got, "] "+sweep+"\n") || !strings.Contains(got, "] "+long+"\n") {
		t.Errorf("the key lacks a whole name:\n%s", got)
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
		"No games in 21 sets: radial-90_8_10, later0, later1 and 18 more.": func(g *record.Game) bool {
			return g.Set == "set" && g.Entrant == "v3"
		},
		"with 9300 of 9300 games missing": func(*record.Game) bool { return false },
	} {
		got := write(t, leaderboard(m, played), tables.Terminal)
		if !strings.Contains(got, want) || !strings.Contains(got, "(partial)") || strings.Count(got, "\n") > 27 {
			t.Errorf("want a short partial report with %q, got:\n%s", want, got)
		}
	}
}
