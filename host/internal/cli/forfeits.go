package cli

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// forfeitLog tells the user of each forfeit, restart and long game, and how to see it again.
type forfeitLog struct {
	console *console
	suite   *suite.Suite
	flags   *suiteFlags
	// arguments, where it has an entrant, holds the flags by which replay finds it.
	arguments map[string][]string

	count    int
	retired  map[[2]string]bool     // by entrant and set
	causes   map[[2]string]bool     // those shown in full, by entrant and status
	restarts map[string]record.Game // by entrant: their number, and the last cause
}

func (a *app) newForfeitLog(s *suite.Suite, flags *suiteFlags) *forfeitLog {
	return &forfeitLog{
		console: a.stderr, suite: s, flags: flags, arguments: map[string][]string{},
		retired: map[[2]string]bool{}, restarts: map[string]record.Game{}, causes: map[[2]string]bool{},
	}
}

func (l *forfeitLog) add(game record.Game) {
	if game.Restarts > 0 {
		l.restarts[game.Entrant] = record.Game{
			Restarts:     l.restarts[game.Entrant].Restarts + game.Restarts,
			RestartCause: game.RestartCause,
		}
	}
	if game.Status == record.OK {
		return
	}
	// An entry that cannot play at all is named once.
	isRepeat := l.causes[[2]string{game.Entrant, string(record.Unavailable)}]
	if game.Status == record.Retired {
		if key := [2]string{game.Entrant, game.Set}; !l.retired[key] && l.suite.Forfeits > 1 && !isRepeat {
			l.retired[key] = true
			l.console.label("retired", yellow,
				"%s has reached the limit of forfeits (%d) in %s, so its later games there are not played",
				display.Line(game.Entrant), l.suite.Forfeits, display.Line(game.Set))
		}
		return
	}
	l.count++
	if isRepeat {
		return
	}
	cause, key := game.Cause, [2]string{game.Entrant, string(game.Status)}
	if l.causes[key] {
		cause = headline(cause)
	}
	l.causes[key] = true
	l.console.label("forfeit", yellow, "%s (%s): %s\nReplay: %s", nameGame(game), game.Status, cause, l.replay(game))
}

func (l *forfeitLog) runsLong(game record.Game) {
	l.console.label("note", cyan, "%s has taken %v, and is still being played\nReplay: %s",
		nameGame(game), play.LongGame, l.replay(game))
}

func nameGame(game record.Game) string {
	return fmt.Sprintf("%s on %s, graph %d, trial %d",
		display.Line(game.Entrant), display.Line(game.Set), game.Graph, game.Trial)
}

func (l *forfeitLog) replay(game record.Game) string {
	words := []string{
		"tournament", "replay", l.suite.Source,
		"--set", game.Set, "--graph", strconv.Itoa(game.Graph), "--trial", strconv.Itoa(game.Trial),
	}
	if arguments, ok := l.arguments[game.Entrant]; ok {
		words = append(words, arguments...)
	} else {
		words = append(words, "--entrant", game.Entrant)
	}
	return display.Shell(append(words, l.flags.arguments()...)...)
}

// end shows each entrant's restarts, and returns the error that a run with forfeits ends with.
func (l *forfeitLog) end() error {
	for _, entrant := range slices.Sorted(maps.Keys(l.restarts)) {
		r := l.restarts[entrant]
		_, output, _ := strings.Cut(r.RestartCause, "\n")
		warning := standings.RestartWarning(display.Line(entrant), r.Restarts, r.RestartCause)
		l.console.label("warning", yellow, "%s", strings.TrimSpace(warning+"\n"+output))
	}
	if l.count == 0 {
		return nil
	}
	return fmt.Errorf("%s ended in a forfeit", display.Count(l.count, "game"))
}

// headline shortens a cause of a kind that has been shown in full. A Python
// traceback has the error in its last line, and any other cause in its first.
func headline(cause string) string {
	own, _, _ := strings.Cut(cause, "\nThe end of its output:")
	lines := strings.Split(own, "\n")
	if strings.HasPrefix(own, "Traceback") {
		return lines[len(lines)-1]
	}
	return lines[0]
}
