package entrant

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
)

// A Pool keeps the processes of one plugin running, for games that bring their own parameters.
type Pool struct {
	entrant *Entrant
	// Ending ctx kills the processes.
	ctx    context.Context
	cancel context.CancelCauseFunc

	mu   sync.Mutex
	idle []*play.Runner
}

// NewPool returns a pool for the entrant's plugin. It returns nil if the plugin has no process
// to keep, needs a new one for each game, or may read only the parameters of its first frame.
func (e *Entrant) NewPool(ctx context.Context) *Pool {
	keepsProcess := e.Failure() == nil && !e.IsStdio() && !e.Info.InProcess && e.Limits().CPU == 0
	if !keepsProcess || !e.program.takesLaterParams() {
		return nil
	}
	p := &Pool{entrant: e}
	p.ctx, p.cancel = context.WithCancelCause(ctx)
	return p
}

// takesLaterParams reports whether games with different parameters can share a process. Every SDK
// allows that, but the first two releases do not say so.
func (p *program) takesLaterParams() bool {
	return p.description.LaterParams || p.config.Relayed || slices.ContainsFunc(p.files, p.isSDK)
}

// isSDK reports whether the plugin has listed the file, as both SDKs do, and the file is the
// Python SDK's session or an executable that holds the Go SDK's Serve.
func (p *program) isSDK(f file) bool {
	if !slices.Contains(p.description.Files, f.path) {
		return false
	}
	if len(p.description.Files) > 1 {
		return strings.HasSuffix(filepath.ToSlash(f.path), "/tournament_sdk/_session.py")
	}
	executable, err := os.ReadFile(f.path)
	return err == nil && bytes.Contains(executable, []byte("github.com/cyclebasis/tournament/sdk.Serve\x00"))
}

// Play is like [Entrant.Play], but every game must have Params. If ctx ends during the
// call, the pool is of no more use.
func (p *Pool) Play(ctx context.Context, next play.NextGame) error {
	stop := context.AfterFunc(ctx, func() { p.cancel(context.Cause(ctx)) })
	defer stop()
	runner := p.take()
	err := runner.Play(ctx, next)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, runner)
	return err
}

func (p *Pool) take() *play.Runner {
	p.mu.Lock()
	defer p.mu.Unlock()
	if last := len(p.idle) - 1; last >= 0 {
		runner := p.idle[last]
		p.idle = p.idle[:last]
		return runner
	}
	runner := p.entrant.newRunner()
	runner.KeepsProcess = true
	runner.Start = func(context.Context) (*launch.Process, error) { return p.entrant.Start(p.ctx) }
	return runner
}

// Close ends the processes, once every call of Play has returned. It does nothing on a nil pool.
func (p *Pool) Close() {
	if p == nil {
		return
	}
	for _, runner := range p.idle {
		runner.Close()
	}
	p.cancel(nil)
}
