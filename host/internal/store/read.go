package store

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// Run is a stored run: the shards of one folder or of several, taken together.
type Run struct {
	// Manifest is that of the run's latest revision.
	Manifest record.Manifest
	writers  []writer // those of each folder newest first
}

// Read finds the run that the folders hold. The error is a [*FolderError] if one
// holds no run or a newer format, or if they do not belong together: they must
// agree on the suite's name and seed, and on every set and entrant.
func Read(dirs ...string) (*Run, error) {
	if len(dirs) == 0 {
		return nil, refuse("no folder to read")
	}
	var all []writer
	for _, dir := range dirs {
		writers, err := readFolder(dir)
		if err != nil {
			return nil, err
		}
		all = append(all, writers...)
		for _, w := range writers {
			if w.manifest.Revision < writers[0].manifest.Revision {
				break
			}
			if found := differences(all[0].manifest, w.manifest); len(found) > 0 {
				return nil, refuse("%s and %s do not belong together:\n  %s",
					all[0].path(manifestFile), w.path(manifestFile), abridge(found, "\n  "))
			}
		}
	}
	return &Run{Manifest: all[0].manifest, writers: all}, nil
}

func readFolder(dir string) ([]writer, error) {
	f, err := list(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, refuse("there is no folder %s", dir)
	} else if err != nil {
		return nil, err
	}
	writers, err := f.writers()
	if err != nil || len(writers) > 0 {
		return writers, err
	}
	if slices.Contains(f.names, LogDir) {
		return nil, refuse(
			"%s holds no run yet: if a job was submitted, it is still queued or its %s folder says why it failed",
			dir, LogDir)
	}
	for _, name := range f.names {
		if inner, err := list(filepath.Join(dir, name)); err == nil && slices.Contains(inner.names, string(manifestFile)) {
			return nil, refuse("%s holds no run itself; name one of its folders, such as %s", dir, filepath.Join(dir, name))
		}
	}
	return nil, refuse("%s holds no run: it has no %s", dir, manifestFile)
}

// Games passes each stored game of the run to visit, once and in no set order,
// and then says what is missing. Where a game was both finished and forfeited,
// the finished one counts. It keeps a few bytes a game, and may be called while
// the run is being written.
func (r *Run) Games(visit func(record.Game)) (Coverage, error) {
	c, scores := newCounter(r.Manifest), newAgreement()
	// Forfeits wait for a second pass, over just the files that have any.
	var withForfeits []writer
	for _, w := range r.writers {
		forfeits := false
		err := c.scan(w, func(g record.Game, at Place) error {
			forfeits = forfeits || g.Status != record.OK
			if g.Status == record.OK {
				c.visitOnce(g, visit)
			}
			return scores.add(g, at)
		})
		if err != nil {
			return Coverage{}, err
		}
		if forfeits {
			withForfeits = append(withForfeits, w)
		}
	}
	for _, w := range withForfeits {
		err := c.scan(w, func(g record.Game, _ Place) error {
			if g.Status != record.OK {
				c.visitOnce(g, visit)
			}
			return nil
		})
		if err != nil {
			return Coverage{}, err
		}
	}
	return c.coverage(r.writers), nil
}

// Lines passes visit every line that holds a game of the run, repeats included, until it returns an error.
func (r *Run) Lines(visit func(record.Game, Place) error) error {
	c := newCounter(r.Manifest)
	for _, w := range r.writers {
		if err := c.scan(w, visit); err != nil {
			return err
		}
	}
	return nil
}

// Files returns the paths of the files that hold the run's manifests and games.
func (r *Run) Files() (paths []string) {
	for _, w := range r.writers {
		paths = append(paths, w.path(manifestFile), w.path(resultsFile))
	}
	return paths
}
