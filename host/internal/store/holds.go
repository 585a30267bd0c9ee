package store

import (
	"slices"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// CheckHolds returns an error unless the current run in dir was started for m: it has
// the same games, and at least one shard has read the same text of the
// suite. The run need not be complete.
func CheckHolds(dir string, m record.Manifest) error {
	f, err := list(dir)
	if err != nil {
		return err
	}
	writers, err := f.writers()
	if err != nil {
		return err
	}
	if len(writers) == 0 {
		return refuse("%s holds no run", dir)
	}
	current := writers[0].manifest
	if found := differences(current, m); len(found) > 0 {
		return refuse("the run in %s and the suite differ: %s", dir, abridge(found, "; "))
	}
	if !slices.ContainsFunc(writers, func(w writer) bool {
		return w.manifest.Revision == current.Revision && w.manifest.Provenance.Suite == m.Provenance.Suite
	}) {
		return refuse("the run in %s is of another edit of the suite", dir)
	}
	return nil
}
