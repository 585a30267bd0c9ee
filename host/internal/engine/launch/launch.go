// Package launch runs a plugin over go-plugin, or any program to its end, and keeps it within
// its limits. Whatever the process does, each call returns, an error names the cause,
// and nothing is left running.
package launch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"github.com/hashicorp/go-plugin/runner"
	"google.golang.org/grpc"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
	"github.com/cyclebasis/tournament/host/internal/engine/proctree"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/region"
	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// Config says how to run a plugin.
type Config struct {
	// Command is the executable's path and its arguments.
	Command []string
	// Dir is the working folder. Empty means the host's.
	Dir    string
	Limits record.Limits
	// Log receives the plugin's logs and prints.
	Log hclog.Logger
	// Cores is shared by all the plugins of a run. If it is nil, none spins.
	Cores *Cores

	// Policy, if set, confines the process.
	Policy *confine.Policy
	// Supervisor, if set, is kept from one process to the next.
	Supervisor *proctree.Supervisor
	// Env is added to the host's environment. A confined process gets Env alone.
	Env []string
	// Bundled means that the program is this one, which starts no other.
	Bundled bool
	// Relayed means that the plugin's code runs in the program that started the host, where
	// the system's count for the process cannot see it.
	Relayed bool
}

// command returns the way to start the program, with some more variables in its environment.
func (c Config) command(variables ...string) proctree.Command {
	env := c.Env
	if c.Policy == nil {
		env = append(os.Environ(), c.Env...)
	}
	env = slices.Concat(env, variables, []string{"PYTHONUNBUFFERED=1"})
	return proctree.Command{
		Args: c.Command, Dir: c.Dir, Env: env, Trusted: c.Bundled, Policy: c.Policy, Supervisor: c.Supervisor,
	}
}

// HostError reports that the host or its machine could not start a plugin. It is no fault
// of the plugin.
type HostError struct{ error }

func (e *HostError) Unwrap() error { return e.error }

// OfHost marks an error, if there is one, as the host's.
func OfHost(err error) error {
	if err == nil {
		return nil
	}
	return &HostError{err}
}

// The largest frames that the host accepts. A strategy's answers are a few words
// each; a solver's hold a whole basis.
const (
	maxStrategyFrame = 64 << 20
	maxSolverFrame   = 1 << 30
)

// transportKey names the variable that, set to "grpc", turns the other transports off.
const transportKey = "TOURNAMENT_TRANSPORT"

// Start runs a plugin and connects to it. The process is killed when ctx ends. The error is
// a [*Fault] if the program did not come up as a plugin, and a [*HostError] if that is not its fault.
func Start(ctx context.Context, config Config) (*Process, error) {
	parent, err := socketParent()
	if err != nil {
		return nil, &HostError{err}
	}
	p := &Process{limits: config.Limits, cores: cmp.Or(config.Cores, &Cores{})}
	p.ctx, p.cancel = context.WithCancelCause(ctx)
	p.child = newChild(p.ctx, p.cancel, config)
	p.cores.add(p)
	if os.Getenv(transportKey) != "grpc" {
		// Where no region can be had, the frames cross over gRPC.
		p.region, p.child.regionFile, err = region.Create()
		if err == nil {
			defer func() { _ = p.child.regionFile.Close() }()
		}
	}
	p.client = newClient(pluginsUseTCP, &plugin.ClientConfig{
		HandshakeConfig:  wire.Handshake(),
		Plugins:          plugin.PluginSet{wire.PluginName: connector{}},
		AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC},
		RunnerFunc: func(_ hclog.Logger, cmd *exec.Cmd, socketDir string) (runner.Runner, error) {
			cmd.Env = append(cmd.Env, p.client.token.setting())
			p.child.env, p.socketDir = cmd.Env, socketDir
			return p.child, nil
		},
		SkipHostEnv:      true,
		UnixSocketConfig: &plugin.UnixSocketConfig{TempDir: parent},
		MinPort:          10000, // go-plugin's defaults, for systems without Unix sockets
		MaxPort:          25000,
		StartTimeout:     2 * config.Limits.Start, // ours comes first
		Logger:           hclog.NewNullLogger(),   // it reports every exit as an error
		SyncStdout:       p.child.output.writer(),
		SyncStderr:       p.child.output.writer(),
		GRPCDialOptions: []grpc.DialOption{
			grpc.WithStaticStreamWindowSize(wire.Window),
			grpc.WithStaticConnWindowSize(wire.Window),
			grpc.WithReadBufferSize(wire.BufferSize),
			grpc.WithWriteBufferSize(wire.BufferSize),
		},
	})

	late := time.AfterFunc(config.Limits.Start, func() {
		p.cancel(fmt.Errorf("it did not answer as a plugin within %v "+
			"(a slow starter needs more for start under [limits])", config.Limits.Start))
	})
	err = p.connect()
	late.Stop()
	if err != nil {
		return nil, p.startFailure(err)
	}
	// The connection outlives the socket's name, which a killed host could not remove.
	_ = os.RemoveAll(p.socketDir)
	p.clock = newCPUClock(p.child.tree, config.Relayed)
	go p.watch()
	return p, nil
}

