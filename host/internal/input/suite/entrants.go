package suite

import (
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/input/suggest"
)

var sha256Hex = regexp.MustCompile(`^[0-9a-fA-F]{64}$`)

// readEntrant returns the entrants of one table: one for each combination of the
// values of the parameters that are lists, up to most.
func readEntrant(t table, most int) []spec.Entrant {
	wasValid := t.err == nil
	t.allow("name", "plugin", "command", "source", "commit", "protocol", "files", "params", "sha256", "seed_offset")
	if wasValid && t.err != nil {
		t.err = fmt.Errorf("%w; a plugin's parameters go in params = { key = value }", t.err)
	}
	written := spec.Entrant{
		Plugin: t.text("plugin", ""), Command: t.texts("command"), Dir: t.dir,
		Protocol: t.choice("protocol", spec.RPC, spec.Stdio), Files: t.texts("files"), Source: readSource(t),
		SHA256:     t.text("sha256", ""),
		SeedOffset: get(t, "seed_offset", "a whole number", int64(0)),
		Params:     get[map[string]any](t, "params", "a table, such as { candidates = 8 }", nil),
		Place:      t.place,
	}
	written.Name = t.text("name", written.Plugin)
	checkEntrant(t, written)

	specs := []spec.Entrant{written}
	params := table{t.document, written.Params, t.span}
	for _, key := range slices.Sorted(maps.Keys(written.Params)) {
		if _, isList := written.Params[key].([]any); isList && len(specs) <= most {
			specs = sweep(specs, key, params.list(key), most)
		}
	}
	if len(specs) > most {
		t.failf("params", "the suite passes the limit of %d entrants", maxEntrants)
		return nil
	}
	return specs
}

// readSource returns nil for an entrant that is not from a repository.
func readSource(t table) *spec.Source {
	if !t.has("source") && !t.has("commit") {
		return nil
	}
	t.require("source")
	source := spec.Source{URL: t.text("source", ""), Ref: t.text("commit", "")}.From(t.dir)
	if !source.IsPinned() {
		t.failf("commit", `an entry needs "commit", with all 40 digits, so that a later push cannot change it; `+
			`"git ls-remote URL" lists them`)
	}
	t.check("source", source.Check())
	return &source
}

func checkEntrant(t table, written spec.Entrant) {
	ways := slices.DeleteFunc([]string{"plugin", "command", "source"}, func(key string) bool { return !t.has(key) })
	for _, key := range []string{"protocol", "files"} {
		if t.has(key) && !t.has("command") {
			t.failf(key, `%q goes only with "command"`, key)
		}
	}
	for _, file := range written.Files {
		_, err := os.Stat(written.Path(file))
		t.check("files", err)
	}
	switch {
	case len(ways) != 1:
		t.failf("command", `an entrant needs either "plugin" or "command", or else "source"`)
	case strings.ContainsAny(written.Plugin, `/\`):
		t.failf("plugin", `"plugin" takes a name; for a path, write command = [%q]`, written.Plugin)
	case strings.Contains(written.Plugin, "="):
		t.failf("plugin", `"plugin" takes a name alone; its parameters go in params = { key = value }`)
	case len(written.Command) > 0 && written.Command[0] == "":
		t.failf("command", `the first word of "command" is empty`)
	case t.has("sha256") && !sha256Hex.MatchString(written.SHA256):
		t.failf("sha256", `"sha256" must be 64 hexadecimal digits`)
	}
}

// sweep returns each spec with each value, stopping once there are more than most.
func sweep(specs []spec.Entrant, key string, values []any, most int) []spec.Entrant {
	var swept []spec.Entrant
	for _, written := range specs {
		written.Sweep = append(slices.Clip(written.Sweep), key)
		for _, value := range values {
			written.Params = maps.Clone(written.Params)
			written.Params[key] = value
			swept = append(swept, written)
			if len(swept) > most {
				return swept
			}
		}
	}
	return swept
}

// Baseline chooses among the names of the entrants: the one that the suite names, or
// else v3 if it plays, or else the first.
func (s *Suite) Baseline(names []string) (string, error) {
	switch {
	case slices.Contains(names, s.baseline):
		return s.baseline, nil
	case s.baseline != "":
		unknown := suggest.Unknown("entrant", s.baseline, names)
		return "", fmt.Errorf("%s: the baseline must be an entrant: %w", s.top.place("baseline"), unknown)
	case slices.Contains(names, "v3"):
		return "v3", nil
	}
	return names[0], nil
}
