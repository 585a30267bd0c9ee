package cli

import (
	"fmt"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/input/graphfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/host/internal/machine"
	"github.com/cyclebasis/tournament/internal/graph"
)

// graphFlags settle what a graph's file leaves open.
type graphFlags struct {
	cmd                     *cobra.Command
	format, repeats, header *choiceFlag
	index                   int
	columns                 []string
	// readAs is set once the graph has been read.
	readAs readAs
}

// readAs is the format of a graph's file: its value of --input-format, and its name in words.
type readAs struct{ format, title string }

func addGraphFlags(cmd *cobra.Command) *graphFlags {
	flags := cmd.Flags()
	f := &graphFlags{
		cmd:     cmd,
		format:  choice("format", "", graphfile.Formats()...),
		repeats: choice("value", "", "merge", "keep"),
		header:  choice("value", "", "yes", "no"),
	}
	f.format.register(cmd, flags, "input-format", "the graph's format, if it is not to be detected")
	f.repeats.register(cmd, flags, "repeats", "what to do with repeated edges")
	f.header.register(cmd, flags, "header", "whether a table's first row is a header")
	flags.StringSliceVar(&f.columns, "columns", nil,
		"an edge list's two ends and optional weight, as a `list` of headings or numbers from 1")
	flags.IntVar(&f.index, "index", 0, "which graph of a file that has several, from 0")
	return f
}

// readGraph reads one graph from a file, or from standard input if path is "-".
func (a *app) readGraph(path string, f *graphFlags) (*graph.Graph, error) {
	memory := machine.Memory() // Under ulimit, this falls as the file is read.
	file, err := graphfile.Read(path, graphfile.Options{
		Format: f.format.value, Repeats: f.repeats.value, Header: f.header.value, Columns: f.columns, Stdin: a.stdin,
	})
	if err != nil {
		return nil, badInput(err)
	}
	a.stderr.notes(file.Notes...)
	graphs := file.Graphs
	f.readAs = readAs{file.Format, file.Title}
	unchosen := len(graphs) > 1 && !f.cmd.Flags().Changed("index")
	if unchosen || f.index < 0 || f.index >= len(graphs) {
		return nil, badInput(fmt.Errorf("%s holds the graphs 0 to %d; choose one with --index, or play them all in a suite",
			scan.FileName(path), len(graphs)-1))
	}
	g := graphs[f.index]
	if need := schedule.GameMemory(g.N, len(g.Edges)); need > memory {
		return nil, badInput(fmt.Errorf("%s: work on its %s would take about %s of memory, and this process may use %s; "+
			"choose a smaller graph, or a machine with more", scan.FileName(path), display.Count(len(g.Edges), "edge"),
			humanize.Bytes(uint64(need)), humanize.Bytes(uint64(memory))))
	}
	return g, nil
}
