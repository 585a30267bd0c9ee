package page

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/present/figures"
	"github.com/cyclebasis/tournament/host/internal/present/figures/runtest"
	"github.com/cyclebasis/tournament/host/internal/record"
)

func write(t *testing.T, run runtest.Run) string {
	t.Helper()
	var page strings.Builder
	if err := Write(&page, Report{Manifest: run.Manifest, Board: run.Board}); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

// words returns what a page says, without its tags.
func words(page string) string {
	text := regexp.MustCompile(`<[^>]*>`).ReplaceAllString(page, " ")
	return strings.Join(strings.Fields(html.UnescapeString(text)), " ")
}

func TestEveryRunGivesAWholePage(t *testing.T) {
	broken := regexp.MustCompile(`NaN|Inf\b|%!|<nil>|ZgotmplZ|0x[0-9a-f]{8}`)
	for name, run := range runtest.All() {
		page := write(t, run)
		if got, want := strings.Count(page, "<svg "), len(figures.ForRun(run.Board)); got != want {
			t.Errorf("%s: %d pictures, want %d", name, got, want)
		}
		if found := broken.FindString(words(page)); found != "" || !strings.HasPrefix(page, "<!DOCTYPE html>") {
			t.Errorf("%s: the page holds %q, and starts %.20q", name, found, page)
		}
	}
}

func TestThePageGivesBoundsForfeitsAndProvenance(t *testing.T) {
	sets := []record.Set{{Name: "lab", Graphs: 4, Trials: 1, Digest: "d1ge57"}}
	run := runtest.New([]string{"good", "bad"}, sets, func(g *record.Game) bool {
		g.MaxParticipation, g.LowerBound, g.BoundEffort, g.CPUSeconds = new(3+g.Graph/3*2), 3, "cheap", 0.002
		if g.Entrant == "bad" && g.Graph == 3 {
			g.Status, g.MaxParticipation = record.Crash, nil
		}
		return true
	})
	page := write(t, run)
	for _, want := range []string{
		"8 games by 2 entrants on 1 set",
		"lab 4 graphs · lower bound 3.00 (cheap bounds only) · best 3.50, good",
		"1 good 3.50 2.0ms strategy 1.000 1 75% 4 0", // overall
		"3 3 5 4.0 1.000 – 0.50 75% 0 2.0ms",         // from its median on: a gap of 0.50
		"2 bad – – 3 3 – – – – – 75% 1 2.0ms",
		"bad forfeited 1 of 4 games (crash 1).",
		"tournament run 'my suite.toml'", "2026-01-02 03:04:05 UTC", "tournament 1.2.3, go1.26, linux/amd64",
		`note = "good"`, "0123abcd", "d1ge57", "seed = 7 # good",
	} {
		if !strings.Contains(words(page), want) {
			t.Errorf("the page lacks %q in:\n%s", want, words(page))
		}
	}
	if want := figures.Colour(1) + `"></span><bdi>bad`; !strings.Contains(page, want) {
		t.Errorf("the page lacks the figures' colour: %s", want)
	}
}

func TestParametersReadAsInTheSuite(t *testing.T) {
	got := params(map[string]any{"steps": 2e6, "beta": 1.5, "mode": "a\n", "on": true})
	if want := `beta = 1.5, mode = "a\n", on = true, steps = 2000000`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
