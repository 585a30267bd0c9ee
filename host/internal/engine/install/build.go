package install

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/cyclebasis/tournament"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/confine"
	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/locate"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// Limits on each step of a build. They leave room for a compiler on a large machine.
const (
	buildTime    = 20 * time.Minute
	buildMemory  = 8 << 30
	buildOutput  = 8 << 20
	buildTasks   = 4096
	buildScratch = 4 << 30
	buildDisk    = 8 << 30
)

// runSteps reads the entry's manifest and carries it out.
func (b *Builder) runSteps(ctx context.Context, e *Entry, log io.Writer) (err error) {
	e.Manifest, err = readManifest(e.Dir())
	if err != nil {
		return err
	}
	if e.Manifest.Requirements == "" && len(e.Manifest.Build) == 0 {
		return nil
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	go limitDisk(ctx, e.Work, stop)
	s := &steps{ctx: ctx, entry: e, log: log, config: b.config(ctx, e)}
	if e.Manifest.Requirements != "" {
		if err := s.makeEnvironment(); err != nil {
			return err
		}
	}
	if len(e.Manifest.Build) > 0 {
		if err := s.runBuildCommand(); err != nil {
			return err
		}
	}
	return e.Manifest.check(e.Dir()) // The build may have made a link that leads out.
}

// config returns all that the steps of a build share.
func (b *Builder) config(ctx context.Context, e *Entry) launch.Config {
	config := launch.Config{
		Dir: e.Dir(), Log: b.Log.Named(e.Manifest.Name),
		Limits: record.Limits{Time: buildTime, Memory: buildMemory, Output: buildOutput},
	}
	if b.Confined != record.Unconfined {
		config.Policy = &confine.Policy{
			View: confine.NewView(b.Private...), Writable: e.Work, Network: true,
			ScratchBytes: buildScratch, Tasks: buildTasks, Means: b.Means,
		}
		config.Env = addTools(ctx, &config.Policy.View)
	}
	// The cache may lie inside the user's Go workspace or repository, and the entry is part of neither.
	config.Env = append(config.Env, "GOWORK=off", "GIT_CEILING_DIRECTORIES="+e.Work)
	return config
}

// limitDisk stops a build whose folder grows too large.
func limitDisk(ctx context.Context, dir string, stop func(error)) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
		}
		if _, size := listFiles(dir); size > buildDisk {
			stop(fmt.Errorf("it wrote more than %s", humanize.IBytes(buildDisk)))
		}
	}
}

// steps runs the commands of one build.
type steps struct {
	ctx    context.Context
	entry  *Entry
	config launch.Config
	log    io.Writer
}

func (s *steps) run(command ...string) error {
	_, _ = fmt.Fprintln(s.log, "$", display.Shell(command...)) // The log is in memory.
	s.config.Command = command
	result, err := launch.Run(s.ctx, s.config, launch.Streams{Transcript: s.log})
	if err == nil && !result.Success {
		err = fmt.Errorf("%s ended with %s", filepath.Base(command[0]), result.Text)
	}
	if err != nil {
		return fmt.Errorf("%w%s", err, result.LastOutput)
	}
	return nil
}

// makeEnvironment gives the entry a virtual environment with its requirements.
func (s *steps) makeEnvironment() error {
	e := s.entry
	python, err := locate.AskPython(s.ctx)
	if err != nil {
		return err
	}
	e.Python = &python
	s.config.Env = append(s.config.Env, e.Environment(s.config.Env)...)
	sdk, err := fs.Sub(tournament.SDKSource(), "sdk/python/src")
	if err == nil {
		err = os.CopyFS(e.sdk(), sdk)
	}
	if err != nil {
		return launch.OfHost(err)
	}
	requirements := filepath.Join(e.Dir(), e.Manifest.Requirements)
	for _, command := range [][]string{
		{python.Executable, "-I", "-m", "venv", filepath.Join(e.Work, "venv")},
		{e.Interpreter(), "-I", "-m", "pip", "install", "--no-input", "-r", requirements},
		// Under a CPU budget each game starts Python anew, and it cannot store compiled modules then.
		{e.Interpreter(), "-I", "-c", "import compileall, sys; [compileall.compile_dir(d, quiet=2) for d in sys.argv[1:]]",
			e.sdk(), e.Dir()},
	} {
		if err := s.run(command...); err != nil {
			return err
		}
	}
	return nil
}

func (s *steps) runBuildCommand() error {
	command, err := s.entry.Locate(s.entry.Manifest.Build)
	if err != nil {
		return err
	}
	if policy := s.config.Policy; policy != nil {
		if _, err := command.Show(s.ctx, &policy.View); err != nil {
			return err
		}
	}
	return s.run(command.Args...)
}
