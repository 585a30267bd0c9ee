package audit

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store"
)

// rebuildSets makes the run's sets again: from the suite's text where it can, and otherwise from
// the kept graphs. It returns how many workers there is memory for.
func (a *auditor) rebuildSets(run *store.Run, options Options) (workers int, err error) {
	m := a.manifest
	s, err := suite.Rebuild("the suite in run.json", m.Provenance.Suite)
	if err != nil {
		a.differ("%v", err)
		return 0, nil
	}
	workers, err = schedule.Fit(s, s.Games()*len(m.Entrants), options.Workers, options.Memory)
	if err != nil {
		return 0, err
	}
	if s.Seed != m.Seed {
		a.remark("the run's seed, %d, was given in place of the suite's, %d", m.Seed, s.Seed)
	}
	if s.Forfeits != m.ForfeitLimit {
		a.differ("the limit of forfeits is %d in the suite, and is stored as %d", s.Forfeits, m.ForfeitLimit)
	}
	a.sets = map[string]*graphs.Set{}
	for _, set := range s.Sets {
		a.sets[set.Name] = set
		if !slices.ContainsFunc(m.Sets, func(stored record.Set) bool { return stored.Name == set.Name }) {
			a.differ("the suite has the set %q, and the run does not", set.Name)
		}
	}
	for _, stored := range m.Sets {
		if err := a.checkSet(run, stored); err != nil {
			a.differ("set %q: %v", stored.Name, err)
		}
	}
	return workers, nil
}

func (a *auditor) checkSet(run *store.Run, stored record.Set) (err error) {
	set := a.sets[stored.Name]
	if set == nil && stored.FromFiles {
		set, err = keptSet(run, stored)
		a.sets[stored.Name] = set
		a.remark("the graphs of set %q came from files, so they are taken from the run's own copies", stored.Name)
	}
	switch {
	case err != nil:
		return err
	case set == nil:
		return errors.New("the suite has no such set")
	case !reflect.DeepEqual(withoutCheeger(set.Describe()), withoutCheeger(stored)):
		return errors.New("its graphs or trials are not those that run.json describes")
	}
	return nil
}

func keptSet(run *store.Run, stored record.Set) (*graphs.Set, error) {
	kept, err := run.Graphs(stored)
	if err != nil {
		return nil, err
	}
	if len(kept) != len(stored.Members) || len(kept) == 0 {
		return nil, fmt.Errorf("it has %d graphs, and %d are kept", len(stored.Members), len(kept))
	}
	var members []graphs.Member
	for i, g := range kept {
		members = append(members, graphs.Member{Name: stored.Members[i].Name, Graph: g})
	}
	set := graphs.Fixed(members...)
	set.Name, set.Kind, set.Trials, set.FromFiles = stored.Name, stored.Kind, stored.Trials, true
	return set, nil
}

// withoutCheeger leaves out the Cheeger constants, which decide no score, and which a later
// release may bracket more closely.
func withoutCheeger(set record.Set) record.Set {
	set.Members = slices.Clone(set.Members)
	for i := range set.Members {
		set.Members[i].Cheeger = nil
	}
	return set
}

func (a *auditor) differ(format string, args ...any) {
	a.result.Differences = append(a.result.Differences, fmt.Sprintf(format, args...))
}

func (a *auditor) remark(format string, args ...any) {
	a.result.Notes = append(a.result.Notes, fmt.Sprintf(format, args...))
}
