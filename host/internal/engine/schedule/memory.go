package schedule

import (
	"fmt"

	"github.com/dustin/go-humanize"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
)

// The memory that a run takes, in bytes, with room for the garbage collector.
const (
	bytesPerGraph  = 100 // of the suite, for the plan
	bytesPerGame   = 250 // that is played or reused, for the standings
	bytesPerEdge   = 300 // of a game in play, for host and plugin
	bytesPerVertex = 100
)

// GameMemory returns the bytes that one game on a graph takes.
func GameMemory(vertices, edges int) int64 {
	return bytesPerEdge*int64(edges) + bytesPerVertex*int64(vertices)
}

// Fit returns how many of the workers can play a suite's largest graphs side by side in the
// given memory. It refuses a suite for which even one would run out. games is the number that
// this process is to count.
func Fit(s *suite.Suite, games, workers int, memory int64) (int, error) {
	var graphs, perWorker int64
	var largest string
	for _, set := range s.Sets {
		graphs += int64(set.Graphs)
		vertices, edges := set.Largest()
		if need := GameMemory(vertices, edges); need > perWorker {
			perWorker, largest = need, fmt.Sprintf("a game in set %q, on %s,", set.Name, display.Count(edges, "edge"))
		}
	}
	tooMuch := func(what string, need int64, advice string) error {
		return fmt.Errorf("%s: %s would take about %s of memory, and this process may use %s; %s",
			s.Source, what, humanize.Bytes(uint64(need)), humanize.Bytes(uint64(memory)), advice)
	}
	fixed := bytesPerGraph*graphs + bytesPerGame*int64(games)
	switch {
	case fixed > memory:
		what := display.Count(games, "game") + " on " + display.Count(int(graphs), "graph")
		return 0, tooMuch(what, fixed, "lower the counts, or split the suite")
	case fixed+perWorker > memory:
		return 0, tooMuch(largest, fixed+perWorker, "choose smaller graphs, or a machine with more")
	}
	return int(min(int64(workers), (memory-fixed)/max(perWorker, 1))), nil
}
