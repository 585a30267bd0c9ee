package entrant

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
)

// file is one that decides how a plugin plays, as it was when it was hashed.
type file struct {
	path, sha256 string
	info         os.FileInfo
}

func hashFile(path string) (file, error) {
	opened, err := os.Open(path)
	if err != nil {
		return file{}, err
	}
	defer func() { _ = opened.Close() }()
	info, err := opened.Stat()
	if err != nil {
		return file{}, err
	}
	hash := sha256.New()
	if _, err := io.Copy(hash, opened); err != nil {
		return file{}, err
	}
	return file{path, hex.EncodeToString(hash.Sum(nil)), info}, nil
}

// hasChanged reports false for a file that has been deleted, since "go run" deletes its
// executable and builds it again.
func (f file) hasChanged() bool {
	info, err := os.Stat(f.path)
	if err != nil || info.Size() == f.info.Size() && info.ModTime().Equal(f.info.ModTime()) {
		return false
	}
	if !info.Mode().IsRegular() { // To read a pipe could take for ever.
		return true
	}
	now, err := hashFile(f.path)
	return err != nil || now.sha256 != f.sha256
}

func checkPin(written spec.Entrant, executable file) error {
	if written.SHA256 != "" && !strings.EqualFold(written.SHA256, executable.sha256) {
		return fmt.Errorf("%s has the sha256 %s, not the pinned %s, so it was not run",
			executable.path, executable.sha256, written.SHA256)
	}
	return nil
}

// fingerprint identifies all that an entrant brings to a game. It holds no paths,
// so a folder can move, or differ from node to node.
func (e *Entrant) fingerprint(arguments []string) (string, error) {
	var hashes []string
	switch p := e.program; {
	case p.entry != nil: // A commit covers its whole tree. What is built from it may differ by machine.
		hashes = []string{"commit " + p.entry.Commit}
	case !p.versioned:
		for _, f := range p.files {
			hashes = append(hashes, f.sha256)
		}
	}
	slices.Sort(hashes)
	return e.Info.Identify(reduce.Rules, e.Info.SeedOffset, arguments, slices.Compact(hashes))
}

// isOwnProgram reports whether this is the project's own command. A test holds each of its
// plugins to a new version whenever its play changes. Nothing holds the plugins that another
// program bundles to that, so they are identified by its executable.
func isOwnProgram() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && info.Path == "github.com/cyclebasis/tournament/cmd/tournament"
}
