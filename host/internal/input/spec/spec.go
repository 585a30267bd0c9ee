// Package spec holds an entrant as a user writes it, in a suite or on the command line.
package spec

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/kballard/go-shellquote"
)

// Entrant is an entrant as a user wrote it. One of Plugin, Command and Source is set.
type Entrant struct {
	// Name defaults to the name that the plugin declares.
	Name string
	// Plugin is a bundled or installed plugin, or the NAME of tournament-plugin-NAME on PATH.
	Plugin  string
	Command []string
	Source  *Source
	// Protocol is that of Command. Empty means RPC.
	Protocol string
	// Files lists further files and folders that Command may read when it is confined.
	Files []string
	// Dir is where Command runs, and what its paths are relative to.
	Dir    string
	Params map[string]any
	// Sweep lists the parameters whose values tell this entrant from its siblings.
	// They are added to its name.
	Sweep []string
	// SHA256, if set, is the hash that the executable must have, in hexadecimal.
	SHA256 string
	// SeedOffset gives the entrant other seeds on the same graphs.
	SeedOffset int64
	// Place, if set, says where a key of the spec was written, as "file:line".
	Place func(key string) string
}

// The protocols that a plugin may speak.
const (
	RPC   = "rpc"
	Stdio = "stdio"
)

// Confine says which entrants are to be confined.
type Confine int

// The choices of whom to confine.
const (
	ConfineEntries Confine = iota // those from repositories
	ConfineAll
	ConfineNone
)

// ConfineIf returns the choice that a user has made with a flag or a key.
func ConfineIf(all bool) Confine {
	if all {
		return ConfineAll
	}
	return ConfineNone
}

// Parse reads an entrant from the command line: a plugin's name, its path, a command with
// arguments or a repository, and then perhaps ":key=value,key=value".
func Parse(text string) (Entrant, error) {
	target, e := text, Entrant{Params: map[string]any{}}
	if colon := strings.LastIndex(text, ":"); colon > 0 && strings.Contains(text[colon:], "=") && !exists(text) {
		target = text[:colon]
		for pair := range strings.SplitSeq(text[colon+1:], ",") {
			key, value, ok := strings.Cut(pair, "=")
			if _, repeated := e.Params[key]; !ok || repeated {
				return Entrant{}, fmt.Errorf("entrant %q: write each parameter once, as in lookahead:candidates=4,base=1.2", text)
			}
			e.Params[key], e.Sweep = Untyped(value), append(e.Sweep, key)
		}
	}
	switch {
	case IsSource(target):
		e.Source = new(ParseSource(target, "."))
	case strings.ContainsAny(target, " \t'\"") && !exists(target):
		var err error
		// In a Windows path a backslash is no escape.
		e.Command, err = shellquote.Split(filepath.ToSlash(target))
		if err != nil {
			return Entrant{}, fmt.Errorf("entrant %q is neither a file nor a command: %w", text, err)
		}
		if len(e.Command) == 0 || e.Command[0] == "" {
			return Entrant{}, fmt.Errorf("entrant %q names no plugin", text)
		}
	case IsPath(target):
		e.Command = []string{target}
	default:
		e.Name, e.Plugin = target, target
	}
	return e, nil
}

// Untyped is a value from the command line, where no quotes tell text from numbers.
type Untyped string

// Label returns the entrant's name, given the name that its plugin declares.
func (e Entrant) Label(declared string) string {
	if e.Name != "" {
		declared = e.Name
	}
	separator := ":"
	for _, key := range e.Sweep {
		declared += fmt.Sprintf("%s%s=%v", separator, key, e.Params[key])
		separator = ","
	}
	return declared
}

// Errorf returns an error about one of the spec's keys, with its place.
func (e Entrant) Errorf(key, format string, args ...any) error {
	err := fmt.Errorf(format, args...)
	if e.Place == nil {
		return err
	}
	return fmt.Errorf("%s: %w", e.Place(key), err)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// IsScript reports whether a path names a Python script.
func IsScript(path string) bool { return strings.HasSuffix(path, ".py") }

// IsPath reports whether the first word of a command is a file's path, and not a name to find on PATH.
func IsPath(word string) bool { return strings.ContainsAny(word, `/\`) || IsScript(word) }

// Path returns the absolute form of a path in the entrant's command.
func (e Entrant) Path(word string) string {
	if !filepath.IsAbs(word) {
		word = filepath.Join(e.Dir, word)
	}
	if absolute, err := filepath.Abs(word); err == nil {
		return absolute
	}
	return word
}

// Program returns the path of the entrant's own program: the first word of its command, or the
// first file that an interpreter is given. It is empty if the command names no file.
func (e Entrant) Program() string {
	for i, word := range e.Command {
		info, err := os.Stat(e.Path(word))
		if err == nil && info.Mode().IsRegular() && (i > 0 || IsPath(word) && !isInterpreter(e.Command)) {
			return e.Path(word)
		}
	}
	return ""
}

// isInterpreter reports whether a command's first word only runs the script that follows it.
func isInterpreter(command []string) bool { return len(command) > 1 && IsScript(command[1]) }
