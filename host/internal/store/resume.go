package store

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// lineSet holds line numbers, in rising order.
type lineSet []int

func (s lineSet) has(number int) bool {
	_, found := slices.BinarySearch(s, number)
	return found
}

// keepReusable offers the games of the store's own results file, and leaves in it only
// those that are accepted.
func (s *Store) keepReusable(before record.Manifest, reuse func(record.Game) bool) error {
	var kept, declined lineSet
	unused := map[string]int{} // by the reason
	gapless := true            // the kept lines are the file's first, and are whole
	err := eachGame(s.Path(), func(g record.Game, l line) error {
		// A game whose graph has moved is set aside, and comes back under the new manifest.
		renumbered := s.places.renumber(&g)
		if !renumbered && reuse(g) {
			kept = append(kept, l.number)
			gapless = gapless && l.number == len(kept) && l.ended
			s.size += int64(len(l.text)) + 1
			return s.scores.add(g, Place{s.Path(), l.number})
		}
		declined = append(declined, l.number)
		if g.Status != record.OK {
			unused["forfeits are played again"]++
		} else if !renumbered {
			unused[whyUnused(g, before, s.manifest)]++
		}
		return nil
	}, stopAtDamage)
	if err != nil {
		return err
	}
	if err := s.setAside(declined, unused); err != nil {
		return err
	}
	if gapless && len(declined) == 0 {
		return s.dropTornLine()
	}
	return replace(s.Path(), func(w *bufio.Writer) error { return copyLines(w, s.Path(), kept.has) })
}

// dropTornLine removes the half-written last line that a kill may leave. It works in
// place, so it needs no free space.
func (s *Store) dropTornLine() error {
	switch info, err := os.Stat(s.Path()); {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil || info.Size() == s.size:
		return err
	}
	s.note("dropped an unfinished last line of %s", s.Path())
	return os.Truncate(s.Path(), s.size)
}

// setAside copies lines of the results file to the superseded one.
func (s *Store) setAside(lines lineSet, unused map[string]int) error {
	if len(lines) == 0 {
		return nil
	}
	superseded := s.path(supersededFile)
	total, reasons := 0, slices.Sorted(maps.Keys(unused))
	for i, reason := range reasons {
		total += unused[reason]
		reasons[i] = fmt.Sprintf("%d because %s", unused[reason], reason)
	}
	if total > 0 {
		s.note("moved %s to %s:\n%s\nTo see them: %s", display.Count(total, "stored game"), superseded,
			abridge(reasons, "\n"), display.Shell("tournament", "report", s.dir, "--superseded"))
	}
	return replace(superseded, func(w *bufio.Writer) error {
		if err := copyLines(w, superseded, func(int) bool { return true }); err != nil {
			return err
		}
		return copyLines(w, s.Path(), lines.has)
	})
}

// copyReusable offers the games of every other file, and appends the accepted ones.
// Superseded files come last, and from a new listing: a shard that starts at
// the same moment moves games that way, so none is missed.
func (s *Store) copyReusable(reuse func(record.Game) bool) error {
	var restored lineSet
	for _, r := range []role{resultsFile, supersededFile} {
		f, err := list(s.dir)
		if err != nil {
			return err
		}
		for _, shard := range f.owners(r) {
			if shard == s.shard && r == resultsFile {
				continue
			}
			taken, err := s.copyFrom(filepath.Join(s.dir, r.of(shard)), reuse)
			if err != nil {
				return err
			}
			if shard == s.shard {
				restored = taken
			}
		}
	}
	return s.dropRestored(restored)
}

// copyFrom appends the accepted games of another file, and returns their lines.
// Damage there only costs playing a game again, so it does not stop the run.
func (s *Store) copyFrom(path string, reuse func(record.Game) bool) (lineSet, error) {
	const batch = 64 << 10
	var taken lineSet
	noted := false
	err := eachGame(path, func(g record.Game, l line) error {
		renumbered := s.places.renumber(&g)
		upgraded := s.replaced.upgrade(&g)
		if !reuse(g) {
			return nil
		}
		err := s.scores.add(g, Place{path, l.number})
		if err == nil && (renumbered || upgraded) {
			l.text, err = json.Marshal(g)
		}
		if err != nil {
			return err
		}
		taken = append(taken, l.number)
		s.buffer.Write(l.text)
		s.buffer.WriteByte('\n')
		if s.buffer.Len() < batch {
			return nil
		}
		return s.flush()
	}, func(damage error) error {
		if !noted {
			s.note("%v", damage)
		}
		noted = true
		return nil
	})
	if err != nil {
		return nil, err
	}
	return taken, s.flush()
}

// dropRestored removes from the superseded file the lines that are back in the
// results file, so that switching between two versions does not grow it.
func (s *Store) dropRestored(restored lineSet) error {
	if len(restored) == 0 {
		return nil
	}
	if err := s.file.Sync(); err != nil {
		return err
	}
	superseded := s.path(supersededFile)
	return replace(superseded, func(w *bufio.Writer) error {
		return copyLines(w, superseded, func(number int) bool { return !restored.has(number) })
	})
}
