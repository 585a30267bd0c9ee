package locate

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
)

// AskPython describes the Python that runs a .py script.
func AskPython(ctx context.Context) (confine.Python, error) {
	interpreter, err := findPython()
	if err != nil {
		return confine.Python{}, err
	}
	return confine.AskPython(ctx, interpreter)
}

func isPython(program string) bool {
	return regexp.MustCompile(`^python[\d.]*(\.exe)?$`).MatchString(filepath.Base(program))
}

func findPython() (string, error) { return findPythonOn(runtime.GOOS, exec.LookPath) }

func findPythonOn(system string, lookPath func(string) (string, error)) (string, error) {
	names := []string{"python3", "python"}
	if system == "windows" { // A virtual environment has only python, and python.org adds only py to PATH.
		names = []string{"python", "py", "python3"}
	}
	var aliases []string
	for _, name := range names {
		switch path, err := lookPath(name); {
		case err != nil:
		case strings.Contains(strings.ToLower(path), `\microsoft\windowsapps\`):
			// Unless Python came from the Microsoft Store, this file only offers to install it.
			aliases = append(aliases, path)
		default:
			return path, nil
		}
	}
	if len(aliases) > 0 {
		return aliases[0], nil
	}
	return "", fmt.Errorf("a .py plugin needs %s on PATH", strings.Join(names, " or "))
}
