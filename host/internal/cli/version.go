package cli

import "runtime/debug"

// release is set by the linker in release archives.
var release string

// version returns the release, or else what the Go tools know of this build.
func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
