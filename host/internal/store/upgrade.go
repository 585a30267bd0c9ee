package store

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// The first release gave a bundled plugin a fingerprint that covered the whole executable,
// which no later build can repeat. Its manifests are upgraded as they are read, and its
// games when a run next opens their folder.

// fingerprints maps a fingerprint of the first release to today's for the same entrant.
type fingerprints map[string]string

// upgrade gives a game today's fingerprint, and reports whether that is another.
func (f fingerprints) upgrade(g *record.Game) bool {
	today, old := f[g.Fingerprint]
	if old {
		g.Fingerprint = today
	}
	return old
}

// upgradeManifest returns the fingerprints that it has replaced in m.
func upgradeManifest(m *record.Manifest) fingerprints {
	if m.Rules != 0 {
		return nil
	}
	m.Rules = 1
	// The manifest says neither which entrants were bundled nor what their seed offsets
	// were, but the suite's text does.
	var suite struct {
		Entrant []struct {
			Name, Plugin string
			SeedOffset   int64 `toml:"seed_offset"`
		}
	}
	if _, err := toml.Decode(m.Provenance.Suite, &suite); err != nil {
		return nil
	}
	bundled := []string{"v0", "v1", "v2", "v3", "v4", "minbasis", "lookahead", "exchange"}
	replaced := fingerprints{}
	for i, e := range m.Entrants {
		longest, plugin, offset := -1, "", int64(0)
		for _, written := range suite.Entrant {
			// A sweep adds its values to the name, after a colon.
			if name := cmp.Or(written.Name, written.Plugin); len(name) > longest && strings.HasPrefix(e.Name+":", name+":") {
				longest, plugin, offset = len(name), written.Plugin, written.SeedOffset
			}
		}
		today, err := e.Identify(m.Rules, offset, nil, nil)
		if err == nil && e.Command == nil && slices.Contains(bundled, plugin) {
			replaced[e.Fingerprint], m.Entrants[i].Fingerprint = today, today
		}
	}
	return replaced
}

// upgradeFiles rewrites the store's own games, before its old manifest is replaced.
func (s *Store) upgradeFiles(earlier []writer) error {
	s.replaced = fingerprints{}
	for _, w := range earlier {
		maps.Copy(s.replaced, w.replaced)
	}
	if !slices.ContainsFunc(earlier, func(w writer) bool { return w.shard == s.shard && len(w.replaced) > 0 }) {
		return nil
	}
	return errors.Join(rewrite(s.Path(), s.replaced.upgrade), rewrite(s.path(supersededFile), s.replaced.upgrade))
}
