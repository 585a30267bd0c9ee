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
	// exchange returns answers that are valid until the next call. The error is a
	// [*Fault] if the plugin's frame is at fault.
	exchange(context.Context, *protov1.Questions) (*protov1.Answers, error)
}

// streamTransport is the gRPC stream that every plugin serves.
type streamTransport struct{ stream protov1.Plugin_PlayClient }

func (t streamTransport) exchange(_ context.Context, questions *protov1.Questions) (*protov1.Answers, error) {
	_ = t.stream.Send(questions) // If it fails, Recv says why.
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
	cores  *Cores
	limit  int // of a frame of answers, in bytes

	message []byte
	answers protov1.Answers
}

func (t *regionTransport) exchange(ctx context.Context, questions *protov1.Questions) (_ *protov1.Answers, err error) {
	if t.message, err = wire.AppendQuestions(t.message[:0], questions); err != nil {
		return nil, err
	}
	t.region.AllowSpin(t.cores.spare())
	if err = t.region.Send(ctx, t.message); err == nil {
		t.message, err = t.region.Receive(ctx, t.message, t.limit)
	}
	if err == nil {
		err = wire.ReadAnswers(t.message, &t.answers)
	}
	if err != nil && ctx.Err() == nil {
		return nil, &Fault{record.Malformed, "its frame cannot be read: " + err.Error()}
	}
	return &t.answers, err
}
