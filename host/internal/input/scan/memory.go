package scan

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/dustin/go-humanize"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/machine"
)

// The memory that reading takes, in bytes, with room for the garbage collector. Lower values
// admit larger files, at the risk of running out. BenchmarkMillionEdges shows what is allocated.
const (
	bytesPerTextByte = 4 // Decoding copies the text.
	bytesPerEdge     = 100
	bytesPerVertex   = 150
	bytesPerKeptItem = 24  // an edge or a vertex of a graph that is finished
	bytesPerListItem = 200 // of one list that is held whole
	// alwaysFits is a need so small that the machine is not asked.
	alwaysFits = 16 << 20
)

// ErrMemory is wrapped by the error for a file that would not fit in memory.
var ErrMemory = errors.New("it is too large for the memory")

// Memory refuses what would not fit in the memory that this process may use. The zero value is
// ready for use.
type Memory struct {
	// Available is in bytes. If it is 0, the machine is asked when a need is first large.
	Available int64
}

// CheckText refuses a file of so many bytes.
func (m *Memory) CheckText(bytes int64) error {
	if m.Fits(bytesPerTextByte * bytes) {
		return nil
	}
	return m.Refuse(humanize.Bytes(uint64(bytes)) + " of data")
}

// CheckGraph refuses to read so many vertices, and edges or entries of a matrix.
func (m *Memory) CheckGraph(vertices, edges int) error {
	forVertices, forEdges := bytesPerVertex*int64(vertices), bytesPerEdge*int64(edges)
	switch {
	case m.Fits(forVertices + forEdges):
		return nil
	case forVertices > forEdges:
		return m.Refuse(humanize.Comma(int64(vertices)) + " vertices")
	}
	return m.Refuse(display.Count(edges, "edge"))
}

// CheckList refuses to hold a list of so many items.
func (m *Memory) CheckList(items int) error {
	if m.Fits(bytesPerListItem * int64(items)) {
		return nil
	}
	return m.Refuse("a list of " + display.Count(items, "item"))
}

// CheckKept refuses to keep graphs that have so many vertices and edges in all.
func (m *Memory) CheckKept(vertices, edges int) error {
	if m.Fits(bytesPerKeptItem * (int64(vertices) + int64(edges))) {
		return nil
	}
	return m.Refuse("graphs of " + display.Count(edges, "edge") + " in all")
}

// Fits reports whether so many bytes are available.
func (m *Memory) Fits(need int64) bool {
	if m.Available == 0 && need > alwaysFits {
		m.Available = max(machine.Memory(), 1)
	}
	return need <= cmp.Or(m.Available, alwaysFits)
}

// Refuse returns the error for an amount that does not fit, such as "1,000 edges".
func (m *Memory) Refuse(amount string) error {
	return fmt.Errorf("%w: reading %s would take more than the %s that this process may use; "+
		"choose a smaller file, or a machine with more", ErrMemory, amount, humanize.Bytes(uint64(m.Available)))
}
