// Package install turns a git repository into an entry that is ready to play. It fetches and
// builds each commit once, in a folder of its own, and needs no network for one that it has.
//
// Nothing in a repository is trusted. The host never runs any of it without the confinement
// that was asked for, and writes into an entry's folder only before its build has run.
package install

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/gofrs/flock"
	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// HomeVariable names the folder for built and installed entries, in place of the user's own.
const HomeVariable = "TOURNAMENT_HOME"

// Builder fetches and builds entries.
type Builder struct {
	// Confined says how far builds are confined, and Means how.
	Confined record.Confinement
	Means    confine.Means
	// Private lists files and folders that no build may see.
	Private []string
	Log     hclog.Logger
	// Note tells the user of slow work.
	Note func(string)
}

// Failure says why an entry is not to be had. Any other error is not the entry's fault.
type Failure struct {
	Cause string
	// Log is all that its build printed.
	Log []byte
	// Entry holds what is known of it.
	Entry Entry
}

func (f *Failure) Error() string { return f.Cause }

// Cache returns the folder of all built entries.
func Cache() (string, error) { return home(os.UserCacheDir, "entries") }

func home(usual func() (string, error), name string) (string, error) {
	if dir := os.Getenv(HomeVariable); dir != "" {
		return filepath.Abs(filepath.Join(dir, name))
	}
	dir, err := usual()
	if err != nil {
		return "", fmt.Errorf("%w; set %s to a folder for entries", err, HomeVariable)
	}
	return filepath.Join(dir, "tournament", name), nil
}

// Get returns the entry of a source. It uses the network only to build, or to look up a ref
// that is not a whole commit.
func (b *Builder) Get(ctx context.Context, source spec.Source) (*Entry, error) {
	commit, err := pin(ctx, source)
	if err != nil {
		return nil, blame(ctx, err, "it could not be fetched", new(Entry), nil)
	}
	source.Ref = commit
	cache, err := Cache()
	if err != nil {
		return nil, launch.OfHost(err)
	}
	// A cluster's nodes may share the folder, and differ in their processors.
	dir := confine.Resolve(filepath.Join(cache, commit+"-"+runtime.GOOS+"-"+runtime.GOARCH))
	if entry := b.built(dir); entry != nil {
		return entry, nil
	}
	unlock, err := b.lock(ctx, dir, source)
	if err != nil {
		return nil, launch.OfHost(err)
	}
	defer unlock()
	if entry := b.built(dir); entry != nil { // Another run has built it meanwhile.
		return entry, nil
	}
	b.Note(fmt.Sprintf("fetching and building %v", source))
	fetch := func(ctx context.Context, r repository) (string, error) { return r.fetch(ctx, source) }
	return b.build(ctx, dir, commit, fetch)
}

// pin returns the commit that a source names.
func pin(ctx context.Context, source spec.Source) (commit string, err error) {
	if source.IsPinned() {
		return strings.ToLower(source.Ref), nil
	}
	err = withRepository(ctx, func(ctx context.Context, r repository) error {
		commit, err = r.fetch(ctx, source)
		return err
	})
	return commit, err
}

// BuildFolder builds the files of a folder as if they had been committed. It builds in scratch,
// a new folder that the caller removes with [Remove].
func (b *Builder) BuildFolder(ctx context.Context, folder, scratch string) (*Entry, error) {
	b.Note("building a copy of " + folder)
	snapshot := func(ctx context.Context, r repository) (string, error) { return r.snapshot(ctx, folder) }
	return b.build(ctx, confine.Resolve(scratch), "", snapshot)
}

// The files of an entry in the cache. Only the first is the entry's own.
const (
	workFolder = "work"
	logFile    = "build.log"
	// entryFile is written last, so a build that was cut short has none.
	entryFile = "entry.json"
)

// built returns the entry in dir, if it is whole, unchanged and was built as strictly as is wanted.
func (b *Builder) built(dir string) *Entry {
	var e Entry
	text, err := os.ReadFile(filepath.Join(dir, entryFile))
	if err != nil || json.Unmarshal(text, &e) != nil || e.Work != filepath.Join(dir, workFolder) {
		return nil
	}
	if e.Python != nil {
		if _, err := os.Stat(e.Python.Executable); err != nil {
			return nil
		}
	}
	if listing, _ := listFiles(e.Work); listing != e.Listing || !e.Confined.AtLeast(b.Confined) {
		return nil
	}
	return &e
}

// lock waits until no other run is building in dir.
func (b *Builder) lock(ctx context.Context, dir string, source spec.Source) (unlock func(), err error) {
	if err := os.MkdirAll(filepath.Dir(dir), 0o700); err != nil {
		return nil, err
	}
	file := flock.New(dir+".lock", flock.SetFlag(os.O_CREATE|os.O_RDWR)) // NFS locks only a file open for writing.
	locked, err := file.TryLock()
	if err == nil && !locked {
		b.Note(fmt.Sprintf("waiting for another run to build %v", source))
		_, err = file.TryLockContext(ctx, 100*time.Millisecond)
	}
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return func() { _ = file.Unlock() }, err
}

// build fills dir anew with the tree that obtain puts in a repository, and builds that.
func (b *Builder) build(
	ctx context.Context, dir, commit string, obtain func(context.Context, repository) (tree string, err error),
) (*Entry, error) {
	if err := Remove(dir); err != nil {
		return nil, launch.OfHost(err)
	}
	e := &Entry{Commit: commit, Work: filepath.Join(dir, workFolder), Confined: b.Confined}
	err := withRepository(ctx, func(ctx context.Context, r repository) error {
		tree, err := obtain(ctx, r)
		if err != nil {
			return err
		}
		return r.checkOut(ctx, tree, e.Dir())
	})
	if err != nil {
		return nil, blame(ctx, err, "it could not be fetched", e, nil)
	}
	var log bytes.Buffer
	err = b.runSteps(ctx, e, &log)
	if err := os.WriteFile(filepath.Join(dir, logFile), log.Bytes(), 0o666); err != nil {
		return nil, launch.OfHost(err)
	}
	if err != nil {
		_ = Remove(e.Work) // The next try removes what is left.
		return nil, blame(ctx, err, "it could not be built", e, log.Bytes())
	}
	e.Listing, _ = listFiles(e.Work)
	return e, launch.OfHost(writeJSON(filepath.Join(dir, entryFile), e))
}

// blame turns an error into the entry's [*Failure], unless it is the host's or an interruption.
func blame(ctx context.Context, err error, what string, e *Entry, log []byte) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if _, ofHost := errors.AsType[*launch.HostError](err); ofHost {
		return err
	}
	cause := what + ": " + err.Error()
	return &Failure{Cause: cause, Log: fmt.Appendln(log, cause), Entry: *e}
}
