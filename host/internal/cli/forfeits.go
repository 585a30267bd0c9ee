package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// forfeitLog tells the user of each forfeit, and how to see it again.
type forfeitLog struct {
	console *console
	suite   *suite.Suite
	flags   *suiteFlags
	// arguments, where it has an entrant, holds the flags by which replay finds it.
	arguments map[string][]string

	count   int
	retired map[string]bool
	causes  map[[2]string]bool // those shown in full, by entrant and status
}

func (a *app) newForfeitLog(s *suite.Suite, flags *suiteFlags) *forfeitLog {
	return &forfeitLog{console: a.stderr, suite: s, flags: flags, arguments: map[string][]string{}, retired: map[string]bool{}, causes: map[[2]string]bool{}}
}

func (l *forfeitLog) add(game record.Game) {
	if game.Status == record.OK {
		return
	}
	l.count++
	if game.Status == record.Retired {
		if !l.retired[game.Entrant] {
			l.retired[game.Entrant] = true
			l.console.label("retired", yellow, "%s has reached the limit of forfeits (%d), so its other games are forfeit unplayed",
				display.Line(game.Entrant), l.suite.Forfeits)
		}
		return
	}
	cause, key := game.Cause, [2]string{game.Entrant, string(game.Status)}
	if l.causes[key] {
		cause = headline(cause)
	}
	l.causes[key] = true
	l.console.label("forfeit", yellow, "%s on %s, graph %d, trial %d (%s): %s\nReplay: %s",
		display.Line(game.Entrant), display.Line(game.Set), game.Graph, game.Trial, game.Status, cause, l.replay(game))
}

func (l *forfeitLog) replay(game record.Game) string {
	words := []string{"tournament", "replay", l.suite.Source, "--set", game.Set, "--graph", strconv.Itoa(game.Graph), "--trial", strconv.Itoa(game.Trial)}
	if arguments, ok := l.arguments[game.Entrant]; ok {
		words = append(words, arguments...)
	} else {
		words = append(words, "--entrant", game.Entrant)
	}
	return display.Shell(append(words, l.flags.arguments()...)...)
}

// err returns the error that a run with forfeits ends with.
func (l *forfeitLog) err() error { return forfeitError(l.count) }

func forfeitError(count int) error {
	switch count {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("1 game was forfeit")
	}
	return fmt.Errorf("%d games were forfeit", count)
}

// headline shortens a cause of a kind that has been shown in full. A Python
// traceback ends with its point; anything else starts with it.
func headline(cause string) string {
	own, _, _ := strings.Cut(cause, "\nThe end of its output:")
	lines := strings.Split(own, "\n")
	if strings.HasPrefix(own, "Traceback") {
		return lines[len(lines)-1]
	}
	return lines[0]
}
