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

	"github.com/cyclebasis/tournament/internal/region"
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
	level := hclog.LevelFromString(os.Getenv(wire.LogLevelKey))
	log := hclog.New(&hclog.LoggerOptions{Level: level, Output: os.Stderr, JSONFormat: true})
	newSession := func() *session { return &session{plugin: p, description: description, log: log, timed: true} }
	stdout, stderr := os.Stdout, os.Stderr
	// go-plugin sends prints through gRPC, which loses the last output before a crash.
	restoreOutput := sync.OnceFunc(func() { os.Stdout, os.Stderr = stdout, stderr })
	s := &server{description: description, newSession: newSession, ready: restoreOutput}
	description.StackOnQuit = printStackOnQuit(stderr)
	if shared, err := region.Open(os.Getenv(region.EnvKey)); err == nil {
		description.SharedMemory = true
		// The goroutine starts with the first Describe, so it sees the restored output.
		s.ready = sync.OnceFunc(func() {
			restoreOutput()
			go func() {
				_, _ = fmt.Fprintln(stderr, serveRegion(shared, newSession()))
				os.Exit(1)
			}()
		})
	}
	go s.serve()
	// The host holds the other end of standard input, until it is done or dead.
	_, _ = io.Copy(io.Discard, os.Stdin)
}

// serveRegion answers the frames in shared memory. It returns only if one is broken.
func serveRegion(shared *region.Region, games *session) (err error) {
	ctx := context.Background() // The process exits with its host.
	var message []byte
	var questions protov1.Questions
	for {
		var answers *protov1.Answers
		message, err = shared.Receive(ctx, message, math.MaxInt32)
		if err == nil {
			err = wire.ReadQuestions(message, &questions)
		}
		if err == nil {
			answers, err = games.Exchange(&questions)
		}
		if err == nil {
			message, err = wire.AppendAnswers(message[:0], answers)
		}
		if err == nil {
			err = shared.Send(ctx, message)
		}
		if err != nil {
			return fmt.Errorf("sdk: serving frames in shared memory: %w", err)
		}
	}
}

func (s *server) serve() {
	plugin.Serve(&plugin.ServeConfig{
		HandshakeConfig: wire.Handshake(),
		Plugins:         plugin.PluginSet{wire.PluginName: s},
		Logger:          hclog.New(&hclog.LoggerOptions{Level: hclog.Error, Output: os.Stderr}),
		GRPCServer:      newGRPCServer,
	})
	os.Exit(1) // It could not listen, and has said why.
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

	description *protov1.Description
	newSession  func() *session
	// ready is called when the host asks for the description, before any frame.
	ready func()
}

func (s *server) GRPCServer(_ *plugin.GRPCBroker, g *grpc.Server) error {
	protov1.RegisterPluginServer(g, s)
	return nil
}

func (s *server) GRPCClient(context.Context, *plugin.GRPCBroker, *grpc.ClientConn) (any, error) {
	return nil, errors.ErrUnsupported
}

func (s *server) Describe(context.Context, *protov1.DescribeRequest) (*protov1.Description, error) {
	s.ready()
	return s.description, nil
}

func (s *server) Play(stream protov1.Plugin_PlayServer) error {
	games := s.newSession()
	for {
		questions, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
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
