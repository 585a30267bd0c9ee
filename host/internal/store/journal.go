package store

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/record"
)

const journalFile = "search.jsonl"

// A Journal holds the games of searches for parameters, a line each. It needs no manifest: a
// search is decided by its seed, so it resumes by starting again and finding its games here.
type Journal struct {
	lock  *lock
	file  *os.File
	games map[journalKey][]record.Game
}

type journalKey struct {
	fingerprint, set string
	graph, trial     int
}

// OpenJournal starts or resumes the journal in dir. The errors are as for [Open].
func OpenJournal(ctx context.Context, dir string, waiting func(note string)) (*Journal, error) {
	f, err := list(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if i := slices.IndexFunc(f.names, isForeign); i >= 0 && !slices.Contains(f.names, journalFile) {
		return nil, refuse("%s holds something other than a search (%q): choose a new or empty folder", dir, f.names[i])
	}
	if err := os.MkdirAll(filepath.Join(dir, scratchDir), dirMode); err != nil {
		return nil, err
	}
	j, path := &Journal{games: map[journalKey][]record.Game{}}, filepath.Join(dir, journalFile)
	j.lock, err = acquire(ctx, path, thisMachine(), waiting)
	if err != nil {
		return nil, err
	}
	// Writing the file again drops a last line that was cut short.
	err = replace(path, func(w *bufio.Writer) error { return j.read(path, w) })
	if err == nil {
		j.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, fileMode)
	}
	if err != nil {
		return nil, errors.Join(err, j.lock.release())
	}
	return j, nil
}

// read takes in the games of a file, and copies their lines to w.
func (j *Journal) read(path string, w *bufio.Writer) error {
	return eachGame(path, func(g record.Game, l line) error {
		key := journalKey{g.Fingerprint, g.Set, g.Graph, g.Trial}
		j.games[key] = append(j.games[key], g)
		_, err := w.Write(l.text)
		return errors.Join(err, w.WriteByte('\n'))
	}, stopAtDamage)
}

// Games returns an entrant's games at one place in a set, of any seed, that the journal held when it was opened.
func (j *Journal) Games(fingerprint, set string, pairing record.Pairing) []record.Game {
	return j.games[journalKey{fingerprint, set, int(pairing.Graph), int(pairing.Trial)}]
}

// Append stores a game, without buffering. After an error, call only Close.
func (j *Journal) Append(g record.Game) error {
	if err := j.lock.lost(); err != nil {
		return err
	}
	return json.NewEncoder(j.file).Encode(g)
}

// Close makes the stored games durable, and lets another search write the file.
func (j *Journal) Close() error { return errors.Join(j.file.Sync(), j.file.Close(), j.lock.release()) }
