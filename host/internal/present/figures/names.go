package figures

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg"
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

// entrantLabels returns a different label for each entrant, and the notes that say how to read them.
func (r run) entrantLabels(size, room vg.Length) (drawn, notes []string) {
	drawn, numbered := labels(r.Entrants, size, room)
	if numbered {
		notes = append(notes, "A number in brackets is the entrant's place in the suite.")
	}
	return drawn, notes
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
