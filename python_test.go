package tournament_test

import (
	"os/exec"
	"testing"

	"github.com/cyclebasis/tournament/internal/testenv"
)

// TestPythonSDK runs the Python SDK's own tests, so that one command runs everything.
func TestPythonSDK(t *testing.T) {
	python := testenv.Python(t, "pytest", "grpc", "google.protobuf", "networkx")
	out, err := exec.CommandContext(t.Context(), python, "-m", "pytest", "-q", "sdk/python").CombinedOutput()
	if t.Logf("%s", out); err != nil {
		t.Fatal(err)
	}
}
