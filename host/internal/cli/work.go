package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/engine/bounds"
	"github.com/cyclebasis/tournament/host/internal/engine/solve"
)

// workFlags say how much work solve and verify may spend on one graph.
type workFlags struct {
	bound     *choiceFlag
	timeLimit time.Duration
}

func addWorkFlags(cmd *cobra.Command) *workFlags {
	f := &workFlags{bound: choice("effort", "auto", "auto", "cheap", "length", "full").register(cmd, cmd.Flags(), "bound",
		"how hard to look for a lower bound")}
	cmd.Flags().DurationVar(&f.timeLimit, "time-limit", 0,
		"stop after this `time`, such as 30s, and print the best so far; 0 for no limit")
	return f
}

func (f *workFlags) effort() bounds.Effort {
	if effort, named := bounds.ParseEffort(f.bound.value); named {
		return effort
	}
	return solve.Auto
}

// limit returns a context that ends at the time limit.
func (f *workFlags) limit(parent context.Context) (context.Context, context.CancelFunc, error) {
	switch {
	case f.timeLimit < 0:
		return nil, nil, badInput(errors.New("--time-limit cannot be negative"))
	case f.timeLimit == 0:
		return parent, func() {}, nil
	}
	cause := fmt.Errorf("stopped at the time limit of %v", f.timeLimit)
	ctx, cancel := context.WithTimeoutCause(parent, f.timeLimit, cause)
	return ctx, cancel, nil
}

// interruption returns the error with which to exit after printing a result that was
// cut short. To stop at the time limit is what the user asked for, so that is none.
func interruption(cutShort error) error {
	if errors.Is(cutShort, errInterrupted) {
		return cutShort
	}
	return nil
}

// session returns one that keeps the status line current until end is called.
func (a *app) session() (session *solve.Session, end func()) {
	session = solve.NewSession(func(p solve.Progress) {
		text := p.Stage
		if p.Best > 0 {
			text += fmt.Sprintf("; best μ %d", p.Best)
		}
		if p.Bound > 0 {
			text += fmt.Sprintf("; bound %d", p.Bound)
		}
		a.stderr.status("%s", text)
	}, func(note string) { a.stderr.notes(note) })
	return session, func() {
		session.Close()
		a.stderr.endProgress()
	}
}

// showReading starts the status line, unless standard input is among the paths. The
// user or another command may then be writing to the same terminal.
func (a *app) showReading(paths ...string) {
	if !slices.Contains(paths, "-") {
		a.stderr.status("reading %s", paths[len(paths)-1])
	}
}
