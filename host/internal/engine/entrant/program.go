package entrant

import (
	"context"
	"errors"
	"os"
	"slices"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/engine/install"
	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/sdk"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// program is a plugin, ready to start. Entrants that differ only in their parameters share one.
type program struct {
	// config lacks only the log.
	config      launch.Config
	confined    record.Confinement
	description *protov1.Description
	stdio       bool
	files       []file // the one that the command names comes first

	bundled *sdk.Plugin
	// versioned means that its version identifies its play, and its files do not matter.
	versioned bool

	// These are set for an entry from a repository. One with a failure cannot play.
	source  string
	entry   *install.Entry
	failure *install.Failure
}

// StartError reports a program that was found, but did not come up as a plugin.
type StartError struct{ error }

func (e *StartError) Unwrap() error { return e.error }

func (p *program) configWith(log hclog.Logger) launch.Config {
	config := p.config
	config.Log = log
	return config
}

func (p *program) start(ctx context.Context, log hclog.Logger) (*launch.Process, error) {
	if fault := p.altered(); fault != nil {
		return nil, fault
	}
	return launch.Start(ctx, p.configWith(log))
}

// altered keeps a plugin that changes during a run from playing under its old fingerprint, or
// with another hash than the pinned one.
func (p *program) altered() *launch.Fault {
	for _, f := range p.files {
		if f.hasChanged() {
			return &launch.Fault{Status: record.Altered, Cause: f.path + " has changed since the run began"}
		}
	}
	return nil
}

// describe starts the program once, to learn what it is and which further files it has.
// A stdio solver cannot say, so it gets the given name.
func (p *program) describe(ctx context.Context, name string, arguments []string, log hclog.Logger) error {
	if p.stdio {
		p.description = &protov1.Description{Name: name, Kind: protov1.Description_KIND_SOLVER}
		return p.addFiles(arguments)
	}
	process, err := p.start(ctx, log.Named(name))
	if _, ofHost := errors.AsType[*launch.HostError](err); ofHost {
		return err
	}
	if ctx.Err() != nil && err != nil {
		return context.Cause(ctx)
	}
	if err != nil {
		return &StartError{err}
	}
	defer process.Close() // This comes after the hashing, since "go run" deletes its executable at exit.
	p.description = process.Describe()
	if err := checkDescription(p.description); err != nil {
		return &StartError{err}
	}
	return p.addFiles(slices.Concat(arguments, p.description.Files))
}

// addFiles hashes those of the paths that are regular files. A confined plugin cannot make the
// host read a file that it may not read itself.
func (p *program) addFiles(paths []string) error {
	for _, path := range paths {
		path = spec.Entrant{Dir: p.config.Dir}.Path(path)
		isHidden := p.config.Policy != nil && !p.config.Policy.View.Shows(path)
		info, err := os.Stat(path)
		if err != nil || !info.Mode().IsRegular() || isHidden {
			continue
		}
		f, err := hashFile(path)
		if err != nil {
			return &StartError{err}
		}
		p.files = append(p.files, f)
	}
	return nil
}
