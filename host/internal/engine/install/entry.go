package install

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
	"github.com/cyclebasis/tournament/host/internal/engine/locate"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// Entry is a repository at one commit, built. It is stored as JSON beside its files.
type Entry struct {
	Manifest Manifest
	Commit   string
	// Work is the folder with all its files.
	Work string
	// Python is the interpreter under its virtual environment, if it has one.
	Python *confine.Python
	// Confined says how far its build was confined.
	Confined record.Confinement
	// Listing identifies its files as the build left them.
	Listing string
}

// Dir returns the folder with the repository's files, in which the entry runs.
func (e *Entry) Dir() string { return filepath.Join(e.Work, "tree") }

// Interpreter returns the Python of the entry's virtual environment, or "" if it has none.
func (e *Entry) Interpreter() string {
	switch {
	case e.Python == nil:
		return ""
	case runtime.GOOS == "windows":
		return filepath.Join(e.Work, "venv", "Scripts", "python.exe")
	}
	return filepath.Join(e.Work, "venv", "bin", "python")
}

// sdk returns the folder with the host's copy of the Python SDK, for an entry that has
// a virtual environment and no copy of its own.
func (e *Entry) sdk() string { return filepath.Join(e.Work, "sdk") }

// Show adds the entry's files to a view. It follows none of the entry's links.
func (e *Entry) Show(view *confine.View) {
	view.Add(e.Work)
	if e.Python != nil {
		view.AddInterpreter(*e.Python)
	}
}

// Environment returns the variables to add to others, so that the entry uses its virtual
// environment and leaves its folder as it is.
func (e *Entry) Environment(others []string) []string {
	env := []string{"PYTHONDONTWRITEBYTECODE=1"}
	if e.Python == nil {
		return env
	}
	path := os.Getenv("PATH")
	for _, setting := range others {
		if value, ok := strings.CutPrefix(setting, "PATH="); ok {
			path = value
		}
	}
	path = filepath.Dir(e.Interpreter()) + string(filepath.ListSeparator) + path
	return append(env, "PATH="+path, "PYTHONPATH="+e.sdk())
}

// Log returns what the entry's build printed.
func (e *Entry) Log() []byte {
	log, _ := os.ReadFile(filepath.Join(filepath.Dir(e.Work), logFile)) // It only adds detail to an error.
	return log
}

// Locate returns the command to run for one in the entry's manifest.
func (e *Entry) Locate(words []string) (locate.Command, error) {
	return locate.InFolder(words, e.Dir(), e.Interpreter())
}
