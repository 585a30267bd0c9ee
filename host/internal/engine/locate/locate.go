// Package locate finds the program that a command names, and says what to write instead if
// there is none.
package locate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
)

// PluginPrefix starts the name of a plugin on PATH.
const PluginPrefix = "tournament-plugin-"

// Command is a command that is ready to run.
type Command struct {
	Args []string
	// File is the file that the first word, as it was written, names.
	File string
	// installed means that the first of Args was found on the user's PATH, and so is the user's own.
	installed bool
}

// Find returns the command to run for one that a user wrote. Its paths are relative to dir.
func Find(words []string, dir string) (Command, error) { return InFolder(words, dir, "") }

// InFolder is like [Find]. If python is set, that interpreter takes the place of the user's.
func InFolder(words []string, dir, python string) (Command, error) {
	first, arguments := words[0], words[1:]
	if !spec.IsPath(first) {
		if python != "" && isPython(first) {
			return Command{Args: append([]string{python}, arguments...), File: python}, nil
		}
		found, err := exec.LookPath(first)
		if err != nil {
			return Command{}, fmt.Errorf("%q is not on PATH; %s", first, PathHint(first))
		}
		return Command{append([]string{found}, arguments...), found, true}, nil
	}
	file, err := findFile(first, dir)
	if err != nil {
		return Command{}, err
	}
	command := Command{Args: append([]string{file}, arguments...), File: file}
	if !spec.IsScript(file) {
		return command, nil
	}
	if python == "" {
		python, err = findPython()
		command.installed = true
	}
	command.Args = append([]string{python}, command.Args...)
	return command, err
}

// findFile returns the absolute path of a script or an executable.
func findFile(word, dir string) (string, error) {
	file := spec.Entrant{Dir: dir}.Path(word)
	if runtime.GOOS == "windows" && !exists(file) && exists(file+".exe") {
		file += ".exe"
	}
	info, err := os.Stat(file)
	switch {
	case errors.Is(err, fs.ErrNotExist) && strings.Contains(word, " "):
		return "", fmt.Errorf("%s does not exist; %s", file, PathHint(word))
	case errors.Is(err, fs.ErrNotExist):
		return "", fmt.Errorf("%s does not exist; has the plugin been built?", file)
	case err != nil:
		return "", err
	case !info.Mode().IsRegular():
		return "", fmt.Errorf("%s is not a file; %s", file, folderHint(word))
	case !spec.IsScript(file) && runtime.GOOS != "windows" && info.Mode()&0o111 == 0:
		return "", fmt.Errorf("%s is not executable; %s", file,
			cmp.Or(sourceHint(word), "try chmod +x, or put its interpreter first in the command"))
	}
	return file, nil
}

// Show adds to a view the user's programs that the command needs. It returns the user's Python
// if the command is that, or is a script that may call it.
//
// It never follows a link of the entrant's own, nor runs any of its files.
func (c *Command) Show(ctx context.Context, view *confine.View) (*confine.Python, error) {
	if c.installed && isPython(c.Args[0]) {
		python, err := confine.AskPython(ctx, c.Args[0])
		if err != nil {
			return nil, err
		}
		c.Args = append([]string{python.Executable}, c.Args[1:]...)
		view.AddInterpreter(python)
		return &python, nil
	}
	if c.installed {
		view.AddProgram(c.Args[0])
	}
	isShell := slices.Contains([]string{"sh", "bash", "env"}, filepath.Base(c.File))
	mayCallPython := isPython(c.Args[0]) || isShell || startsWithInterpreter(c.File)
	if !mayCallPython {
		return nil, nil
	}
	python, err := AskPython(ctx)
	if err != nil {
		return nil, nil //nolint:nilerr // The script may not need it.
	}
	view.AddInterpreter(python)
	return &python, nil
}

func startsWithInterpreter(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	start := make([]byte, 2)
	_, err = file.Read(start)
	return err == nil && string(start) == "#!"
}

// PathHint says what to write in place of a word that is not on PATH.
func PathHint(word string) string {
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
		const hint = `it is Go source: run "go build -o plugin" in its folder, and name %s/plugin`
		return fmt.Sprintf(hint, filepath.Dir(path))
	case ".c", ".cc", ".cpp", ".rs":
		return "it is source code: compile it, and name the executable"
	case ".js", ".mjs", ".jl", ".rb":
		interpreter := map[string]string{".js": "node", ".mjs": "node", ".jl": "julia", ".rb": "ruby"}[extension]
		return fmt.Sprintf(`put its interpreter first: "%s %s", or command = [%[1]q, %[2]q] in a suite`, interpreter, path)
	}
	return ""
}

func folderHint(dir string) string {
	hint := fmt.Sprintf("name the plugin's script or executable, such as %s or %s",
		filepath.Join(dir, "plugin.py"), filepath.Join(dir, filepath.Base(dir)))
	if exists(filepath.Join(dir, ".git")) {
		hint += fmt.Sprintf("; or write %s@HEAD for the repository's last commit", dir)
	}
	return hint
}

// Plugins lists the NAME of each tournament-plugin-NAME on PATH.
func Plugins() []string {
	var names []string
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		entries, _ := os.ReadDir(dir) // PATH may name folders that are not there
		for _, entry := range entries {
			name, ok := strings.CutPrefix(strings.TrimSuffix(entry.Name(), ".exe"), PluginPrefix)
			if ok && !entry.IsDir() {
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
