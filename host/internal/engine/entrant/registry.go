package entrant

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/engine/install"
	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/locate"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/input/suggest"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/relay"
	"github.com/cyclebasis/tournament/sdk"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// ServeCommand is the hidden command by which the host starts itself as a bundled
// plugin, whose name follows.
const ServeCommand = "serve-plugin"

// Registry finds plugins. It is for one goroutine, though its entrants are for many.
type Registry struct {
	Bundled []sdk.Plugin
	// InProcess plays bundled plugins without RPC, unless they are confined or have a CPU budget.
	InProcess bool
	// Unstored skips the hash of this executable, for games that are not stored.
	Unstored    bool
	Limits      record.Limits
	Confinement Confinement
	Log         hclog.Logger
	// Note, if set, tells the user of slow work and of missing protections.
	Note func(string)
	// Cores is as in [launch.Config].
	Cores *launch.Cores

	self     []file
	programs map[string]*program // by all that makes one, so that a sweep starts one
}

func (r *Registry) note(text string) {
	if r.Note != nil {
		r.Note(text)
	}
}

// Names lists the bundled plugins, then the installed ones, and then those on PATH.
func (r *Registry) Names() []string {
	var names []string
	for _, p := range r.Bundled {
		names = append(names, p.Name)
	}
	for _, name := range slices.Concat(install.List(), locate.Plugins()) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// Resolve finds the spec's plugin and checks its parameters. A plugin that is not
// bundled is started once, to describe itself.
func (r *Registry) Resolve(ctx context.Context, written spec.Entrant) (*Entrant, error) {
	p, err := r.find(ctx, written)
	if err != nil {
		return nil, err
	}
	return r.newEntrant(written, p)
}

func (r *Registry) newEntrant(written spec.Entrant, p *program) (_ *Entrant, err error) {
	d := p.description
	info := record.Entrant{
		Name: written.Label(d.Name), Plugin: d.Name, Version: d.Version, Kind: kindOf(d), Command: written.Command,
		SeedOffset: written.SeedOffset, InProcess: r.playsInProcess(p), Confined: p.confined,
	}
	if p.confined != record.Unconfined {
		info.Enforced = r.Confinement.means.Enforced()
	}
	if p.entry != nil {
		manifest := p.entry.Manifest
		info.Source, info.Commit, info.Authors, info.Command = p.source, p.entry.Commit, manifest.Authors, manifest.Command
	}
	if p.failure == nil {
		info.Params, err = fillParams(written, d)
		if err != nil {
			return nil, err
		}
	}
	e := &Entrant{Info: info, program: p, log: r.Log.Named(info.Name)}
	var arguments []string
	if written.Command != nil {
		arguments = written.Command[1:]
	}
	e.Info.Fingerprint, err = e.fingerprint(arguments)
	return e, err
}

func kindOf(d *protov1.Description) string {
	switch d.Kind {
	case protov1.Description_KIND_STRATEGY:
		return record.Strategy
	case protov1.Description_KIND_SOLVER:
		return record.Solver
	}
	return ""
}

// playsInProcess is false wherever a promise needs a process of the plugin's own.
func (r *Registry) playsInProcess(p *program) bool {
	return r.InProcess && p.bundled != nil && p.confined == record.Unconfined && r.Limits.CPU == 0
}

func (r *Registry) find(ctx context.Context, written spec.Entrant) (*program, error) {
	key := "command"
	switch {
	case written.Source != nil:
		key = "source"
	case written.Command == nil:
		key = "plugin"
		if i := slices.IndexFunc(r.Bundled, func(p sdk.Plugin) bool { return p.Name == written.Plugin }); i >= 0 {
			return r.bundled(ctx, written, &r.Bundled[i])
		}
		if err := r.lookUp(&written); err != nil {
			return nil, written.Errorf(key, "%w", err)
		}
	}
	id := fmt.Sprintf("%q %q %q %q %q %#v",
		written.Dir, written.Command, written.SHA256, written.Protocol, written.Files, written.Source)
	if r.programs[id] != nil {
		return r.programs[id], nil
	}
	p, err := r.load(ctx, written)
	if err != nil {
		return nil, written.Errorf(key, "%w", err)
	}
	if r.programs == nil {
		r.programs = map[string]*program{}
	}
	r.programs[id] = p
	return p, nil
}

// lookUp gives a plugin that is named, and is not bundled, its source or its command.
func (r *Registry) lookUp(written *spec.Entrant) (err error) {
	name := written.Plugin
	written.Source, err = install.Lookup(name)
	if written.Source != nil || err != nil {
		return err
	}
	if _, err := exec.LookPath(locate.PluginPrefix + name); err == nil {
		written.Command = []string{locate.PluginPrefix + name}
		return nil
	}
	if _, err := os.Stat(name); err == nil {
		return fmt.Errorf("unknown plugin %q; %s", name, locate.PathHint(name))
	}
	if _, err := exec.LookPath(name); err == nil {
		return fmt.Errorf(`unknown plugin %q; to run that program, give it with its arguments, as in "%[1]s FILE"`, name)
	}
	return suggest.Unknown("plugin", name, r.Names())
}

func (r *Registry) load(ctx context.Context, written spec.Entrant) (p *program, err error) {
	name := strings.Join(written.Command, " ")
	switch {
	case written.Source == nil:
		p, err = r.external(ctx, written)
	case written.SHA256 != "":
		return nil, fmt.Errorf("%v is pinned by its commit, and takes no sha256", written.Source)
	default:
		name = written.Source.String()
		p, err = r.fromSource(ctx, *written.Source)
	}
	if err != nil {
		return nil, fmt.Errorf("plugin %s: %w", name, err)
	}
	return p, nil
}

func (r *Registry) newProgram(fromRepository bool) (*program, error) {
	confined, err := r.Confinement.degree(fromRepository, r.note)
	return &program{config: launch.Config{Limits: r.Limits, Cores: r.Cores}, confined: confined}, err
}

func (r *Registry) bundled(ctx context.Context, written spec.Entrant, plugin *sdk.Plugin) (*program, error) {
	p, err := r.newProgram(false)
	if err != nil {
		return nil, written.Errorf("plugin", "plugin %s: %w", plugin.Name, err)
	}
	session, err := plugin.InProcess(r.Log)
	if err != nil {
		return nil, err
	}
	p.bundled, p.description, p.versioned = plugin, session.Describe(), isOwnProgram()
	if err := checkDescription(p.description); err != nil {
		return nil, fmt.Errorf("plugin %s: %w", plugin.Name, err)
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	// Another program's bundled plugins may start processes.
	p.config.Command, p.config.Bundled = []string{self, ServeCommand, plugin.Name}, p.versioned
	if p.confined != record.Unconfined {
		if err := r.Confinement.apply(ctx, p, locate.Command{Args: p.config.Command, File: self}); err != nil {
			return nil, err
		}
		p.config.Policy.View.Add(self)
	}
	needsNoHash := r.playsInProcess(p) && (r.Unstored || p.versioned) && written.SHA256 == ""
	if needsNoHash {
		return p, nil
	}
	return p, r.addSelf(p, written, self)
}

// addSelf gives a bundled plugin the hash of this executable.
func (r *Registry) addSelf(p *program, written spec.Entrant, path string) error {
	if r.self == nil {
		self, err := hashFile(path)
		if err != nil {
			return err
		}
		r.self = []file{self}
	}
	p.files = r.self
	if err := checkPin(written, p.files[0]); err != nil {
		return written.Errorf("sha256", "%w", err)
	}
	return nil
}

func (r *Registry) external(ctx context.Context, written spec.Entrant) (*program, error) {
	command, err := locate.Find(written.Command, written.Dir)
	if err != nil {
		return nil, err
	}
	executable, err := hashFile(command.File)
	if err == nil {
		err = checkPin(written, executable)
	}
	if err != nil {
		return nil, err
	}
	p, err := r.newProgram(false)
	if err != nil {
		return nil, err
	}
	arguments := written.Command[1:]
	protocol := cmp.Or(written.Protocol, install.ProtocolOf(written.Program()))
	p.files, p.stdio = []file{executable}, protocol == spec.Stdio
	p.config.Command, p.config.Dir = command.Args, written.Dir
	p.config.Relayed = len(arguments) > 0 && arguments[0] == relay.Command
	if p.confined != record.Unconfined {
		if p.config.Relayed {
			return nil, errors.New("its code runs in the calling program, so it cannot be confined; save it as a script")
		}
		if err := r.Confinement.apply(ctx, p, command); err != nil {
			return nil, err
		}
		r.Confinement.showOwnFiles(&p.config.Policy.View, written)
	}
	return p, p.describe(ctx, fileName(written, command), slices.Concat(arguments, written.Files), r.Log)
}

// fileName returns the name of an entrant's program, without its extension.
func fileName(written spec.Entrant, command locate.Command) string {
	name := filepath.Base(cmp.Or(written.Program(), command.File))
	return strings.TrimSuffix(name, filepath.Ext(name))
}
