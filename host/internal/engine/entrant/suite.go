package entrant

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
)

// ResolveSuite finds and checks every entrant of a suite, and returns the name of the
// baseline.
func (r *Registry) ResolveSuite(ctx context.Context, s *suite.Suite) (entrants []*Entrant, baseline string, err error) {
	if len(s.Entrants) == 0 {
		return nil, "", fmt.Errorf("%s: the suite has no [[entrant]] table", s.Source)
	}
	r.Confinement.noteRivals(s.Entrants)
	for _, written := range s.Entrants {
		e, err := r.Resolve(ctx, written)
		if err != nil {
			return nil, "", err
		}
		entrants = append(entrants, e)
	}
	r.separateNames(s.Entrants, entrants)
	var names []string
	for i, e := range entrants {
		written := s.Entrants[i]
		if earlier := slices.Index(names, e.Info.Name); earlier >= 0 {
			return nil, "", written.Errorf("name", "there is an entrant named %q already (%s); give this one another name",
				e.Info.Name, s.Entrants[earlier].Place("name"))
		}
		names = append(names, e.Info.Name)
	}
	baseline, err = s.Baseline(names)
	return entrants, baseline, err
}

// separateNames adds its commit to the name of an entry that has chosen one which another
// entrant or a bundled plugin has. So no author can stop a run, or pass for the baseline.
func (r *Registry) separateNames(written []spec.Entrant, entrants []*Entrant) {
	uses := map[string]int{}
	for _, p := range r.Bundled {
		uses[p.Name]++
	}
	for _, e := range entrants {
		uses[e.Info.Name]++
	}
	for i, e := range entrants {
		if written[i].Source != nil && written[i].Name == "" && uses[e.Info.Name] > 1 {
			e.Info.Name += "@" + cmp.Or(e.Info.ShortCommit(), strconv.Itoa(i+1))
		}
	}
}

// Find returns the suite's entrant of that name, or else the entrant that the text
// spells out, as [spec.Parse] reads it.
func (r *Registry) Find(ctx context.Context, s *suite.Suite, text string) (spec.Entrant, error) {
	r.Confinement.noteRivals(s.Entrants)
	for _, written := range s.Entrants {
		if written.Name != "" && written.Label("") == text {
			return written, nil
		}
	}
	// An entrant without a name has its plugin's name, so the plugin must be asked.
	for _, written := range s.Entrants {
		if written.Name == "" && !strings.ContainsAny(text, `/\`) {
			if e, err := r.Resolve(ctx, written); err == nil && e.isCalled(text) {
				return written, nil
			}
		}
	}
	return spec.Parse(text)
}

// isCalled knows the name that [Registry.separateNames] may have given an entry.
func (e *Entrant) isCalled(name string) bool {
	return name == e.Info.Name || name == e.Info.Name+"@"+e.Info.ShortCommit()
}
