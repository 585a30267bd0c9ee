package install

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/input/suggest"
)

// To install an entry is to give its source and commit a name. Each name is one small file,
// kept apart from the cache, so an entry whose build has been deleted is built again.

type installed struct {
	Source string `json:"source"`
	Commit string `json:"commit"`
}

// Names returns the folder with the names of the installed entries.
func Names() (string, error) { return home(os.UserConfigDir, "installed") }

// Install gives a source, which must be pinned, a name. It replaces any of that name.
func Install(name string, source spec.Source) error {
	if !IsName(name) {
		return fmt.Errorf("%q cannot name a plugin: use up to 64 letters, digits, dots, - and _", name)
	}
	dir, err := Names()
	if err == nil {
		err = os.MkdirAll(dir, 0o700)
	}
	if err != nil {
		return err
	}
	return writeJSON(filepath.Join(dir, name+".json"), installed{source.URL, source.Ref})
}

// Lookup returns the source that has a name, or nil if none has.
func Lookup(name string) (*spec.Source, error) {
	dir, err := Names()
	if err != nil || !IsName(name) {
		return nil, nil //nolint:nilerr // Without a home, nothing has been installed.
	}
	path := filepath.Join(dir, name+".json")
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var found installed
	if err == nil {
		err = json.Unmarshal(text, &found)
	}
	source := &spec.Source{URL: found.Source, Ref: found.Commit}
	if err == nil && !source.IsPinned() {
		err = errors.New("it names no commit")
	}
	if err != nil {
		return nil, fmt.Errorf("%s is damaged (%w); install the plugin again", path, err)
	}
	return source, nil
}

// List returns the names of the installed entries, in order.
func List() (names []string) {
	dir, _ := Names() // Without a home, nothing has been installed.
	files, _ := os.ReadDir(dir)
	for _, file := range files {
		if name, ok := strings.CutSuffix(file.Name(), ".json"); ok {
			names = append(names, name)
		}
	}
	return names
}

// Uninstall takes a name away. The build stays in the cache, since a suite may use it too.
func Uninstall(name string) error {
	dir, err := Names()
	if err != nil {
		return err
	}
	if IsName(name) {
		if err := os.Remove(filepath.Join(dir, name+".json")); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	if len(List()) == 0 {
		return fmt.Errorf("no plugin is installed, so there is no %q to uninstall", name)
	}
	return suggest.Unknown("installed plugin", name, List())
}
