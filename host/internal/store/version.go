package store

import (
	"encoding/json"
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// maxGames is far more than any run can play. It keeps the numbering of a
// damaged manifest's games from overflowing.
const maxGames = 1 << 50

func readManifest(path string) (record.Manifest, error) {
	data, err := readWhole(path)
	if err != nil {
		return record.Manifest{}, err
	}
	// The version comes first: a newer format may give any field another type.
	var head struct {
		FormatVersion int `json:"format_version"`
	}
	switch err := json.Unmarshal(data, &head); {
	case err != nil:
		return record.Manifest{}, refuse("%s is damaged, or is not the manifest of a run: %v", path, err)
	case head.FormatVersion < 1:
		return record.Manifest{}, refuse("%s is not the manifest of a run: it has no format_version", path)
	case head.FormatVersion > record.FormatVersion:
		return record.Manifest{}, refuse("%s has format version %d, and this program reads up to version %d: "+
			"use a newer tournament",
			path, head.FormatVersion, record.FormatVersion)
	}
	var m record.Manifest
	err = json.Unmarshal(data, &m)
	if err == nil {
		err = checkCounts(m)
	}
	if err != nil {
		return record.Manifest{}, refuse("%s is damaged: %v", path, err)
	}
	return m, nil
}

func checkCounts(m record.Manifest) error {
	games := 0.0
	for _, s := range m.Sets {
		games += float64(float64(s.Graphs) * float64(s.Trials) * float64(len(m.Entrants)))
		if s.Graphs < 0 || s.Trials < 0 || games > maxGames {
			return fmt.Errorf("set %q cannot have %d graphs and %d trials", s.Name, s.Graphs, s.Trials)
		}
	}
	return nil
}
