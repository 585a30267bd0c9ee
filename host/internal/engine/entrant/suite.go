package entrant

import (
	"context"
	"fmt"
	"slices"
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
	var names []string
	for _, written := range s.Entrants {
		e, err := r.Resolve(ctx, written)
		if err != nil {
			return nil, "", err
		}
		if earlier := slices.Index(names, e.Info.Name); earlier >= 0 {
			return nil, "", written.Errorf("name", "there is an entrant named %q already (%s); give this one another name",
				e.Info.Name, s.Entrants[earlier].Place("name"))
		}
		entrants, names = append(entrants, e), append(names, e.Info.Name)
	}
	baseline, err = s.Baseline(names)
	return entrants, baseline, err
}

// Find returns the suite's entrant of that name, or else the entrant that the text
// spells out, as [spec.Parse] reads it.
func (r *Registry) Find(ctx context.Context, s *suite.Suite, text string) (spec.Entrant, error) {
	for _, written := range s.Entrants {
		if written.Name != "" && written.Label("") == text {
			return written, nil
		}
	}
	// An entrant without a name has its plugin's name, so the plugin must be asked.
	for _, written := range s.Entrants {
		if written.Name == "" && !strings.ContainsAny(text, `/\`) {
			if e, err := r.Resolve(ctx, written); err == nil && e.Info.Name == text {
				return written, nil
			}
		}
	}
	return spec.Parse(text)
}
