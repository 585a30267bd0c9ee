package tune

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/analysis/compare"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/wire"
)

// A Result is the outcome of a search. Its JSON names are the output of --format json.
// All its text is raw, and whoever shows it must escape it.
type Result struct {
	Plugin string `json:"plugin"`
	// Entrant is the plugin with the best values found, as the command line spells it.
	Entrant string `json:"entrant"`
	Params  Values `json:"params"`
	// Verdict is that of the comparison, and inconclusive without one.
	Verdict compare.Verdict `json:"verdict"`
	Games   int             `json:"games"`
	// Partial reports that the search was broken off. Comparison is then nil.
	Partial bool `json:"partial"`
	// Unchanged reports that the search ended at the defaults. Comparison then has no games.
	Unchanged  bool            `json:"unchanged"`
	Details    []Detail        `json:"details"`
	Comparison *compare.Result `json:"comparison"`
	Warnings   []string        `json:"warnings"`
}

// A Detail describes one of the plugin's parameters.
type Detail struct {
	Name    string `json:"name"`
	Default any    `json:"default"`
	Start   any    `json:"start"`
	// Note is "fixed" if it was not searched, "no effect" if its best value played just as
	// its default did, "not checked" if there were too few games to tell, and otherwise empty.
	Note string `json:"note"`
}

// play plays a batch, and sorts each candidate's games so that no result depends on
// the order in which they ended.
func (s *Search) play(batch Batch) ([][]record.Game, error) {
	played, err := s.player(batch)
	for _, games := range played {
		s.result.Games += len(games)
		slices.SortFunc(games, func(a, b record.Game) int {
			return cmp.Or(cmp.Compare(a.Set, b.Set), a.Graph-b.Graph, a.Trial-b.Trial)
		})
	}
	return played, err
}

func (s *Search) finish() Result {
	r := &s.result
	r.Plugin, r.Params = s.options.Plugin, s.best.values
	r.Verdict, r.Partial = compare.Inconclusive, r.Comparison == nil
	if !r.Partial {
		r.Verdict = r.Comparison.Verdict
	}
	for _, declared := range s.options.Description.Params {
		name := declared.Name
		detail := Detail{name, wire.FromValue(declared.DefaultValue), s.options.Start[name], s.note(name)}
		r.Details = append(r.Details, detail)
	}
	r.Entrant = s.Entrant(r.Params)
	s.addWarnings()
	return *r
}

func (s *Search) note(name string) string {
	switch {
	case !slices.Contains(s.Names(), name):
		return "fixed"
	case slices.Contains(s.ineffective, name):
		return "no effect"
	case s.budget.effectGames == 0 && slices.Contains(s.changed(), name):
		return "not checked"
	}
	return ""
}

// Entrant spells the plugin with those of the values that are not its defaults.
func (s *Search) Entrant(values Values) string {
	text, separator := s.options.Plugin, ":"
	for _, declared := range s.options.Description.Params {
		if value := values[declared.Name]; value != wire.FromValue(declared.DefaultValue) {
			text += fmt.Sprintf("%s%s=%v", separator, declared.Name, value)
			separator = ","
		}
	}
	return text
}

func (s *Search) addWarnings() {
	for _, d := range s.result.Details {
		if text, ok := s.result.Params[d.Name].(string); ok && text != d.Default && strings.ContainsAny(text, ",:") {
			s.warn("The value of %s holds a comma or colon, so set it in a suite's params: the command line cannot.", d.Name)
		}
	}
	if s.budget.effectGames == 0 && len(s.changed()) > 0 {
		s.warn("There were too few games to check that each tuned value has an effect, so any of them may be chance. "+
			"That check needs a budget of %s.", display.Count(leastGamesForEffects(len(s.params), len(s.sources)), "game"))
	}
	if len(s.forfeited) > 0 {
		s.warn("The search dropped %s for a forfeit. The first: %s",
			display.Count(len(s.forfeited), "candidate"), s.describeForfeit(s.forfeited[0]))
	}
	var shared []string
	for _, set := range s.options.Sets {
		if !set.Random && set.Graphs == 1 {
			shared = append(shared, set.Name)
		}
	}
	if len(shared) > 0 && !s.result.Partial && !s.result.Unchanged {
		s.warn("A set of one graph has none to keep from the search, so only the seeds were new in %s.",
			strings.Join(shared, ", "))
	}
}

func (s *Search) warn(format string, args ...any) {
	s.result.Warnings = append(s.result.Warnings, fmt.Sprintf(format, args...))
}

func (s *Search) describeForfeit(c *candidate) string {
	cause, _, _ := strings.Cut(c.forfeit.Cause, "\n")
	return fmt.Sprintf("%s forfeited on %s (%s): %s", s.Entrant(c.values), c.forfeit.Set, c.forfeit.Status, cause)
}
