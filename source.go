// Package tournament carries the source of the plugin SDKs inside the binary.
// Neither SDK is published, so "tournament plugin new" gives each plugin a copy.
//
// To write a plugin, see package sdk. To play games from Go, see package host.
package tournament

import (
	"embed"
	"io/fs"
)

// A pattern cannot leave out _test.go, so these leave out every name that ends in
// t.go, and such files are named one by one. A test finds any that is missing.
//
//go:embed LICENSE go.mod go.sum
//go:embed sdk/*[^t].go sdk/proto/v1/*[^t].go sdk/proto/v1/plugin.proto
//go:embed internal/wire/*[^t].go internal/word/word.go internal/region/*[^t].go internal/graph/*[^t].go internal/graph/forest.go
//go:embed sdk/sdktest/play.go internal/relay/relay.go internal/relay/serve.go
//go:embed sdk/python/src/tournament_sdk/*.py sdk/python/src/tournament_sdk/py.typed
//go:embed sdk/python/src/tournament_sdk/_proto/*.py sdk/python/src/tournament_sdk/_proto/*.pyi
//go:embed sdk/python/src/tournament_sdk/_proto/plugin.binpb
var source embed.FS

// SDKSource returns the Go and Python SDKs, with the packages that they import,
// go.mod, go.sum and LICENSE, under their paths in the repository. Which files
// those are may change with any release.
func SDKSource() fs.FS { return source }
