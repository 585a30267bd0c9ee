//go:build unix

package confine_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
)

func TestAFolderIsShownWithoutThePrivatePathsInIt(t *testing.T) {
	dir, outside := t.TempDir(), t.TempDir()
	at := func(name string) string { return filepath.Join(dir, name) }
	err := errors.Join(
		os.MkdirAll(at("a/b"), 0o777), os.WriteFile(at("a/suite"), nil, 0o666), os.WriteFile(at("a/suite2"), nil, 0o666),
		os.Symlink(outside, at("a/link")))
	if err != nil {
		t.Fatal(err)
	}
	view := confine.NewView(at("a/suite"), at("a/b/results"))
	view.Add(dir)
	for name, want := range map[string]bool{"a/suite2": true, "a/suite": false, "a/b/results": false, "a/link": false} {
		if view.Shows(at(name)) != want {
			t.Errorf("%s is shown: %v, want %v", name, !want, want)
		}
	}
}
