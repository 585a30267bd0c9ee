package figures

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/cyclebasis/tournament/host/internal/present/tables"
)

// labels is label for names that must be told apart. If two would look alike,
// all are numbered from 1.
func labels(names []string, size, room vg.Length) (drawn []string, numbered bool) {
	for _, name := range names {
		drawn = append(drawn, label(name, size, room))
	}
	if len(slices.Compact(slices.Sorted(slices.Values(drawn)))) == len(drawn) {
		return drawn, false
	}
	for i, name := range names {
		tag := fmt.Sprintf(" [%d]", i+1)
		drawn[i] = label(name, size, room-textWidth(tag, size)) + tag
	}
	return drawn, true
}

// entrantLabels returns a different label for each entrant, and the notes that
// say how to read them. A sweep that does not fit keeps the values that vary.
func (r run) entrantLabels(size, room vg.Length) (drawn, notes []string) {
	names := slices.Clone(r.Entrants)
	for _, sweep := range tables.Sweeps(r.Entrants) {
		tooLong := func(name string) bool { return sweep.Short[name] != "" && textWidth(name, size) > room }
		if !slices.ContainsFunc(r.Entrants, tooLong) {
			continue
		}
		notes = append(notes, sweep.Key)
		for i, name := range r.Entrants {
			if short, ok := sweep.Short[name]; ok {
				names[i] = keepValues(short, size, room)
			}
		}
	}
	drawn, numbered := labels(names, size, room)
	if numbered {
		notes = append(notes, "A number in brackets is the entrant's place in the suite.")
	}
	return drawn, notes
}

// keepValues shortens the plugin's part of a sweep's short name, as far as that
// makes room for the values.
func keepValues(short string, size, room vg.Length) string {
	space := strings.LastIndexByte(short, ' ')
	plugin, values := short[:space], short[space:]
	return label(plugin, size, max(room-textWidth(values, size), 2*size)) + values
}

// setLabels returns a different label for each set, by its name.
func (r run) setLabels(size, room vg.Length) map[string]string {
	var names []string
	for _, set := range r.Sets {
		names = append(names, set.Name)
	}
	drawn, _ := labels(names, size, room)
	byName := map[string]string{}
	for i, name := range names {
		byName[name] = drawn[i]
	}
	return byName
}
