package entrant

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/input/suggest"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/sdk"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// ServeCommand is the hidden command by which the host starts itself as a bundled
// plugin, whose name follows.
const ServeCommand = "serve-plugin"

// Registry finds plugins. It is for one goroutine, though its entrants are for many.
type Registry struct {
	Bundled []sdk.Plugin
	// InProcess plays bundled plugins without RPC.
	InProcess bool
	// Unstored skips the hash of this executable, for games that are not stored.
	Unstored bool
	Limits   record.Limits
	Log      hclog.Logger
	// Cores is as in [launch.Config].
	Cores *launch.Cores

	self     []source
	programs map[string]*program // by folder and command, so that a sweep starts one
}

// program is a plugin, ready to start.
type program struct {
	bundled     *sdk.Plugin
	command     []string
	dir         string
	sources     []source // the file that the command names comes first
	description *protov1.Description
	// versioned means that its version identifies its play, and its files do not matter.
	versioned bool
	cores     *launch.Cores
}

// StartError reports a program that was found, but did not come up as a plugin.
type StartError struct{ error }

func (e *StartError) Unwrap() error { return e.error }

// Names lists the bundled plugins, and then those on PATH.
func (r *Registry) Names() []string {
	var names []string
	for _, p := range r.Bundled {
		names = append(names, p.Name)
	}
	for _, name := range onPath() {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// Resolve finds the spec's plugin and checks its parameters. A plugin that is not
// bundled is started once, to describe itself.
func (r *Registry) Resolve(ctx context.Context, written spec.Entrant) (*Entrant, error) {
	program, err := r.find(ctx, written)
	if err != nil {
		return nil, err
	}
	d := program.description
	params, err := fillParams(written, d)
	if err != nil {
		return nil, err
	}
	e := &Entrant{
		Info: record.Entrant{
			Name: written.Label(d.Name), Plugin: d.Name, Version: d.Version,
			Kind:    strings.ToLower(strings.TrimPrefix(d.Kind.String(), "KIND_")),
			Command: written.Command, Params: params,
		},
		SeedOffset: written.SeedOffset,
		program:    program, limits: r.Limits, inProcess: r.InProcess && program.bundled != nil,
	}
	e.log = r.Log.Named(e.Info.Name)
	var arguments []string
	if written.Command != nil {
		arguments = written.Command[1:]
	}
	e.Info.Fingerprint, err = e.fingerprint(arguments)
	return e, err
}

func (r *Registry) find(ctx context.Context, written spec.Entrant) (*program, error) {
	command, key := written.Command, "command"
	if command == nil {
		key = "plugin"
		if i := slices.IndexFunc(r.Bundled, func(p sdk.Plugin) bool { return p.Name == written.Plugin }); i >= 0 {
			return r.bundled(written, &r.Bundled[i])
		}
		command = []string{pathPrefix + written.Plugin}
		if _, err := exec.LookPath(command[0]); err != nil {
			if exists(written.Plugin) {
				return nil, written.Errorf(key, "unknown plugin %q; %s", written.Plugin, pathHint(written.Plugin))
			}
			if _, err := exec.LookPath(written.Plugin); err == nil {
				return nil, written.Errorf(key, `unknown plugin %q; to run that program, give it with its arguments, as in "%[1]s FILE"`, written.Plugin)
			}
			return nil, written.Errorf(key, "%w", suggest.Unknown("plugin", written.Plugin, r.Names()))
		}
	}
	id := fmt.Sprintf("%q %q %q", written.Dir, command, written.SHA256)
	if r.programs[id] == nil {
		p, err := r.external(ctx, written, command)
		if err != nil {
			return nil, written.Errorf(key, "plugin %s: %w", strings.Join(command, " "), err)
		}
		if r.programs == nil {
			r.programs = map[string]*program{}
		}
		r.programs[id] = p
	}
	return r.programs[id], nil
}

func (r *Registry) bundled(written spec.Entrant, plugin *sdk.Plugin) (*program, error) {
	session, err := plugin.InProcess(r.Log)
	if err != nil {
		return nil, err
	}
	p := &program{bundled: plugin, description: session.Describe(), versioned: isOwnProgram(), cores: r.Cores}
	if err := checkDescription(p.description); err != nil {
		return nil, fmt.Errorf("plugin %s: %w", plugin.Name, err)
	}
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	p.command = []string{path, ServeCommand, plugin.Name}
	if r.InProcess && (r.Unstored || p.versioned) && written.SHA256 == "" {
		return p, nil
	}
	if r.self == nil {
		self, err := readSource(path)
		if err != nil {
			return nil, err
		}
		r.self = []source{self}
	}
	p.sources = r.self
	if err := checkPin(written, p.sources[0]); err != nil {
		return nil, written.Errorf("sha256", "%w", err)
	}
	return p, nil
}

func (r *Registry) external(ctx context.Context, written spec.Entrant, words []string) (*program, error) {
	command, file, err := locate(words, written.Dir)
	if err != nil {
		return nil, err
	}
	executable, err := readSource(file)
	if err != nil {
		return nil, err
	}
	if err := checkPin(written, executable); err != nil {
		return nil, err
	}
	p := &program{command: command, dir: written.Dir, sources: []source{executable}, cores: r.Cores}
	process, err := p.start(ctx, r.Limits, r.Log.Named(written.Label(words[0])))
	if _, ofHost := errors.AsType[*launch.HostError](err); ofHost {
		return nil, err
	} else if err != nil {
		return nil, &StartError{err}
	}
	defer process.Close() // after the hashing: "go run" deletes its executable at exit
	p.description = process.Describe()
	if err := checkDescription(p.description); err != nil {
		return nil, &StartError{err}
	}
	others := slices.DeleteFunc(slices.Concat(words[1:], p.description.Files), func(path string) bool { return path == file })
	more, err := readSources(written.Dir, others)
	p.sources = append(p.sources, more...)
	return p, err
}

func checkPin(written spec.Entrant, executable source) error {
	if written.SHA256 != "" && !strings.EqualFold(written.SHA256, executable.sha256) {
		return fmt.Errorf("%s has the sha256 %s, not the pinned %s, so it was not run", executable.path, executable.sha256, written.SHA256)
	}
	return nil
}

func (p *program) start(ctx context.Context, limits record.Limits, log hclog.Logger) (*launch.Process, error) {
	for _, s := range p.sources {
		if err := s.unchanged(); err != nil {
			return nil, err
		}
	}
	return launch.Start(ctx, launch.Config{Command: p.command, Dir: p.dir, Limits: limits, Log: log, Cores: p.cores})
}
