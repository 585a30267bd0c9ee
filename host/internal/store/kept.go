package store

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/graph"
)

// This file keeps what a run needs besides its games: graphs that came from files, and build
// logs. Every shard would write the same content, so any of them may.

// graphsDir holds a file for each set whose graphs came from files, named by the set's digest.
const graphsDir = "graphs"

type storedGraph struct {
	Vertices int                 `json:"vertices"`
	Edges    [][2]graph.VertexID `json:"edges"`
	Weights  []float64           `json:"weights,omitempty"`
}

func graphsFile(set record.Set) string { return filepath.Join(graphsDir, safeName(set.Digest)+".json") }

// KeepGraphs stores the graphs of a set, unless the folder has them.
func (s *Store) KeepGraphs(set record.Set, graphOf func(i int) *graph.Graph) error {
	if _, err := os.Stat(filepath.Join(s.dir, graphsFile(set))); err == nil {
		return nil
	}
	stored := make([]storedGraph, set.Graphs)
	for i := range stored {
		g := graphOf(i)
		stored[i] = storedGraph{Vertices: g.N, Weights: g.Weights}
		for _, e := range g.Edges {
			stored[i].Edges = append(stored[i].Edges, [2]graph.VertexID{e.U, e.V})
		}
	}
	text, err := json.Marshal(stored)
	if err != nil {
		return err
	}
	return s.keep(graphsFile(set), text)
}

// KeepBuildLog stores the log of an entry that could not be built or started, and returns its path.
func (s *Store) KeepBuildLog(e record.Entrant, log []byte) (string, error) {
	name := filepath.Join(LogDir, safeName(e.Name)+"."+e.Fingerprint+".build.log")
	return filepath.Join(s.dir, name), s.keep(name, log)
}

// keep writes a file whole or not at all, even if another shard writes it at the same time.
func (s *Store) keep(name string, content []byte) error {
	path := filepath.Join(s.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), dirMode); err != nil {
		return err
	}
	draft := filepath.Join(s.dir, scratchDir, rand.Text()+".draft")
	return replaceThrough(draft, path, writeAll(content))
}

// Graphs returns the kept graphs of a set. It does not check them against the set's digest.
func (r *Run) Graphs(set record.Set) ([]*graph.Graph, error) {
	for _, w := range r.writers {
		path := filepath.Join(w.dir, graphsFile(set))
		text, err := readWhole(path)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		var graphs []*graph.Graph
		if err == nil {
			graphs, err = decodeGraphs(text)
		}
		if err != nil {
			return nil, fmt.Errorf("%s is damaged: %w", path, err)
		}
		return graphs, nil
	}
	return nil, fmt.Errorf("its graphs are missing, which belong in %s", graphsFile(set))
}

func decodeGraphs(text []byte) (graphs []*graph.Graph, err error) {
	var stored []storedGraph
	if err := json.Unmarshal(text, &stored); err != nil {
		return nil, err
	}
	for i, s := range stored {
		if !s.isGraph() {
			return nil, fmt.Errorf("graph %d has a vertex out of range, or not one weight for each edge", i)
		}
		g := &graph.Graph{N: s.Vertices, Weights: s.Weights}
		for _, ends := range s.Edges {
			g.Edges = append(g.Edges, graph.Edge{U: ends[0], V: ends[1]})
		}
		graphs = append(graphs, g)
	}
	return graphs, nil
}

func (s storedGraph) isGraph() bool {
	isOutside := func(ends [2]graph.VertexID) bool {
		return min(ends[0], ends[1]) < 0 || int(max(ends[0], ends[1])) >= s.Vertices
	}
	hasWeights := s.Weights == nil || len(s.Weights) == len(s.Edges)
	return 0 <= s.Vertices && s.Vertices <= graph.MaxVertices && hasWeights && !slices.ContainsFunc(s.Edges, isOutside)
}
