//go:build linux && amd64

package cli_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/internal/testenv"
)

// buildFor builds the command for another processor, and returns its path.
func buildFor(t *testing.T, setting string) string {
	program := filepath.Join(t.TempDir(), "tournament")
	build := exec.CommandContext(t.Context(), "go", "build", "-o", program, "./cmd/tournament")
	build.Dir = testenv.Root(t)
	build.Env = append(build.Environ(), setting, "CGO_ENABLED=0")
	if o := capture(build); o.code != 0 {
		t.Fatalf("%s go build: %s", setting, o.stderr)
	}
	return program
}

// resultsOf runs every bundled plugin, tune, surgery and bins, and returns all that they decide.
func resultsOf(t *testing.T, setting string, program ...string) map[string]string {
	dir := t.TempDir()
	run := func(line string) string {
		cmd := exec.CommandContext(t.Context(), program[0], append(program[1:], strings.Fields(line)...)...)
		cmd.Dir = dir
		cmd.Env = append(cmd.Environ(), setting)
		o := capture(cmd)
		if o.code != 0 {
			t.Fatalf("%s %s: exit code %d\n%s", program, line, o.code, o.stderr)
		}
		return regexp.MustCompile(`.*(cpu_seconds|unbeaten).*`).ReplaceAllString(o.stdout, "")
	}
	write(t, dir, "small.toml", `graphs = [{ kind = "regular", degree = 6, sizes = 24 }]`)
	suite := `keep_bases = true
		bounds = "full"
		graphs = [
			{ kind = "regular", degree = 3, sizes = 128, count = 3 },
			{ kind = "regular", degree = 8, sizes = 96, count = 8 },
			{ kind = "gnm", sizes = 30, edges = 250, count = 2 },
			{ kind = "geometric", sizes = 100, edges = 400, count = 2 },
			{ kind = "scalefree", sizes = 80, links = 4, count = 2 },
			{ kind = "radial", code = "90_8_10" }]`
	for _, row := range csvRows(t, must(t, dir, "plugin", "list", "--format", "csv").stdout) {
		suite += fmt.Sprintf("\n[[entrant]]\nplugin = %q", row["name"])
	}
	write(t, dir, "s.toml", suite)
	results := map[string]string{}
	for _, line := range []string{
		"run s.toml --out out --in-process --format json",
		"tune lookahead --suite small.toml --games 600 --in-process --format json",
		"surgery --code 90_8_10 --blocks 2 --out merged --format json",
		"bins --to 7 --real-to 6 --trials 2 --coupled-sizes 12 --format json",
	} {
		results[line] = run(line)
	}
	for key, game := range gamesIn(t, filepath.Join(dir, "out")) {
		results[key] = fmt.Sprintf("%v %v %x", scoreOf(game), game.LowerBound, game.Basis)
	}
	return results
}

func TestResultsAreTheSameOnEveryProcessor(t *testing.T) {
	t.Parallel()
	want := resultsOf(t, "GODEBUG=", "tournament")
	same := func(t *testing.T, got map[string]string) {
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("(-amd64 +this):\n%.3000s", diff)
		}
	}
	t.Run("without fused multiply-add", func(t *testing.T) {
		same(t, resultsOf(t, "GODEBUG=cpu.fma=off,cpu.avx2=off", "tournament"))
	})
	t.Run("GOAMD64=v3", func(t *testing.T) {
		program := buildFor(t, "GOAMD64=v3")
		if exec.CommandContext(t.Context(), program, "--version").Run() != nil {
			testenv.Missing(t, "needs a processor with AVX2")
		}
		same(t, resultsOf(t, "GODEBUG=", program))
	})
	t.Run("arm64", func(t *testing.T) {
		emulator, program := testenv.Command(t, "qemu-aarch64", "qemu-aarch64-static"), buildFor(t, "GOARCH=arm64")
		checkArithmetic(t, program)
		same(t, resultsOf(t, "GODEBUG=", emulator, program))
	})
}

// checkArithmetic reads the arm64 program for arithmetic that differs by processor, which a
// few games would show only by luck. Pictures may have it.
func checkArithmetic(t *testing.T, program string) {
	const module = "github.com/cyclebasis/tournament/"
	listing := capture(exec.CommandContext(t.Context(), "go", "tool", "objdump", "-s", "^"+module, program))
	varies := regexp.MustCompile(`\tFN?M(ADD|SUB)|` +
		`CALL math\.(arch)?(?i:exp|log|pow|a?sin|a?cos|a?tan|cbrt|hypot|erf|l?gamma)` +
		`|(Norm|Exp)Float64|CALL gonum.org/v1/gonum/(floats|mat|stat)\.`)
	function, functions := "", 0
	for line := range strings.Lines(listing.stdout) {
		if name, ok := strings.CutPrefix(line, "TEXT "+module); ok {
			function = name
			functions++
		} else if varies.MatchString(line) && !strings.HasPrefix(function, "host/internal/present/") {
			t.Errorf("see package portable for this, in %s%s", function, line)
		}
	}
	if functions < 1000 {
		t.Errorf("the listing has only %d functions\n%s", functions, listing.stderr)
	}
}
