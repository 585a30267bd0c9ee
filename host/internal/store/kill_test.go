//go:build unix

package store

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// inChild reports whether this process is one that [child] started.
func inChild() (dir string, ok bool) { return os.LookupEnv("RESULTS_TEST_DIR") }

// child returns a command that runs the current test again, to be maltreated.
func child(t *testing.T, dir string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), "RESULTS_TEST_DIR="+dir)
	return cmd
}

func TestAKillWhileOpeningLosesNothing(t *testing.T) {
	plans := []record.Manifest{plan(20, "a1", "b1"), plan(20, "a1", "b2")}
	plans[1].Seed = 2
	if dir, ok := inChild(); ok {
		fmt.Println("ready")
		for i := 0; ; i++ { // Each turn moves every game from one file to the other.
			play(t, dir, plans[i%2], record.Shard{})
		}
	}

	dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 2))
	play(t, dir, plans[0], record.Shard{})
	play(t, dir, plans[1], record.Shard{})
	for range 40 {
		cmd := child(t, dir)
		out, err := cmd.StdoutPipe()
		must(t, errors.Join(err, cmd.Start()))
		_, err = bufio.NewReader(out).ReadString('\n')
		time.Sleep(time.Duration(random.Int64N(int64(30 * time.Millisecond))))
		must(t, errors.Join(err, cmd.Process.Kill()))
		if err := cmd.Wait(); cmd.ProcessState.Exited() {
			t.Fatalf("the child ended by itself: %v", err)
		}

		run, err := Read(dir)
		must(t, err)
		_, err = run.Games(func(g record.Game) {
			if want := nthGame(run.Manifest, (g.Graph*2+g.Trial)*2); g.Seed != want.Seed {
				t.Fatalf("a game of another seed counts: %+v", g)
			}
		})
		must(t, err)
		for _, m := range plans {
			if lost := play(t, dir, m, record.Shard{}); lost > 0 {
				t.Fatalf("lost %d games", lost)
			}
		}
	}
}

func TestAFullDiskLosesNothing(t *testing.T) {
	const room = 10_000 // bytes a file: less than the games of one entrant
	m, edited := plan(30, "a1"), plan(30, "a2")
	if dir, ok := inChild(); ok {
		must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: room}))
		store, left, err := start(dir, m, record.Shard{})
		for i := 0; err == nil; i++ {
			err = store.Append(left[i])
		}
		if !errors.Is(err, syscall.EFBIG) {
			t.Fatalf("error %v, want %v", err, syscall.EFBIG)
		}
		return
	}
	dir := t.TempDir()
	fill := func() {
		if out, err := child(t, dir).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}

	fill() // while appending
	stored := gamesIn(t, filepath.Join(dir, "results.jsonl"))
	if played := play(t, dir, m, record.Shard{}); len(stored) == 0 || played != 60-len(stored) {
		t.Errorf("%d games were stored, and %d more played, of 60", len(stored), played)
	}
	play(t, dir, edited, record.Shard{})
	fill() // while setting games aside
	if lost := play(t, dir, edited, record.Shard{}) + play(t, dir, m, record.Shard{}); lost > 0 {
		t.Errorf("lost %d games", lost)
	}
}
