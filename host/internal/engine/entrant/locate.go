package entrant

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/spec"
)

// pathPrefix starts the name of a plugin on PATH.
const pathPrefix = "tournament-plugin-"

// locate returns the command to run for one that a user wrote, and the path of the
// file that its first word names.
func locate(command []string, dir string) (runnable []string, file string, err error) {
	file = command[0]
	if !strings.ContainsAny(file, `/\`) && !spec.IsScript(file) {
		found, err := exec.LookPath(file)
		if err != nil {
			return nil, "", fmt.Errorf("%q is not on PATH; %s", file, pathHint(file))
		}
		return slices.Concat([]string{found}, command[1:]), found, nil
	}
	if file, err = absolute(dir, file); err != nil {
		return nil, "", err
	}
	if runtime.GOOS == "windows" && !exists(file) && exists(file+".exe") {
		file += ".exe"
	}
	info, err := os.Stat(file)
	switch {
	case errors.Is(err, fs.ErrNotExist) && strings.Contains(command[0], " "):
		return nil, "", fmt.Errorf("%s does not exist; %s", file, pathHint(command[0]))
	case errors.Is(err, fs.ErrNotExist):
		return nil, "", fmt.Errorf("%s does not exist; has the plugin been built?", file)
	case err != nil:
		return nil, "", err
	case !info.Mode().IsRegular():
		return nil, "", fmt.Errorf("%s is not a file; %s", file, folderHint(command[0]))
	case spec.IsScript(file):
		python, err := findPython()
		return slices.Concat([]string{python, file}, command[1:]), file, err
	case runtime.GOOS != "windows" && info.Mode()&0o111 == 0:
		return nil, "", fmt.Errorf("%s is not executable; %s", file,
			cmp.Or(sourceHint(command[0]), "try chmod +x, or put its interpreter first in the command"))
	}
	return slices.Concat([]string{file}, command[1:]), file, nil
}

func pathHint(word string) string {
	if strings.Contains(word, " ") {
		return `give each word of a command on its own, as in ["python3", "plugin.py"]`
	}
	if info, err := os.Stat(word); err == nil && info.IsDir() {
		return folderHint(word)
	}
	return cmp.Or(sourceHint(word), "for a file here, write ./"+word)
}

// sourceHint says how to run a file of source code, or returns "" for any other file.
func sourceHint(path string) string {
	switch extension := filepath.Ext(path); extension {
	case ".go":
		return fmt.Sprintf(`it is Go source: run "go build -o plugin" in its folder, and name %s/plugin`, filepath.Dir(path))
	case ".c", ".cc", ".cpp", ".rs":
		return "it is source code: compile it, and name the executable"
	case ".js", ".mjs", ".jl", ".rb":
		interpreter := map[string]string{".js": "node", ".mjs": "node", ".jl": "julia", ".rb": "ruby"}[extension]
		return fmt.Sprintf(`put its interpreter first: "%s %s", or command = [%[1]q, %[2]q] in a suite`, interpreter, path)
	}
	return ""
}

func folderHint(dir string) string {
	return fmt.Sprintf("name the plugin's script or executable, such as %s or %s",
		filepath.Join(dir, "plugin.py"), filepath.Join(dir, filepath.Base(dir)))
}

func absolute(dir, path string) (string, error) {
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	return filepath.Abs(path)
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

// onPath lists the NAME of each tournament-plugin-NAME on PATH.
func onPath() []string {
	var names []string
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		entries, _ := os.ReadDir(dir) // PATH may name folders that are not there
		for _, entry := range entries {
			if name, ok := strings.CutPrefix(strings.TrimSuffix(entry.Name(), ".exe"), pathPrefix); ok && !entry.IsDir() {
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
