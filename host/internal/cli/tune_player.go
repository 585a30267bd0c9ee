package cli

import (
	"context"
	"maps"
	"strconv"
	"time"

	"github.com/cyclebasis/tournament/host/internal/analysis/tune"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store"
)

// batchPlayer plays the batches of one search.
type batchPlayer struct {
	stderr   *console
	options  tuneOptions
	suite    *suite.Suite
	registry *entrant.Registry
	written  spec.Entrant
	spell    func(tune.Values) string
	pool     *entrant.Pool  // nil if each candidate needs processes of its own
	journal  *store.Journal // nil without --out

	began          time.Time
	played, reused int
}

// play returns each candidate's games. It plays those that the journal lacks.
func (p *batchPlayer) play(ctx context.Context, batch tune.Batch) ([][]record.Game, error) {
	entrants, err := p.resolve(ctx, batch.Candidates)
	if err != nil {
		return nil, err
	}
	agenda := schedule.NewPlan(p.suite.ForSearch(batch.Seed, batch.Games), entrants...).Agenda()
	for _, pairing := range batch.Games {
		agenda.Add(pairing)
	}
	agenda.Pool = p.pool
	agenda.RunsLong = func(game record.Game) {
		p.stderr.label("note", cyan, "a game of %s on %s has taken %v, and is still being played",
			p.spell(batch.Candidates[candidateIndex(game)]), display.Line(game.Set), play.LongGame)
	}
	games := make([][]record.Game, len(entrants))
	for i, e := range entrants {
		games[i] = p.reuse(agenda, e, batch.Games)
	}
	err = agenda.Play(ctx, *p.options.workers, func(game record.Game, _ schedule.Progress) error {
		i := candidateIndex(game)
		games[i] = append(games[i], game)
		p.played++
		p.showProgress()
		if p.journal == nil {
			return nil
		}
		game.Entrant = p.spell(batch.Candidates[i])
		return p.journal.Append(game)
	})
	return games, err
}

// resolve returns an entrant for each candidate, named by its index.
func (p *batchPlayer) resolve(ctx context.Context, candidates []tune.Values) (entrants []*entrant.Entrant, _ error) {
	for i, values := range candidates {
		written := p.written
		written.Name, written.Params, written.Sweep = strconv.Itoa(i), maps.Clone(values), nil
		e, err := p.registry.Resolve(ctx, written)
		if err != nil {
			return nil, err
		}
		entrants = append(entrants, e)
	}
	return entrants, nil
}

func candidateIndex(game record.Game) int {
	index, _ := strconv.Atoi(game.Entrant) // resolve has named it
	return index
}

// reuse takes a candidate's stored games off the agenda, and returns them.
func (p *batchPlayer) reuse(agenda *schedule.Agenda, e *entrant.Entrant, pairings []record.Pairing) []record.Game {
	if p.journal == nil {
		return nil
	}
	var games []record.Game
	for _, pairing := range pairings {
		for _, game := range p.journal.Games(e.Info.Fingerprint, p.suite.Sets[pairing.Set].Name, pairing) {
			game.Entrant = e.Info.Name
			if agenda.Reuse(game) {
				games = append(games, game)
			}
		}
	}
	p.reused += len(games)
	return games
}

func (p *batchPlayer) showProgress() {
	total := p.options.games
	p.stderr.progress(schedule.Progress{
		Games: p.reused + p.played, TotalGames: total,
		Share: float64(p.played) / float64(total-p.reused), Elapsed: time.Since(p.began),
	})
}

// closeJournal says what the journal has saved, and how to resume a search that is partial.
func (p *batchPlayer) closeJournal(partial bool) error {
	if p.journal == nil {
		return nil
	}
	p.stderr.printf("Reused %s, and played %s.", display.Count(p.reused, "stored game"), display.Count(p.played, "game"))
	if partial {
		p.stderr.printf("To resume, run the same command again.")
	}
	return p.journal.Close()
}