func (p *Process) connect() error {
	rpc, err := p.client.Client()
	if err != nil {
		return err
	}
	dispensed, err := rpc.Dispense(wire.PluginName)
	if err != nil {
		return err
	}
	service := dispensed.(protov1.PluginClient)
	p.description, err = service.Describe(p.ctx, &protov1.DescribeRequest{})
	if err != nil {
		return fmt.Errorf("it does not describe itself: %w", err)
	}
	limit := maxStrategyFrame
	if p.description.Kind == protov1.Description_KIND_SOLVER {
		limit = maxSolverFrame
	}
	if p.Region() != nil {
		p.transport = &regionTransport{region: p.region, limit: limit}
		return nil
	}
	if socket := p.description.PlainSocket; socket != nil && os.Getenv(transportKey) != "grpc" {
		return p.connectPlain(socket, limit)
	}
	stream, err := service.Play(p.ctx, grpc.MaxCallRecvMsgSize(limit))
	p.transport = streamTransport{stream}
	return err
}

// startFailure ends the process, and says why it did not come up.
func (p *Process) startFailure(err error) error {
	defer p.Close()
	if p.child.tree == nil {
		return cannotRun(err, p.child.config.Dir)
	}
	exited := p.child.exitsWithin(exitGrace)
	switch cause := context.Cause(p.ctx); {
	case cause != nil:
		err = cause
	case exited && p.child.tree.Exit().Success:
		err = errors.New("it ended before it answered as a plugin; a plugin's main calls sdk.Serve, or serve() in Python")
	case exited:
		err = fmt.Errorf("it ended (%s) before it answered as a plugin", p.child.exit())
	}
	p.cancel(err)
	return &Fault{record.Crash, err.Error() + p.LastOutput()}
}

// cannotRun explains why no process was made: either the file is no program, or the machine
// is out of something.
func cannotRun(err error, dir string) error {
	const badFormat = syscall.Errno(193) // Windows has this in place of ENOEXEC.
	if _, err := os.Stat(cmp.Or(dir, ".")); err != nil {
		return &HostError{fmt.Errorf("its working folder is gone: %w", err)}
	}
	failed, ok := errors.AsType[*fs.PathError](err)
	switch {
	case !ok || failed.Op != "fork/exec":
	case errors.Is(err, fs.ErrNotExist):
		return &Fault{record.Crash, fmt.Sprintf("it cannot be run: %v; if it is a script, check the interpreter "+
			"on its #! line, and that the line does not end in a carriage return", err)}
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.ENOEXEC), errors.Is(err, badFormat):
		return &Fault{record.Crash, fmt.Sprintf(
			"it cannot be run: %v; it must be a program for this machine, or a script with a #! line", err)}
	case !isShortage(err):
		return &Fault{record.Crash, fmt.Sprintf("it cannot be run: %v", err)}
	}
	return &HostError{fmt.Errorf("this machine cannot start a process for it: %w", err)}
}

// isShortage reports whether the machine has run out of processes, memory or open files.
func isShortage(err error) bool {
	shortages := []error{syscall.EAGAIN, syscall.ENOMEM, syscall.EMFILE, syscall.ENFILE}
	return slices.ContainsFunc(shortages, func(shortage error) bool { return errors.Is(err, shortage) })
}

// socketParent returns a writable folder whose path leaves room for a socket's: the limit
// is about 100 bytes, of which go-plugin takes 40.
func socketParent() (string, error) {
	const fallback = "/tmp"
	dir := os.TempDir()
	fits := filepath.IsAbs(dir) && len(dir) <= 56 && !strings.ContainsAny(dir, "|\n")
	if filepath.IsAbs(fallback) && (!fits || checkWritable(dir) != nil) {
		dir = fallback
	}
	if err := checkWritable(dir); err != nil {
		return "", fmt.Errorf("a plugin needs a temporary folder for its socket: %w; set TMPDIR to a writable one", err)
	}
	return dir, nil
}

func checkWritable(dir string) error {
	probe, err := os.MkdirTemp(dir, "tournament")
	if err != nil {
		return err
	}
	return os.Remove(probe)
}

// connector is the host's entry in go-plugin's plugin set.
type connector struct{ plugin.NetRPCUnsupportedPlugin }

func (connector) GRPCServer(*plugin.GRPCBroker, *grpc.Server) error { return errors.ErrUnsupported }

func (connector) GRPCClient(_ context.Context, _ *plugin.GRPCBroker, conn *grpc.ClientConn) (any, error) {
	return protov1.NewPluginClient(conn), nil
}
