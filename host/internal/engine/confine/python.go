package confine

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Python is an installation of Python, as its interpreter describes it.
type Python struct {
	// Executable is the interpreter itself, and not a wrapper such as pyenv's.
	Executable string
	Prefixes   []string
	// Path is where it looks for modules, and UserBase the root of the user's own packages.
	Path     []string
	UserBase string
}

// describePython first takes the working folder off the path, so that it imports nothing from there.
const describePython = `
import sys
sys.path[:] = [folder for folder in sys.path if folder]
import json, site
print(json.dumps({"Executable": sys.executable, "Prefixes": [sys.prefix, sys.base_prefix],
                  "Path": sys.path, "UserBase": site.getuserbase()}))`

// AskPython runs an interpreter without confinement, so it must be the user's own.
func AskPython(ctx context.Context, interpreter string) (Python, error) {
	var python Python
	output, err := exec.CommandContext(ctx, interpreter, "-c", describePython).Output()
	if err == nil {
		err = json.Unmarshal(output, &python)
	}
	if err != nil {
		return Python{}, fmt.Errorf("%s does not say where it is installed: %w", interpreter, err)
	}
	return python, nil
}

// AddInterpreter shows a Python interpreter with its standard library.
func (v *View) AddInterpreter(python Python) {
	v.AddProgram(python.Executable)
	for _, prefix := range python.Prefixes {
		for _, name := range []string{"bin", "include", "lib", "lib64", "pyvenv.cfg"} {
			v.Add(filepath.Join(prefix, name))
		}
	}
}

// AddPackages shows what a Python interpreter can import, and returns the variables by which
// it finds that.
func (v *View) AddPackages(python Python) (environment []string) {
	for _, dir := range python.Path {
		if strings.HasSuffix(dir, "-packages") || strings.HasSuffix(dir, ".zip") {
			v.Add(dir)
		} else if !v.Shows(dir) { // It may be a working folder, with more in it than modules.
			v.AddSome(dir, IsPythonModule)
		}
	}
	return []string{"PYTHONPATH=" + os.Getenv("PYTHONPATH"), "PYTHONUSERBASE=" + python.UserBase}
}

// IsPythonModule reports whether a path is a module or a package.
func IsPythonModule(path string) bool {
	if extension := filepath.Ext(path); extension == ".py" || extension == ".so" {
		return true
	}
	_, err := os.Stat(filepath.Join(path, "__init__.py"))
	return err == nil
}
