package install

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/input/suggest"
)

// ManifestFile is the file at the root of a repository that says how to build and run its entry.
const ManifestFile = "tournament-plugin.toml"

// Limits on a manifest, whose text is shown in tables and stored with each run.
const (
	maxManifestBytes = 64 << 10
	maxAuthorBytes   = 2000
)

// Manifest is the content of [ManifestFile]. All of it is the author's, and is not trusted.
type Manifest struct {
	Name         string   `toml:"name"`
	Authors      []string `toml:"authors"`
	Build        []string `toml:"build"`
	Command      []string `toml:"command"`
	Requirements string   `toml:"requirements"`
	Protocol     string   `toml:"protocol"`
}

// IsName reports whether an entry may have a name. Such a name is safe as that of a file.
func IsName(name string) bool {
	return regexp.MustCompile(`^[A-Za-z0-9][\w.-]{0,63}$`).MatchString(name)
}

// readManifest reads and checks the manifest of the entry in a folder.
func readManifest(dir string) (Manifest, error) {
	var m Manifest
	text, err := readInside(dir, ManifestFile)
	if errors.Is(err, fs.ErrNotExist) {
		return m, fmt.Errorf(`it has no %s at its root; "tournament plugin new" writes one to start from`, ManifestFile)
	}
	if err == nil {
		err = m.decode(text)
	}
	if err == nil {
		err = m.check(dir)
	}
	if err != nil {
		return Manifest{}, fmt.Errorf("%s: %w", ManifestFile, err)
	}
	return m, nil
}

// readInside follows no link out of the folder.
func readInside(dir, name string) (string, error) {
	file, err := os.OpenInRoot(dir, name)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, maxManifestBytes+1))
	if err != nil {
		return "", err
	}
	if len(data) > maxManifestBytes {
		return "", fmt.Errorf("it is longer than %d KiB", maxManifestBytes>>10)
	}
	return scan.TextOf(string(data))
}

func (m *Manifest) decode(text string) error {
	found, err := toml.Decode(text, m)
	if err != nil {
		return errors.New(strings.TrimPrefix(err.Error(), "toml: "))
	}
	if unknown := found.Undecoded(); len(unknown) > 0 {
		keys := []string{"name", "authors", "build", "command", "requirements", "protocol"}
		return suggest.Unknown("key", unknown[0].String(), keys)
	}
	return nil
}

func (m *Manifest) check(dir string) error {
	protocols := []string{spec.RPC, spec.Stdio}
	switch {
	case !IsName(m.Name):
		return fmt.Errorf(`"name" must be up to 64 letters, digits, dots, - and _, not %.80q`, m.Name)
	case len(strings.Join(m.Authors, ",")) > maxAuthorBytes:
		return fmt.Errorf(`"authors" is longer than %d bytes`, maxAuthorBytes)
	case len(m.Command) == 0:
		return errors.New(`it needs "command", such as ["./mine"]`)
	case m.Protocol != "" && !slices.Contains(protocols, m.Protocol):
		return suggest.Unknown("protocol", m.Protocol, protocols)
	case m.Requirements != "" && !staysInside(dir, m.Requirements):
		return leadsOut("requirements", m.Requirements)
	}
	return errors.Join(checkProgram(dir, "build", m.Build), checkProgram(dir, "command", m.Command))
}

// checkProgram accepts a command that starts with a file of the entry's, or a name to find on PATH.
func checkProgram(dir, key string, command []string) error {
	switch {
	case len(command) == 0:
		return nil
	case command[0] == "" || strings.ContainsRune(strings.Join(command, ""), 0):
		return fmt.Errorf("%q has an empty first word, or a NUL character", key)
	case spec.IsPath(command[0]) && !staysInside(dir, command[0]):
		return leadsOut(key, command[0])
	}
	return nil
}

func leadsOut(key, path string) error {
	return fmt.Errorf("%q names %.200q, which is outside the entry's folder", key, path)
}

// staysInside reports whether a relative path leads to a place in dir, links and all.
func staysInside(dir, path string) bool {
	return filepath.IsLocal(path) && confine.Holds(confine.Resolve(dir), confine.Resolve(filepath.Join(dir, path)))
}

// ProtocolOf returns the protocol of a program, if a manifest beside it has it as its command.
// So an author can name a stdio solver by its path.
func ProtocolOf(program string) string {
	m, err := readManifest(filepath.Dir(program))
	if err != nil || (spec.Entrant{Command: m.Command, Dir: filepath.Dir(program)}).Program() != program {
		return ""
	}
	return m.Protocol
}
