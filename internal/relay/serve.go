package relay

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"os"
	"path/filepath"
	"runtime"

	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"

	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// Serve runs the relay of the ticket in a file, as a plugin process. It returns when its
// host is done with it or has died.
func Serve(ticketFile string) error {
	s := &server{}
	data, err := os.ReadFile(ticketFile)
	if err != nil {
		return err
	}
	err = errors.Join(json.Unmarshal(data, &s.ticket), proto.Unmarshal(s.ticket.Description, &s.description))
	if err != nil {
		return fmt.Errorf("%s: %w", ticketFile, err)
	}
	// The host reaches the caller directly, and calls Play only if it is told to use gRPC.
	s.description.PlainSocket = &protov1.PlainSocket{
		Network: "tcp", Address: fmt.Sprint("127.0.0.1:", s.ticket.Port), Greeting: []byte(s.ticket.Token),
	}
	dir := os.Getenv(plugin.EnvUnixSocketDir)
	if dir == "" {
		return errors.New("a relay is a plugin, which tournament starts itself")
	}
	listener, err := new(net.ListenConfig).Listen(context.Background(), "unix", filepath.Join(dir, "plugin"))
	if err != nil {
		return err
	}
	runtime.GOMAXPROCS(1) // spares each frame its hand-overs between threads
	service := grpc.NewServer(
		grpc.MaxRecvMsgSize(math.MaxInt32),
		grpc.StaticStreamWindowSize(wire.Window),
		grpc.StaticConnWindowSize(wire.Window),
	)
	protov1.RegisterPluginServer(service, s)
	fmt.Printf("%d|%d|unix|%s|grpc\n", plugin.CoreProtocolVersion, wire.Version, listener.Addr())
	go func() { _ = service.Serve(listener) }() // the host reports a plugin that does not answer
	_, err = io.Copy(io.Discard, os.Stdin)
	return err
}

type server struct {
	protov1.UnimplementedPluginServer
	ticket      Ticket
	description protov1.Description
}

func (s *server) Describe(context.Context, *protov1.DescribeRequest) (*protov1.Description, error) {
	return &s.description, nil
}

func (s *server) Play(stream protov1.Plugin_PlayServer) error {
	caller, err := new(net.Dialer).DialContext(stream.Context(), "tcp", s.description.PlainSocket.Address)
	if err != nil {
		return err
	}
	defer func() { _ = caller.Close() }()
	if _, err := io.WriteString(caller, s.ticket.Token); err != nil {
		return err
	}
	for replies := bufio.NewReader(caller); ; {
		questions, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			return nil
		}
		answers := &protov1.Answers{}
		if err == nil {
			err = Send(caller, questions)
		}
		if err == nil {
			err = Receive(replies, answers)
		}
		if err == nil {
			err = stream.Send(answers)
		}
		if err != nil {
			return fmt.Errorf("relaying to the program that holds the plugin: %w", err)
		}
	}
}
