package cli_test

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/internal/generate"
)

// cubicFile writes a random cubic graph, and returns the file's path.
func cubicFile(t *testing.T, vertices int) string {
	var text []byte
	for _, e := range generate.Regular(vertices, 3, rand.New(rand.NewPCG(1, 1))).Edges {
		text = fmt.Appendf(text, "v%d v%d\n", e.U, e.V)
	}
	path := filepath.Join(t.TempDir(), "cubic.txt")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func verifies(t *testing.T, graph string, basis []byte) {
	verify := exec.CommandContext(t.Context(), "tournament", "verify", graph, "-", "--bound", "cheap")
	verify.Stdin = bytes.NewReader(basis)
	if out, err := verify.CombinedOutput(); err != nil {
		t.Errorf("verify: %v: %s", err, out)
	}
}

// No basis of this graph is known to meet its bound, so the search would take hours.
func TestSolveStopsAtItsTimeLimit(t *testing.T) {
	graph := cubicFile(t, 512)
	out, err := exec.CommandContext(t.Context(), "tournament", "solve", graph,
		"--with", "exchange:effort=1000000", "--time-limit", "2s", "--format", "json").Output()
	var got struct {
		CutShort bool `json:"cut_short"`
	}
	err = errors.Join(err, json.Unmarshal(out, &got))
	if err != nil || !got.CutShort {
		t.Fatalf("got %v and %.300s", err, out)
	}
	verifies(t, graph, out)
}

func TestSolveAfterCtrlC(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send Ctrl-C to one process")
	}
	graph := cubicFile(t, 20_000)
	// The first line of --trace shows that the game has begun.
	interrupt := func(args ...string) (stdout []byte, stderr string) {
		var out bytes.Buffer
		solve := exec.CommandContext(t.Context(), "tournament", append([]string{"solve", graph, "--trace"}, args...)...)
		solve.Stdout = &out
		pipe, _ := solve.StderrPipe()
		if err := solve.Start(); err != nil {
			t.Fatal(err)
		}
		messages := bufio.NewReader(pipe)
		_, _ = messages.ReadString('\n')
		_ = solve.Process.Signal(os.Interrupt)
		rest, _ := io.ReadAll(messages)
		if code := exitCode(solve.Wait()); code != 1 {
			t.Errorf("%v: exit code %d, want 1", args, code)
		}
		return out.Bytes(), string(rest)
	}
	out, _ := interrupt()
	if !bytes.Contains(out, []byte("\n# cut short: interrupted")) {
		t.Errorf("got %.500s", out)
	}
	verifies(t, graph, out)
	out, messages := interrupt("--with", "v3")
	if len(out) > 0 || !strings.Contains(messages, "interrupted before v3 had a basis") {
		t.Errorf("a strategy: got %.500s and %s", out, messages[max(0, len(messages)-500):])
	}
}
