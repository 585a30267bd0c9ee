package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/input/graphfile"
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
		format:  choice("format", "", graphfile.Formats()...).register(cmd, flags, "input-format", "the graph's format, if it is not to be detected"),
		repeats: choice("value", "", "merge", "keep").register(cmd, flags, "repeats", "what to do with repeated edges"),
		header:  choice("value", "", "yes", "no").register(cmd, flags, "header", "whether an edge list's first row is a header"),
	}
	flags.StringSliceVar(&f.columns, "columns", nil, "an edge list's two ends and optional weight, as a `list` of headings or numbers from 1")
	flags.IntVar(&f.index, "index", 0, "which graph of a file that has several, from 0")
	return f
}

// readGraph reads one graph from a file, or from standard input if path is "-".
func (a *app) readGraph(path string, f *graphFlags) (*graph.Graph, error) {
	file, err := graphfile.Read(path, graphfile.Options{
		Format: f.format.value, Repeats: f.repeats.value, Header: f.header.value, Columns: f.columns, Stdin: a.stdin,
	})
	if err != nil {
		return nil, badInput(err)
	}
	a.stderr.notes(file.Notes...)
	graphs := file.Graphs
	f.readAs = readAs{file.Format, file.Title}
	if len(graphs) > 1 && !f.cmd.Flags().Changed("index") || f.index < 0 || f.index >= len(graphs) {
		return nil, badInput(fmt.Errorf("%s holds the graphs 0 to %d; choose one with --index, or play them all in a suite", path, len(graphs)-1))
	}
	return graphs[f.index], nil
}
