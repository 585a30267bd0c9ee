package stdio_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/engine/stdio"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
)

// sample is a square, a loop and two parallel edges.
func sample() *graph.Graph { return graphtest.Of(0, 1, 2, 3, 1, 2, 0, 3, 4, 4, 5, 6, 6, 5) }

func TestInput(t *testing.T) {
	if got, want := string(stdio.Input(graphtest.Of(0, 1, 2, 1))), "p cb 3 2\n1 2\n3 2\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRead(t *testing.T) {
	for output, want := range map[string]string{
		"c x\r\n\r\n 2 4\t1 3 \r\n5\n7 6": "[[0 2 1 3] [4] [5 6]] [3 4 5] <nil>",
		"5\n0":                            "line 2 of its output names edge 0, but the edges are numbered from 1 to 7",
		"8":                               "names edge 8",
		"1,2":                             `has "1,2", which is not the number of an edge`,
		"1 1":                             "it has edge 1 twice",
		"1 3 2":                           "it has 1 of its edges at vertex 1",
		"5 6 7":                           "several separate cycles",
	} {
		cycles, lines, err := stdio.Read(sample(), []byte(output))
		if got := fmt.Sprint(cycles, lines, err); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", output, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte("1 2 3 4\n5\n6 7\n"))
	f.Fuzz(func(t *testing.T, output []byte) {
		cycles, _, _ := stdio.Read(sample(), output)
		for _, cycle := range cycles {
			if _, err := referee.Check(sample(), graph.Basis{cycle}); !strings.HasPrefix(err.Error(), "it has 1 cycles") {
				t.Errorf("%v was read as a cycle: %v", cycle, err)
			}
		}
	})
}
