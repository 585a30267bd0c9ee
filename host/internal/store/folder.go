package store

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/cyclebasis/tournament/host/internal/record"
)

const (
	// LogDir is the folder, inside a run's own, for the logs of a batch system.
	// It may exist before the run does.
	LogDir = "logs"
	// scratchDir holds locks and half-written files.
	scratchDir = ".tournament"

	// The umask decides who may read and write, as groups share cluster folders.
	dirMode  = 0o777
	fileMode = 0o666
)

// A FolderError says that what a folder holds, or who is using it, rules out
// what was asked. It is bad input, unlike a failure of the disk.
type FolderError struct{ reason string }

func (e *FolderError) Error() string { return e.reason }

func refuse(format string, args ...any) error {
	return &FolderError{fmt.Sprintf(format, args...)}
}

// NewDir creates a folder under parent, named for the suite and the time. It
// never returns one that existed before.
func NewDir(parent, suiteName string, now time.Time) (string, error) {
	if err := os.MkdirAll(parent, dirMode); err != nil {
		return "", err
	}
	base := filepath.Join(parent, safeName(suiteName)+now.Format("-20060102-150405"))
	for dir, n := base, 2; ; n++ {
		switch err := os.Mkdir(dir, dirMode); {
		case err == nil:
			return dir, nil
		case !errors.Is(err, fs.ErrExist):
			return "", err
		}
		dir = fmt.Sprintf("%s-%d", base, n)
	}
}

// safeName keeps what every file system and shell takes literally.
func safeName(name string) string {
	const maxRunes = 40
	words := strings.FieldsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_'
	})
	runes := []rune(strings.Join(words, "-"))
	return cmp.Or(strings.TrimRight(string(runes[:min(len(runes), maxRunes)]), "-"), "run")
}

// Check reports why [Open] would refuse dir for the named suite, without
// changing anything: it holds something else, another suite or a newer format.
func Check(dir, suiteName string) error {
	_, err := writersOf(dir, suiteName)
	return err
}

// writersOf returns the writers that the named suite has had in dir, newest first.
func writersOf(dir, suiteName string) ([]writer, error) {
	f, err := list(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	writers, err := f.writers()
	if err != nil {
		return nil, err
	}
	// Beside a run, other files are the user's own notes and reports.
	if len(writers) == 0 {
		if i := slices.IndexFunc(f.names, isForeign); i >= 0 {
			return nil, refuse("%s holds something other than a run (%q): choose a new or empty folder", dir, f.names[i])
		}
	}
	for _, w := range writers {
		if w.manifest.Name != suiteName {
			return nil, refuse("%s holds a run of the suite %q, not of %q: choose another folder",
				dir, w.manifest.Name, suiteName)
		}
	}
	return writers, nil
}

func isForeign(name string) bool {
	return !slices.Contains([]string{LogDir, scratchDir, ".DS_Store", ".gitkeep", "lost+found"}, name)
}

// A folder is a directory's listing at one moment.
type folder struct {
	dir   string
	names []string
}

func list(dir string) (folder, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return folder{}, refuse("%s is a file, not a folder", dir)
	}
	entries, err := os.ReadDir(dir)
	f := folder{dir: dir}
	for _, entry := range entries {
		f.names = append(f.names, entry.Name())
	}
	return f, err
}

// owners returns the shards that have a file in any of the roles.
func (f folder) owners(roles ...role) []record.Shard {
	var shards []record.Shard
	for _, name := range f.names {
		for _, r := range roles {
			if s, ok := r.owner(name); ok {
				shards = append(shards, s)
			}
		}
	}
	slices.SortFunc(shards, func(a, b record.Shard) int { return cmp.Or(a.Count-b.Count, a.Index-b.Index) })
	return slices.Compact(shards)
}

// A writer is an unsharded run or one shard, as a folder records it.
type writer struct {
	dir      string
	shard    record.Shard
	manifest record.Manifest
	replaced fingerprints // when the manifest was read
}

func (w writer) path(r role) string { return filepath.Join(w.dir, r.of(w.shard)) }

// writers reads the folder's manifests, newest first.
func (f folder) writers() ([]writer, error) {
	var writers []writer
	for _, shard := range f.owners(manifestFile, resultsFile, supersededFile) {
		w := writer{dir: f.dir, shard: shard}
		var err error
		// The manifest is written first, so even if a shard is starting just now
		// and the listing missed it, it is there.
		w.manifest, err = readManifest(w.path(manifestFile))
		if errors.Is(err, fs.ErrNotExist) {
			return nil, refuse("%s holds something other than a run: it has no %s to say what its .jsonl files are",
				f.dir, manifestFile.of(shard))
		} else if err != nil {
			return nil, err
		}
		w.replaced = upgradeManifest(&w.manifest)
		// Shards share one copy of the sets, whose drawings may be large.
		if n := len(writers); n > 0 && reflect.DeepEqual(writers[n-1].manifest.Sets, w.manifest.Sets) {
			w.manifest.Sets = writers[n-1].manifest.Sets
		}
		writers = append(writers, w)
	}
	slices.SortStableFunc(writers, func(a, b writer) int { return cmp.Compare(b.manifest.Revision, a.manifest.Revision) })
	return writers, nil
}
