package suite

import (
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/entrant"
	"github.com/cyclebasis/tournament/host/internal/suggest"
)

var sha256Hex = regexp.MustCompile(`^[0-9a-fA-F]{64}$`)

// readEntrant returns the entrants of one table: one for each combination of the
// values of the parameters that are lists, up to most.
func readEntrant(t table, most int) []entrant.Spec {
	sound := t.err == nil
	if t.allow("name", "plugin", "command", "params", "sha256", "seed_offset"); sound && t.err != nil {
		t.err = fmt.Errorf("%w; a plugin's parameters go in params = { key = value }", t.err)
	}
	spec := entrant.Spec{
		Plugin: t.text("plugin", ""), Command: t.texts("command"), Dir: t.dir,
		SHA256:     t.text("sha256", ""),
		SeedOffset: get(t, "seed_offset", "a whole number", int64(0)),
		Params:     get[map[string]any](t, "params", "a table, such as { candidates = 8 }", nil),
		Place:      t.place,
	}
	spec.Name = t.text("name", spec.Plugin)
	switch {
	case t.has("plugin") == t.has("command"):
		t.failf("command", `an entrant needs either "plugin" or "command"`)
	case strings.ContainsAny(spec.Plugin, `/\`):
		t.failf("plugin", `"plugin" takes a name; for a path, write command = [%q]`, spec.Plugin)
	case strings.Contains(spec.Plugin, "="):
		t.failf("plugin", `"plugin" takes a name alone; its parameters go in params = { key = value }`)
	case len(spec.Command) > 0 && spec.Command[0] == "":
		t.failf("command", `the first word of "command" is empty`)
	case t.has("sha256") && !sha256Hex.MatchString(spec.SHA256):
		t.failf("sha256", `"sha256" must be 64 hexadecimal digits`)
	}

	specs := []entrant.Spec{spec}
	params := table{t.document, spec.Params, t.span}
	for _, key := range slices.Sorted(maps.Keys(spec.Params)) {
		if _, isList := spec.Params[key].([]any); isList && len(specs) <= most {
			specs = sweep(specs, key, params.list(key), most)
		}
	}
	if len(specs) > most {
		t.failf("params", "the suite passes the limit of %d entrants", maxEntrants)
		return nil
	}
	return specs
}

// sweep returns each spec with each value, stopping once there are more than most.
func sweep(specs []entrant.Spec, key string, values []any, most int) []entrant.Spec {
	var swept []entrant.Spec
	for _, spec := range specs {
		spec.Sweep = append(slices.Clip(spec.Sweep), key)
		for _, value := range values {
			spec.Params = maps.Clone(spec.Params)
			spec.Params[key] = value
			if swept = append(swept, spec); len(swept) > most {
				return swept
			}
		}
	}
	return swept
}

// Resolve finds and checks every entrant, and returns the name of the baseline: the
// one that the suite names, or else v3 if it plays, or else the first.
func (s *Suite) Resolve(ctx context.Context, registry *entrant.Registry) (entrants []*entrant.Entrant, baseline string, err error) {
	if len(s.Entrants) == 0 {
		return nil, "", fmt.Errorf("%s: the suite has no [[entrant]] table", s.Source)
	}
	var names []string
	for _, spec := range s.Entrants {
		e, err := registry.Resolve(ctx, spec)
		if err != nil {
			return nil, "", err
		}
		if earlier := slices.Index(names, e.Info.Name); earlier >= 0 {
			return nil, "", spec.Errorf("name", "there is an entrant named %q already (%s); give this one another name",
				e.Info.Name, s.Entrants[earlier].Place("name"))
		}
		entrants, names = append(entrants, e), append(names, e.Info.Name)
	}
	switch {
	case slices.Contains(names, s.baseline):
		return entrants, s.baseline, nil
	case s.baseline != "":
		return nil, "", fmt.Errorf("%s: the baseline must be an entrant: %w", s.top.place("baseline"), suggest.Unknown("entrant", s.baseline, names))
	case slices.Contains(names, "v3"):
		return entrants, "v3", nil
	}
	return entrants, names[0], nil
}

// Find returns the suite's entrant of that name, or else the entrant that the text
// spells out, as [entrant.Parse] reads it.
func (s *Suite) Find(ctx context.Context, registry *entrant.Registry, text string) (entrant.Spec, error) {
	for _, spec := range s.Entrants {
		if spec.Name != "" && spec.Label("") == text {
			return spec, nil
		}
	}
	// An entrant without a name goes by its plugin's, which only the plugin can tell.
	for _, spec := range s.Entrants {
		if spec.Name == "" && !strings.ContainsAny(text, `/\`) {
			if e, err := registry.Resolve(ctx, spec); err == nil && e.Info.Name == text {
				return spec, nil
			}
		}
	}
	return entrant.Parse(text)
}
