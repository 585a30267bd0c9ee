// Package entrant turns the name of a plugin, with parameters, into something that
// can play. Whatever can be wrong with an entrant is found here, before any game.
package entrant

import (
	"fmt"
	"os"
	"strings"
)

// Spec is an entrant as a user wrote it. One of Plugin and Command is set.
type Spec struct {
	// Name defaults to the name that the plugin declares.
	Name string
	// Plugin is a bundled plugin, or the NAME of tournament-plugin-NAME on PATH.
	Plugin  string
	Command []string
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

// Parse reads an entrant from the command line: a plugin's name or path, and then
// perhaps ":key=value,key=value".
func Parse(text string) (Spec, error) {
	target, spec := text, Spec{Params: map[string]any{}}
	if colon := strings.LastIndex(text, ":"); colon > 0 && strings.Contains(text[colon:], "=") && !exists(text) {
		target = text[:colon]
		for pair := range strings.SplitSeq(text[colon+1:], ",") {
			key, value, ok := strings.Cut(pair, "=")
			if _, repeated := spec.Params[key]; !ok || repeated {
				return Spec{}, fmt.Errorf("entrant %q: write each parameter once, as in lookahead:candidates=4,base=1.2", text)
			}
			spec.Params[key], spec.Sweep = untyped(value), append(spec.Sweep, key)
		}
	}
	if strings.ContainsAny(target, `/\`) || isScript(target) {
		spec.Command = []string{target}
	} else {
		spec.Name, spec.Plugin = target, target
	}
	return spec, nil
}

// untyped is a value from the command line, where no quotes tell text from numbers.
type untyped string

// Label returns the entrant's name, given the name that its plugin declares.
func (s Spec) Label(declared string) string {
	if s.Name != "" {
		declared = s.Name
	}
	separator := ":"
	for _, key := range s.Sweep {
		declared += fmt.Sprintf("%s%s=%v", separator, key, s.Params[key])
		separator = ","
	}
	return declared
}

// Errorf returns an error about one of the spec's keys, with its place.
func (s Spec) Errorf(key, format string, args ...any) error {
	err := fmt.Errorf(format, args...)
	if s.Place == nil {
		return err
	}
	return fmt.Errorf("%s: %w", s.Place(key), err)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
