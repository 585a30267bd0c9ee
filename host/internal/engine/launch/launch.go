// Package launch runs a plugin as a process, over go-plugin, and keeps it within
// its limits. It assumes the worst of the process: whatever that does, a call
// returns, the cause has a name, and nothing is left running.
package launch

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"github.com/hashicorp/go-plugin/runner"
	"google.golang.org/grpc"

	"github.com/cyclebasis/tournament/host/internal/record"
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
}

// The largest frames that the host accepts. A strategy's answers are a few words
// each; a solver's hold a whole basis.
const (
	maxStrategyFrame = 64 << 20
	maxSolverFrame   = 1 << 30
)

// Start runs a plugin and opens its stream. The process is killed when ctx ends.
func Start(ctx context.Context, config Config) (*Process, error) {
	p := &Process{limits: config.Limits, child: newChild(config)}
	p.client = plugin.NewClient(&plugin.ClientConfig{
		HandshakeConfig:  wire.Handshake(),
		Plugins:          plugin.PluginSet{wire.PluginName: connector{}},
		AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC},
		RunnerFunc: func(_ hclog.Logger, cmd *exec.Cmd, socketDir string) (runner.Runner, error) {
			p.child.env, p.socketDir = cmd.Env, socketDir
			return p.child, nil
		},
		UnixSocketConfig: &plugin.UnixSocketConfig{TempDir: socketParent()},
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
	p.ctx, p.cancel = context.WithCancelCause(ctx)
	p.child.stop = p.cancel
	context.AfterFunc(p.ctx, p.child.kill)

	late := time.AfterFunc(config.Limits.Start, func() {
		p.cancel(fmt.Errorf("it did not answer as a plugin within %v (a slow starter needs more for start under [limits])", config.Limits.Start))
	})
	err := p.connect()
	late.Stop()
	if err != nil {
		return nil, p.startFailure(err)
	}
	// The connection outlives the socket's name, which a killed host could not remove.
	_ = os.RemoveAll(p.socketDir)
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
	if p.description, err = service.Describe(p.ctx, &protov1.DescribeRequest{}); err != nil {
		return fmt.Errorf("it does not describe itself: %w", err)
	}
	limit := maxStrategyFrame
	if p.description.Kind == protov1.Description_KIND_SOLVER {
		limit = maxSolverFrame
	}
	p.stream, err = service.Play(p.ctx, grpc.MaxCallRecvMsgSize(limit))
	return err
}

// startFailure ends the process, and says why it did not come up.
func (p *Process) startFailure(err error) error {
	exited := p.child.exitsWithin(exitGrace)
	switch cause := context.Cause(p.ctx); {
	case cause != nil:
		err = cause
	case exited && p.child.cmd.ProcessState.Success():
		err = errors.New("it ended before it answered as a plugin; a plugin's main calls sdk.Serve, or serve() in Python")
	case exited:
		err = fmt.Errorf("it ended (%s) before it answered as a plugin", p.child.exit())
	}
	p.cancel(err)
	p.Close()
	return errors.New(err.Error() + p.child.output.ending())
}

// socketParent returns a folder whose path leaves room for a socket's: the limit
// is about 100 bytes, of which go-plugin takes 40.
func socketParent() string {
	dir := os.TempDir()
	info, err := os.Stat(dir)
	usable := err == nil && info.IsDir() && filepath.IsAbs(dir) && len(dir) <= 56 && !strings.ContainsAny(dir, "|\n")
	if !usable && filepath.IsAbs("/tmp") {
		return "/tmp"
	}
	return dir
}

// connector is the host's entry in go-plugin's plugin set.
type connector struct{ plugin.NetRPCUnsupportedPlugin }

func (connector) GRPCServer(*plugin.GRPCBroker, *grpc.Server) error { return errors.ErrUnsupported }

func (connector) GRPCClient(_ context.Context, _ *plugin.GRPCBroker, conn *grpc.ClientConn) (any, error) {
	return protov1.NewPluginClient(conn), nil
}
