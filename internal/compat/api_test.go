package compat

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/internal/testenv"
)

const module = "github.com/cyclebasis/tournament"

func checkGoAPI(t *testing.T, release, today build) {
	apidiff := strings.TrimSpace(output(t, today.source, "go", "tool", "-modfile=tools/api/go.mod", "-n", "apidiff"))
	released := filepath.Join(t.TempDir(), "released")
	output(t, release.source, apidiff, "-m", "-w", released, module)
	// apidiff exits with 0 whatever it finds.
	if changes := output(t, today.source, apidiff, "-m", "-incompatible", released, module); changes != "" {
		t.Errorf("the exported Go API has changed:\n%s", changes)
	}
}

func checkPythonAPI(t *testing.T, release, today build) {
	output(t, "testdata", testenv.Python(t), "python_api.py", pythonSDK(release), pythonSDK(today))
}

func pythonSDK(b build) string {
	return filepath.Join(b.source, "sdk", "python", "src", "tournament_sdk")
}

// checkPythonLibrary runs one program against the release's library and command, and then
// against today's. A user may upgrade the command alone, so it tries that too.
func checkPythonLibrary(t *testing.T, release, today build) {
	python, dir := testenv.Python(t, "grpc, google.protobuf"), workspace(t)
	results := func(library, command build) any {
		text := output(t, dir, python, "library.py", filepath.Dir(pythonSDK(library)), command.program)
		return decode[any](t, text)
	}
	want := results(release, release)
	wantSame(t, "today's library and command", want, results(today, today))
	wantSame(t, "the released library with today's command", want, results(release, today))
}
