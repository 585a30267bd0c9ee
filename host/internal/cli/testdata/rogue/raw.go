package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/hashicorp/go-hclog"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"

	"github.com/cyclebasis/tournament/internal/region"
	"github.com/cyclebasis/tournament/internal/wire"
	"github.com/cyclebasis/tournament/sdk"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// serveRaw speaks the protocol without go-plugin, and so can spoil its frames.
func serveRaw(plugin sdk.Plugin) {
	session, err := plugin.InProcess(hclog.NewNullLogger())
	check(err)
	path := filepath.Join(os.Getenv("PLUGIN_UNIX_SOCKET_DIR"), "socket")
	listener, err := new(net.ListenConfig).Listen(context.Background(), "unix", path)
	check(err)
	server := grpc.NewServer()
	r := &raw{session: session}
	if shared, err := region.Open(os.Getenv(region.EnvKey)); err == nil {
		session.Describe().SharedMemory = true
		go r.serveRegion(shared)
	}
	protov1.RegisterPluginServer(server, r)
	go func() { _ = server.Serve(listener) }()
	fmt.Printf("1|1|unix|%s|grpc\n", path)
	_, _ = io.Copy(io.Discard, os.Stdin)
}

type raw struct {
	protov1.UnimplementedPluginServer
	session wire.Session
	params  map[string]*protov1.Value
	// chosen is the number of the game with the fault, while it is in play.
	chosen *int32
}

func (r *raw) Describe(context.Context, *protov1.DescribeRequest) (*protov1.Description, error) {
	return r.session.Describe(), nil
}

func (r *raw) Play(stream protov1.Plugin_PlayServer) error {
	for {
		questions, err := stream.Recv()
		if err != nil {
			return err
		}
		if err := stream.Send(r.answer(questions)); err != nil {
			return err
		}
	}
}

func (r *raw) serveRegion(shared *region.Region) {
	for {
		var questions protov1.Questions
		message, err := shared.Receive(context.Background(), nil, 1<<30)
		check(err)
		check(wire.ReadQuestions(message, &questions))
		answers := r.answer(&questions)
		message, err = wire.AppendAnswers(nil, answers)
		check(err)
		check(shared.Send(context.Background(), append(message, answers.ProtoReflect().GetUnknown()...)))
	}
}

func (r *raw) answer(questions *protov1.Questions) *protov1.Answers {
	if r.params == nil {
		r.params = questions.Params
	}
	answers, err := r.session.Exchange(questions)
	check(err)
	answers = proto.CloneOf(answers)
	fault := r.params["fault"].GetTextValue()
	if r.chosen != nil && slices.Contains(questions.Ended, *r.chosen) {
		r.chosen = nil
	}
	for _, start := range questions.Starts {
		if int64(start.Vertices) == r.params["vertices"].GetIntValue() {
			r.chosen = &start.Game
			spoil(answers, fault)
		}
	}
	if fault == "dawdle" && r.isAsked(questions.Words) { // The game's 40 or so answers take over 4 seconds.
		time.Sleep(150 * time.Millisecond)
	}
	return answers
}

func (r *raw) isAsked(words []int32) bool {
	for r.chosen != nil && len(words) > 0 {
		question, rest, err := wire.Next(words)
		check(err)
		if question.Game == *r.chosen {
			return true
		}
		words = rest
	}
	return false
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func spoil(answers *protov1.Answers, fault string) {
	switch fault {
	case "truncated":
		answers.Words = answers.Words[:len(answers.Words)-1]
	case "garbage":
		answers.ProtoReflect().SetUnknown([]byte{0xFF, 0xFF, 0xFF})
	case "burn":
		burn(300 * time.Millisecond)
		for words := answers.Words; len(words) > 0; answers.Nanos = append(answers.Nanos, 0) {
			_, words, _ = wire.Next(words)
		}
	case "huge":
		answers.Words = make([]int32, 17<<20)
	}
}
