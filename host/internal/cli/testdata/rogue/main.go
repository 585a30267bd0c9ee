// Command rogue is a plugin that plays as v3, but misbehaves on graphs of one size.
//
// Its argument is "strategy", "solver", "slow-solver", "chatty", "deaf" or "raw", and its parameters say what it does
// wrong, and on how many vertices.
package main

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"time"

	"github.com/cyclebasis/tournament/plugins/minbasis"
	v3 "github.com/cyclebasis/tournament/plugins/v3"
	"github.com/cyclebasis/tournament/sdk"
)

func main() {
	plugin := sdk.Plugin{
		Name: "rogue", Version: "1",
		Params: []sdk.Param{{Name: "fault", Default: "none"}, {Name: "vertices", Default: 0}},
	}
	shared := &process{rand: rand.New(rand.NewPCG(1, 2))}
	plugin.NewStrategy = func(g *sdk.Game) sdk.Strategy {
		shared.startGame(faultOf(g))
		return &strategy{Strategy: v3.Plugin().NewStrategy(g), process: shared, fault: faultOf(g)}
	}
	switch strings.Join(os.Args[1:], " ") {
	case "slow-solver":
		burn(700 * time.Millisecond)
		fallthrough
	case "solver":
		plugin.NewStrategy, plugin.Solver = nil, solver{}
	case "chatty":
		fmt.Print("a whole line\nand half a line")
	case "raw":
		serveRaw(plugin)
		return
	case "deaf":
		defer time.Sleep(time.Hour)
	}
	sdk.Serve(plugin)
}

// faultOf returns what is to go wrong in a game. With no size given, that is all games.
func faultOf(g *sdk.Game) string {
	if n := g.Params.Int("vertices"); n != 0 && n != g.NumVertices() {
		return "none"
	}
	return g.Params.Text("fault")
}

// process is state that games should not share.
type process struct {
	rand   *rand.Rand
	leaked [][]byte
	games  int
}

func (p *process) startGame(fault string) {
	p.games++
	if fault == "every-50th" && p.games == 50 {
		os.Exit(5)
	}
}

// secondTry exits in the middle of a game the first time that it meets a marker file, and
// picks other roots in every later process.
func (s *strategy) secondTry(g *sdk.Game, root sdk.VertexID) sdk.VertexID {
	const marker = "rogue-has-failed"
	if _, err := os.Stat(marker); err == nil {
		return pick(g, s.steps)
	}
	if s.steps == 8 {
		_ = os.WriteFile(marker, nil, 0o666)
		os.Exit(6)
	}
	return root
}

type strategy struct {
	sdk.Strategy
	*process
	fault   string
	steps   int
	removed sdk.EdgeID
}

// activeFault returns the fault once a game is under way, so that others share its frame.
func (s *strategy) activeFault() string {
	if s.steps < 8 {
		return "none"
	}
	return s.fault
}

func (s *strategy) Root(g *sdk.Game) (sdk.VertexID, sdk.Search) {
	s.steps++
	root, search := s.Strategy.Root(g)
	if s.fault == "second-try" {
		root = s.secondTry(g, root)
	}
	switch s.activeFault() {
	case "unknown-vertex":
		root = 1 << 20
	case "removed-vertex":
		for root = 0; g.HasVertex(root); {
			root++
		}
	case "clock":
		root = pick(g, rand.Int())
	case "shared-state":
		root = pick(g, s.rand.Int())
	case "log":
		g.Log.Warn("careful \x1b[2J", "step", s.steps)
		g.Log.Debug("detail")
		fmt.Println("a print")
	default:
		s.misbehave(s.activeFault())
	}
	return root, search
}

func pick(g *sdk.Game, n int) sdk.VertexID {
	n %= g.NumVertices()
	for v := range g.Vertices() {
		n--
		if n < 0 {
			return v
		}
	}
	return 0
}

// slotSize is that of each half of the shared memory.
const slotSize = 128 << 10

// misbehave carries out a fault that affects the whole process.
func (p *process) misbehave(fault string) {
	switch fault {
	case "panic":
		panic("rogue panics")
	case "die":
		go panic("rogue dies")
		select {}
	case "exit":
		fmt.Fprintln(os.Stderr, "rogue's last words")
		os.Exit(3)
	case "hang":
		if path := os.Getenv("ROGUE_PID_FILE"); path != "" {
			_ = os.WriteFile(path, fmt.Appendln(nil, os.Getpid()), 0o666)
		}
		time.Sleep(time.Hour)
	case "scribble":
		_, _ = os.NewFile(3, "region").WriteAt([]byte(strings.Repeat("\xA5", 2*slotSize)), 0)
		time.Sleep(time.Hour)
	case "shrink":
		panic(os.NewFile(3, "region").Truncate(0))
	case "half-frame": // It ends each turn that it has with the first piece of a long message.
		shared, header := os.NewFile(3, "region"), make([]byte, 24)
		for _, slot := range []int64{0, slotSize} {
			_, _ = shared.ReadAt(header, slot)
			if turns := binary.NativeEndian.Uint32(header); turns%2 == 1 {
				_, _ = shared.WriteAt(binary.NativeEndian.AppendUint64(nil, 1<<20), slot+16)
				_, _ = shared.WriteAt(binary.NativeEndian.AppendUint32(nil, turns+1), slot)
			}
		}
		time.Sleep(100 * time.Millisecond)
		os.Exit(7)
	case "burn":
		burn(300 * time.Millisecond)
	case "slow":
		time.Sleep(5 * time.Millisecond)
	case "memory":
		for range 100 {
			p.leaked = append(p.leaked, []byte(strings.Repeat("x", 8<<20)))
			time.Sleep(5 * time.Millisecond)
		}
		time.Sleep(time.Hour)
	case "flood":
		for {
			fmt.Println(strings.Repeat("flood ", 1000))
		}
	}
}

func (s *strategy) CrossEdge(g *sdk.Game, offer *sdk.Offer) sdk.Choice {
	switch {
	case s.activeFault() == "unknown-cycle":
		return sdk.Take(len(offer.Cycles))
	case s.activeFault() == "insatiable":
		return sdk.More(sdk.Search{Count: 1000})
	case s.fault == "no-fallback":
		return sdk.Take(0)
	}
	return s.Strategy.CrossEdge(g, offer)
}

func (s *strategy) RemovedEdge(g *sdk.Game, cycle sdk.Cycle) sdk.EdgeID {
	switch s.activeFault() {
	case "unknown-edge":
		return -5
	case "removed-edge":
		return s.removed
	}
	s.removed = s.Strategy.RemovedEdge(g, cycle)
	return s.removed
}

type solver struct{}

func (solver) Solve(g *sdk.Game) ([][]sdk.EdgeID, error) {
	basis, err := minbasis.Plugin().Solver.Solve(g)
	switch faultOf(g) {
	case "false-basis":
		basis[1] = basis[0]
	case "half-budget":
		for g.CPULeft() > g.CPUBudget/2 {
			burn(time.Millisecond)
		}
	case "refuse":
		return nil, fmt.Errorf("%w for a rogue", sdk.ErrTooLarge)
	default:
		new(process).misbehave(faultOf(g))
	}
	return basis, err
}
