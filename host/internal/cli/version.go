package cli

import (
	"bytes"
	"io/fs"
	"runtime/debug"

	"github.com/cyclebasis/tournament"
)

// version returns the project's version. It stands once, in the Python package, so that the
// wheel and the command in it state the same one.
func version() string {
	source, _ := fs.ReadFile(tournament.SDKSource(), "sdk/python/src/tournament_sdk/__init__.py") // It is embedded.
	_, rest, _ := bytes.Cut(source, []byte("\n__version__ = \""))
	number, _, _ := bytes.Cut(rest, []byte(`"`))
	return string(number)
}

// exactVersion adds the commit of this build, where the Go tools know it.
func exactVersion() string {
	const shortCommit = 12
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return version()
	}
	settings := map[string]string{}
	for _, setting := range info.Settings {
		settings[setting.Key] = setting.Value
	}
	commit := settings["vcs.revision"]
	if commit == "" {
		return version()
	}
	text := version() + "+" + commit[:min(len(commit), shortCommit)]
	if settings["vcs.modified"] == "true" {
		text += ".dirty"
	}
	return text
}
