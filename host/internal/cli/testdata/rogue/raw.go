package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"

	"github.com/hashicorp/go-hclog"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"

	"github.com/cyclebasis/tournament/internal/wire"
	"github.com/cyclebasis/tournament/sdk"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// serveRaw speaks the protocol without go-plugin, and so can spoil its frames.
func serveRaw(plugin sdk.Plugin) {
	session, err := plugin.InProcess(hclog.NewNullLogger())
	if err != nil {
		panic(err)
	}
	path := filepath.Join(os.Getenv("PLUGIN_UNIX_SOCKET_DIR"), "socket")
	listener, err := new(net.ListenConfig).Listen(context.Background(), "unix", path)
	if err != nil {
		panic(err)
	}
	server := grpc.NewServer()
	protov1.RegisterPluginServer(server, raw{session: session})
	go func() { _ = server.Serve(listener) }()
	fmt.Printf("1|1|unix|%s|grpc\n", path)
	_, _ = io.Copy(io.Discard, os.Stdin)
}

type raw struct {
	protov1.UnimplementedPluginServer
	session wire.Session
}

func (r raw) Describe(context.Context, *protov1.DescribeRequest) (*protov1.Description, error) {
	return r.session.Describe(), nil
}

func (r raw) Play(stream protov1.Plugin_PlayServer) error {
	var params map[string]*protov1.Value
	for {
		questions, err := stream.Recv()
		if err != nil {
			return err
		}
		if params == nil {
			params = questions.Params
		}
		answers, err := r.session.Exchange(questions)
		if err != nil {
			return err
		}
		answers = proto.CloneOf(answers)
		guilty := func(s *protov1.Start) bool { return int64(s.Vertices) == params["vertices"].GetIntValue() }
		if slices.ContainsFunc(questions.Starts, guilty) {
			spoil(answers, params["fault"].GetTextValue())
		}
		if err := stream.Send(answers); err != nil {
			return err
		}
	}
}

func spoil(answers *protov1.Answers, fault string) {
	switch fault {
	case "truncated":
		answers.Words = answers.Words[:len(answers.Words)-1]
	case "garbage":
		answers.ProtoReflect().SetUnknown([]byte{0xFF, 0xFF, 0xFF})
	case "huge":
		answers.Words = make([]int32, 17<<20)
	}
}
