package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/authoring/conformance"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/install"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/record"
)

var errCheckFailed = errors.New("the plugin failed a check")

func (a *app) pluginCheckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check PLUGIN",
		Short: "Test whether a plugin is fit for a tournament",
		Long: `Test a plugin's handshake, its answers on awkward graphs, that the same seed gives
the same result, that games played at once do not affect each other, that one process
lasts for many games, that it takes a large frame, and that it exits at the end of its
standard input. A stdio solver gets the first of those tests, with a CPU budget of 1s.

PLUGIN may be a folder with a tournament-plugin.toml. A copy of it is then built and
confined, just as an organiser's run would do with its repository.

` + entrantHelp,
		Example: `  tournament plugin check ./mine
  tournament plugin check mine.py:candidates=1
  tournament plugin check https://example.com/lab/mine.git`,
		Args: needs("PLUGIN"), ValidArgsFunction: a.completePlugins,
	}
	limits := record.DefaultLimits()
	cmd.Flags().DurationVar(&limits.Time, "time-limit", 30*time.Second, "for one game, on at most 200 edges")
	confine := addConfineFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx, stop := interruptible(cmd.Context())
		defer stop()
		registry := a.registry(limits)
		registry.Confinement.Who = confine()
		if _, err := os.Stat(filepath.Join(args[0], install.ManifestFile)); err == nil {
			return a.checkFolder(ctx, registry, args[0])
		}
		e, err := resolveText(ctx, registry, args[0])
		if _, started := errors.AsType[*entrant.StartError](err); started {
			a.printFinding(args[0], conformance.Finding{Check: "handshake", Fault: err.Error()})
			return errCheckFailed
		} else if err != nil {
			return err
		}
		return a.check(ctx, e, args[0])
	}
	return cmd
}

func (a *app) checkFolder(ctx context.Context, registry *entrant.Registry, folder string) error {
	scratch, err := os.MkdirTemp("", "tournament-check")
	if err != nil {
		return err
	}
	defer func() { _ = install.Remove(scratch) }()
	e, err := registry.ResolveFolder(ctx, folder, filepath.Join(scratch, "entry"))
	if err != nil {
		return badInput(err)
	}
	own := spec.Entrant{Command: e.Info.Command, Dir: folder}
	return a.check(ctx, e, cmp.Or(own.Program(), folder+"@HEAD"))
}

// check prints each finding. plugin is the entrant as another command would take it.
func (a *app) check(ctx context.Context, e *entrant.Entrant, plugin string) error {
	failed := false
	err := conformance.Check(ctx, e, func(f conformance.Finding) {
		a.printFinding(plugin, f)
		failed = f.Fault != ""
	})
	if err == nil && failed {
		return errCheckFailed
	}
	return err
}

func (a *app) printFinding(plugin string, f conformance.Finding) {
	text := "ok    " + display.Line(f.Check)
	if f.Fault != "" {
		text = "FAIL  " + f.Check + "\n"
		if f.Sample != nil {
			text += fmt.Sprintf("On the graph %q: ", f.Sample.Name)
		}
		text += f.Fault
		if f.Fix != "" {
			text += "\nTo fix: " + f.Fix + "."
		}
		if path, err := saveSample(f.Sample); err == nil {
			text += "\nTo watch it: " + display.Shell("tournament", "solve", path, "--with", plugin,
				"--seed", strconv.Itoa(conformance.Seed), "--trace")
		}
	}
	_, _ = fmt.Fprintln(a.stdout, indent(display.Lines(text))) // the exit code tells too
}

// saveSample writes a graph to a temporary file, as node-link JSON, which keeps the
// order of vertices and edges.
func saveSample(sample *conformance.Sample) (path string, err error) {
	if sample == nil {
		return "", os.ErrNotExist
	}
	g := sample.Graph
	nodes, edges := []any{}, []any{}
	for v := range g.N {
		nodes = append(nodes, map[string]int{"id": v})
	}
	for i, e := range g.Edges {
		edge := map[string]any{"source": e.U, "target": e.V}
		if g.Weights != nil {
			edge["weight"] = g.Weights[i]
		}
		edges = append(edges, edge)
	}
	file, err := os.CreateTemp("", "tournament-"+sample.Name+"-*.json")
	if err != nil {
		return "", err
	}
	nodeLink := map[string]any{"directed": false, "multigraph": true, "nodes": nodes, "edges": edges}
	err = json.NewEncoder(file).Encode(nodeLink)
	return file.Name(), errors.Join(err, file.Close())
}
