package cli_test

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"os"
	"runtime"
	"strings"
	"testing"
)

func TestCtrlCPrintsTheBestValuesSoFar(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("needs signals")
	}
	dir := t.TempDir()
	suite := write(t, dir, "small.toml", smallCubicSuite)
	tune := command(t, dir, "tune", "lookahead:candidates=1", "--suite", suite, "--format", "json", "--in-process")
	var stdout bytes.Buffer
	tune.Stdout = &stdout
	stderr, err := tune.StderrPipe()
	if err == nil {
		err = tune.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if strings.HasPrefix(lines.Text(), "Race 1 of") {
			break
		}
	}
	if err := tune.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_, _ = io.Copy(io.Discard, stderr)
	code := exitCode(tune.Wait())
	var result struct {
		Entrant, Verdict string
		Partial          bool
	}
	if err := json.Unmarshal(stdout.Bytes(), &result); err != nil || code != 1 || !result.Partial || result.Verdict != "inconclusive" {
		t.Fatalf("exit code %d, %v\n%s", code, err, &stdout)
	}
	must(t, dir, "solve", write(t, dir, "triangle.txt", "a b\nb c\nc a\n"), "--with", result.Entrant)
}
