package store

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// differences says how the games of two manifests differ. Order, baseline and
// provenance change no game, so they do not count.
func differences(a, b record.Manifest) []string {
	var found []string
	if a.Name != b.Name {
		found = append(found, fmt.Sprintf("the suite is %q in one and %q in the other", a.Name, b.Name))
	}
	if a.Seed != b.Seed {
		found = append(found, fmt.Sprintf("the seed is %d in one and %d in the other", a.Seed, b.Seed))
	}
	if a.Conditions.CPUBudget != b.Conditions.CPUBudget {
		found = append(found, fmt.Sprintf("the CPU budget is %v s in one and %v s in the other",
			a.Conditions.CPUBudget, b.Conditions.CPUBudget))
	}
	found = append(found, pairUp("set", a.Sets, b.Sets, setName, setDifference)...)
	return append(found, pairUp("entrant", a.Entrants, b.Entrants, entrantName, entrantDifference)...)
}

// hasSameConditions reports whether a game of one manifest meets the other's conditions too.
func hasSameConditions(a, b record.Manifest) bool {
	alike := func(a, b record.Entrant) bool { return a.Confined == b.Confined && a.InProcess == b.InProcess }
	return a.Conditions == b.Conditions && slices.EqualFunc(a.Entrants, b.Entrants, alike)
}

func setName(s record.Set) string         { return s.Name }
func entrantName(e record.Entrant) string { return e.Name }

// positions maps each item's name to its index.
func positions[T any](items []T, name func(T) string) map[string]int {
	index := make(map[string]int, len(items))
	for i, item := range items {
		index[name(item)] = i
	}
	return index
}

// pairUp compares the items that share a name, and lists the rest.
func pairUp[T any](noun string, as, bs []T, name func(T) string, differ func(a, b T) string) []string {
	var found []string
	inA, inB := positions(as, name), positions(bs, name)
	for _, a := range as {
		if i, ok := inB[name(a)]; !ok {
			found = append(found, fmt.Sprintf("%s %q is only in the first", noun, name(a)))
		} else if how := differ(a, bs[i]); how != "" {
			found = append(found, fmt.Sprintf("%s %q %s", noun, name(a), how))
		}
	}
	for _, b := range bs {
		if _, ok := inA[name(b)]; !ok {
			found = append(found, fmt.Sprintf("%s %q is only in the second", noun, name(b)))
		}
	}
	return found
}

func setDifference(a, b record.Set) string {
	switch {
	case a.Graphs != b.Graphs:
		return fmt.Sprintf("has %d graphs in one and %d in the other", a.Graphs, b.Graphs)
	case a.Trials != b.Trials:
		return fmt.Sprintf("has %d trials in one and %d in the other", a.Trials, b.Trials)
	case a.Digest != b.Digest:
		return "holds different graphs"
	}
	return ""
}

func entrantDifference(a, b record.Entrant) string {
	if a.Fingerprint == b.Fingerprint {
		return ""
	}
	return entrantChange(a, b, "in one", "in the other")
}

// entrantChange says how two entrants with different fingerprints differ.
func entrantChange(a, b record.Entrant, inA, inB string) string {
	// As JSON, since a stored 8 comes back as a float.
	paramsA, errA := json.Marshal(a.Params)
	paramsB, errB := json.Marshal(b.Params)
	switch {
	case a.Commit != b.Commit && a.Commit != "" && b.Commit != "":
		return fmt.Sprintf("is at commit %s %s and %s %s", a.ShortCommit(), inA, b.ShortCommit(), inB)
	case a.Plugin != b.Plugin || a.Version != b.Version:
		return fmt.Sprintf("is %s, version %q, %s and %s, version %q, %s", a.Plugin, a.Version, inA, b.Plugin, b.Version, inB)
	case errA == nil && errB == nil && len(a.Params)+len(b.Params) > 0 && string(paramsA) != string(paramsB):
		return fmt.Sprintf("has the parameters %s %s and %s %s", paramsA, inA, paramsB, inB)
	}
	return "has another build of its plugin, other arguments or another seed offset"
}

// abridge joins the first few items, and counts the rest.
func abridge(items []string, separator string) string {
	const shown = 8
	if len(items) <= shown {
		return strings.Join(items, separator)
	}
	return fmt.Sprintf("%s%sand %d more", strings.Join(items[:shown], separator), separator, len(items)-shown)
}
