package entrant

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
)

// source is a file that decides how a plugin plays, as it was when it was hashed.
type source struct {
	path, sha256 string
	info         os.FileInfo
}

func readSource(path string) (source, error) {
	file, err := os.Open(path)
	if err != nil {
		return source{}, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return source{}, err
	}
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return source{}, err
	}
	return source{path, hex.EncodeToString(hash.Sum(nil)), info}, nil
}

// readSources hashes those of the paths that are regular files.
func readSources(dir string, paths []string) ([]source, error) {
	var sources []source
	for _, path := range paths {
		path, err := absolute(dir, path)
		if err != nil {
			return nil, err
		}
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		s, err := readSource(path)
		if err != nil {
			return nil, err
		}
		sources = append(sources, s)
	}
	return sources, nil
}

// unchanged keeps a plugin that is rebuilt during a run from playing under its old
// fingerprint, or with another hash than the pinned one. A file that has been deleted
// passes, since "go run" deletes its executable and builds it again.
func (s source) unchanged() error {
	info, err := os.Stat(s.path)
	if err != nil || info.Size() == s.info.Size() && info.ModTime().Equal(s.info.ModTime()) {
		return nil //nolint:nilerr // see above
	}
	if now, err := readSource(s.path); err == nil && now.sha256 == s.sha256 {
		return nil
	}
	return fmt.Errorf("%s has changed since the run began", s.path)
}

// fingerprint identifies all that an entrant brings to a game. It holds no paths,
// so a folder can move, or differ from node to node.
func (e *Entrant) fingerprint(arguments []string) (string, error) {
	var hashes []string
	if !e.program.versioned {
		for _, s := range e.program.sources {
			hashes = append(hashes, s.sha256)
		}
	}
	slices.Sort(hashes)
	return e.Info.Identify(reduce.Rules, e.SeedOffset, arguments, slices.Compact(hashes))
}

// isOwnProgram reports whether this is the project's own command. A test holds each of its
// plugins to a new version whenever its play changes. Nothing holds the plugins that another
// program bundles to that, so they are identified by its executable.
func isOwnProgram() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && info.Path == "github.com/cyclebasis/tournament/cmd/tournament"
}
