// Package tournaments holds the ready suites, so that the binary can run them by
// name from any folder.
package tournaments

import (
	"embed"
	"strings"
)

//go:embed *.toml
var files embed.FS

// Names lists the ready suites.
func Names() []string {
	entries, _ := files.ReadDir(".") // an embedded folder cannot fail
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".toml")
	}
	return names
}

// Text returns the TOML of a ready suite, and whether there is one of that name.
func Text(name string) (string, bool) {
	text, err := files.ReadFile(name + ".toml")
	return string(text), err == nil
}
