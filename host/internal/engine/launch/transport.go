package launch

import (
	"context"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/region"
	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// transport carries frames to a plugin and back.
type transport interface {
	// send and receive return a [*Fault] if the plugin's frame is at fault.
	send(context.Context, *protov1.Questions) error
	// receive returns the answers to the oldest frame that has none yet. They are valid
	// until the next call of either method.
	receive(context.Context) (*protov1.Answers, error)
}

// streamTransport is the gRPC stream that every plugin serves.
type streamTransport struct{ stream protov1.Plugin_PlayClient }

func (t streamTransport) send(_ context.Context, questions *protov1.Questions) error {
	_ = t.stream.Send(questions) // If it fails, Recv says why.
	return nil
}

func (t streamTransport) receive(context.Context) (*protov1.Answers, error) {
	answers, err := t.stream.Recv()
	switch message := status.Convert(err).Message(); status.Code(err) {
	case codes.ResourceExhausted:
		return nil, &Fault{record.Malformed, "its frame is too large: " + message}
	case codes.Internal:
		return nil, &Fault{record.Malformed, "its frame cannot be read: " + message}
	}
	return answers, err
}

// regionTransport is shared memory, for a plugin that offers it.
type regionTransport struct {
	region *region.Region
	limit  int // of a frame of answers, in bytes

	out, in []byte
	answers protov1.Answers
	// unanswered counts the frames that the plugin has. early is set if in holds a reply
	// that receive has yet to return.
	unanswered int
	early      bool
}

func (t *regionTransport) send(ctx context.Context, questions *protov1.Questions) (err error) {
	t.out, err = wire.AppendQuestions(t.out[:0], questions)
	if err != nil {
		return err
	}
	// If each side were sending pieces, each would wait for the other to take them.
	if len(t.out) > region.PieceSize && t.unanswered > 0 {
		if err := t.fetch(ctx); err != nil {
			return err
		}
		t.early = true
	}
	t.unanswered++
	return unreadable(ctx, t.region.Send(ctx, t.out))
}

func (t *regionTransport) receive(ctx context.Context) (*protov1.Answers, error) {
	if !t.early {
		if err := t.fetch(ctx); err != nil {
			return nil, err
		}
	}
	t.early = false
	return &t.answers, unreadable(ctx, wire.ReadAnswers(t.in, &t.answers))
}

func (t *regionTransport) fetch(ctx context.Context) (err error) {
	t.unanswered--
	t.in, err = t.region.Receive(ctx, t.in, t.limit)
	return unreadable(ctx, err)
}

func unreadable(ctx context.Context, err error) error {
	if err == nil || ctx.Err() != nil {
		return err
	}
	return &Fault{record.Malformed, "its frame cannot be read: " + err.Error()}
}
