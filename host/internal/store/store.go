package store

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// Store is the results file of one run or shard, open for writing.
type Store struct {
	writer
	places places
	scores *agreement
	lock   *lock
	file   *os.File
	size   int64 // of the file's whole lines
	buffer bytes.Buffer
	failed error
	notes  []string
}

// Open starts or resumes, in dir, the run that m describes, or one shard of it.
//
// It offers every game stored in dir to reuse, which must return true at most
// once for each game that this run would otherwise play; for a shard, that is
// its own share. The results file then holds exactly the accepted games. Those
// that it held before and that were declined are kept beside it, and later
// calls offer them again.
//
// If it must wait for another machine's lease, it first passes a note for the user to
// waiting. The end of ctx ends that wait.
//
// The error is a [*FolderError] if dir holds something else, another suite, a
// newer format or a damaged line, or if the same results file is being written.
func Open(
	ctx context.Context, dir string, m record.Manifest, shard record.Shard,
	waiting func(note string), reuse func(record.Game) bool,
) (*Store, error) {
	// Before the lock, so that no lock file is left in a folder that holds something else.
	if err := Check(dir, m.Name); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(filepath.Join(dir, scratchDir), dirMode); err != nil {
		return nil, err
	}
	s := &Store{writer: writer{dir: dir, shard: shard, manifest: m}, places: placesIn(m), scores: newAgreement()}
	var err error
	s.lock, err = acquire(ctx, s.Path(), thisMachine(), waiting)
	if err != nil {
		return nil, err
	}
	if err := s.resume(reuse); err != nil {
		_ = s.Close() // It would only repeat the error.
		return nil, err
	}
	return s, nil
}

// resume takes its steps in an order that keeps manifest and results file in
// agreement: when the manifest changes, the file holds only games of both.
func (s *Store) resume(reuse func(record.Game) bool) error {
	earlier, err := writersOf(s.dir, s.manifest.Name)
	if err != nil {
		return err
	}
	if err := s.upgradeFiles(earlier); err != nil {
		return err
	}
	before := s.manifest
	if i := slices.IndexFunc(earlier, func(w writer) bool { return w.shard == s.shard }); i >= 0 {
		before = earlier[i].manifest
	}
	if err := s.keepReusable(before, reuse); err != nil {
		return err
	}
	if err := s.writeManifest(earlier); err != nil {
		return err
	}
	s.file, err = os.OpenFile(s.Path(), os.O_WRONLY|os.O_CREATE|os.O_APPEND, fileMode)
	if err != nil {
		return err
	}
	return s.copyReusable(reuse)
}

func (s *Store) writeManifest(earlier []writer) error {
	s.manifest.FormatVersion, s.manifest.Revision = record.FormatVersion, 1
	if len(earlier) > 0 {
		newest := earlier[0]
		s.manifest.Revision = newest.manifest.Revision
		if newest.shard.Count != s.shard.Count || !isRankedAlike(newest.manifest, s.manifest) {
			s.manifest.Revision++
		}
	}
	s.manifest.Earlier = earlierCommits(s.manifest, earlier)
	return replace(s.path(manifestFile), func(w *bufio.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(s.manifest)
	})
}

// isRankedAlike reports whether two manifests give the same tables from the same files.
func isRankedAlike(a, b record.Manifest) bool {
	return a.Baseline == b.Baseline && a.ForfeitLimit == b.ForfeitLimit &&
		hasSameConditions(a, b) && len(differences(a, b)) == 0
}

// Path returns the path of the results file.
func (s *Store) Path() string { return s.path(resultsFile) }

// Notes returns what the user should know of what [Open] found and did, such as
// games set aside, a sentence each.
func (s *Store) Notes() []string { return s.notes }

func (s *Store) note(format string, args ...any) {
	s.notes = append(s.notes, fmt.Sprintf(format, args...))
}

// Append stores a game. It is not buffered: once Append returns, no kill can
// lose the game. It is not safe for concurrent use.
func (s *Store) Append(g record.Game) error {
	s.buffer.Reset()
	err := checkGame(g)
	if err == nil {
		err = json.NewEncoder(&s.buffer).Encode(g)
	}
	if err != nil {
		return fmt.Errorf("cannot store a game of %q in set %q: %w", g.Entrant, g.Set, err)
	}
	return s.flush()
}

// flush appends the buffer's lines. After a failure it writes nothing more, so
// that a torn line can only ever be the last.
func (s *Store) flush() error {
	if s.failed == nil {
		s.failed = s.lock.lost()
	}
	if s.failed != nil {
		return s.failed
	}
	n, err := s.buffer.WriteTo(s.file)
	if err != nil {
		_ = os.Truncate(s.Path(), s.size) // If this fails too, the next Open drops the torn line.
		s.failed = fmt.Errorf("%w (the games stored so far are safe: make room, and run again to resume)", err)
		return s.failed
	}
	s.size += n
	return nil
}

// Close makes the stored games durable, and lets another run write the file.
// A network file system may report a full disk only now.
func (s *Store) Close() error {
	var err error
	if s.file != nil {
		err = errors.Join(s.file.Sync(), s.file.Close())
		s.file = nil
	}
	return errors.Join(err, s.lock.release())
}
