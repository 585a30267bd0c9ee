package sdk

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"runtime"
	"sync"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/cyclebasis/tournament/internal/memory"
	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// Serve runs p as a plugin process, and returns when its host is done with it or
// has died. Make it the last call of main.
//
// The host starts one process for each worker, so Serve keeps to one core unless
// GOMAXPROCS is set in the environment.
func Serve(p Plugin) {
	description, err := p.describe()
	if err == nil && os.Getenv(wire.CookieKey) != wire.CookieValue {
		err = fmt.Errorf("%s is a plugin, which tournament starts itself. Try: tournament compare %s", p.Name, os.Args[0])
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	if executable, err := os.Executable(); err == nil {
		description.Files = []string{executable}
	}
	if os.Getenv("GOMAXPROCS") == "" {
		runtime.GOMAXPROCS(1) // also spares each frame its hand-overs between threads
	}
	go serve(p, description)
	// The host holds the other end of standard input, until it is done or dead.
	_, _ = io.Copy(io.Discard, os.Stdin)
}

func serve(p Plugin, description *protov1.Description) {
	stdout, stderr := os.Stdout, os.Stderr
	level := hclog.LevelFromString(os.Getenv(wire.LogLevelKey))
	plugin.Serve(&plugin.ServeConfig{
		HandshakeConfig: wire.Handshake(),
		Plugins: plugin.PluginSet{wire.PluginName: &server{
			plugin:      p,
			description: description,
			log:         hclog.New(&hclog.LoggerOptions{Level: level, Output: stderr, JSONFormat: true}),
			// go-plugin sends prints through gRPC, which loses the last words before a crash.
			restoreOutput: sync.OnceFunc(func() { os.Stdout, os.Stderr = stdout, stderr }),
			useHugePages:  sync.OnceFunc(memory.UseHugePages),
		}},
		Logger:     hclog.New(&hclog.LoggerOptions{Level: hclog.Error, Output: stderr}),
		GRPCServer: newGRPCServer,
	})
	os.Exit(1) // it could not listen, and has said why
}

func newGRPCServer(options []grpc.ServerOption) *grpc.Server {
	return grpc.NewServer(append(options,
		grpc.MaxRecvMsgSize(math.MaxInt32), // the default of 4 MB holds only half a million edges
		grpc.StaticStreamWindowSize(wire.Window),
		grpc.StaticConnWindowSize(wire.Window),
		grpc.ReadBufferSize(wire.BufferSize),
		grpc.WriteBufferSize(wire.BufferSize),
	)...)
}

// server is the Plugin service, and its entry in go-plugin's plugin set.
type server struct {
	plugin.NetRPCUnsupportedPlugin
	protov1.UnimplementedPluginServer

	plugin                      Plugin
	description                 *protov1.Description
	log                         hclog.Logger
	restoreOutput, useHugePages func()
}

func (s *server) GRPCServer(_ *plugin.GRPCBroker, g *grpc.Server) error {
	protov1.RegisterPluginServer(g, s)
	return nil
}

func (s *server) GRPCClient(context.Context, *plugin.GRPCBroker, *grpc.ClientConn) (any, error) {
	return nil, errors.ErrUnsupported
}

func (s *server) Describe(context.Context, *protov1.DescribeRequest) (*protov1.Description, error) {
	return s.description, nil
}

func (s *server) Play(stream protov1.Plugin_PlayServer) error {
	s.restoreOutput()
	games := &session{plugin: s.plugin, description: s.description, log: s.log, timed: true}
	for edges := 0; ; {
		questions, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		for _, start := range questions.Starts {
			if edges += len(start.Ends) / 2; edges >= memory.HugePageEdges {
				s.useHugePages()
			}
		}
		answers, err := games.Exchange(questions)
		if err != nil {
			return err
		}
		if err := stream.Send(answers); err != nil {
			return err
		}
	}
}
