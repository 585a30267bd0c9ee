// Package suite reads a tournament's TOML file. It refuses whatever it does not
// understand, with the line and the nearest valid word: a misspelt key that was
// ignored would give hours of results for an experiment that nobody asked for.
package suite

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/cyclebasis/tournament/host/internal/input/graphfile"
	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/input/suggest"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/tournaments"
)

// Limits on a suite.
const (
	maxFileBytes = 4 << 20
	maxEntrants  = 1000
	maxSets      = 10_000
	// MaxGames counts every entrant's.
	MaxGames = 100_000_000
)

const defaultForfeits = 10

var topKeys = []string{
	"name", "description", "seed", "baseline", "bounds", "confine", "keep_bases", "limits", "entrant", "graphs",
}

// Suite is a tournament, as its file describes it.
type Suite struct {
	// Source is the path or built-in name that it was loaded by, and Text the file.
	Source, Text string
	BuiltIn      bool

	Name, Description string
	Seed              int64
	// Bounds is "cheap", "length", "full", or "auto" to choose by size.
	Bounds    string
	Limits    record.Limits
	Confine   spec.Confine
	KeepBases bool
	// Forfeits is how many retire an entrant, or 0 if none do.
	Forfeits int
	Entrants []spec.Entrant
	Sets     []*graphs.Set
	// Notes tell the user how files were read.
	Notes []string

	baseline string
	top      table
}

// Load reads the suite at a path, or else the built-in one of that name.
func Load(source string) (*Suite, error) {
	name := strings.TrimSuffix(filepath.Base(source), ".toml")
	info, err := os.Stat(source)
	missing := errors.Is(err, fs.ErrNotExist)
	if bare := filepath.Base(source) == source; bare && (missing || err == nil && info.IsDir()) {
		// A name with an extension means a file, and a built-in suite is no stand-in for it.
		if text, ok := tournaments.Text(source); ok {
			s, err := Parse(source, ".", text)
			if err == nil {
				s.BuiltIn = true
			}
			return s, err
		}
	}
	if missing {
		return nil, fmt.Errorf("%s: no such file, and no built-in suite of that name; "+
			"the nearest is %q (\"tournament suite list\" has them all)",
			source, suggest.Nearest(name, tournaments.Names()))
	}
	text, err := scan.ReadText(source, maxFileBytes)
	if err != nil {
		return nil, err
	}
	return Parse(source, filepath.Dir(source), text)
}

// Parse reads a suite's text. Its paths are relative to dir.
func Parse(source, dir, text string) (*Suite, error) {
	top, err := parse(source, dir, text)
	if err != nil {
		return nil, err
	}
	s := readTop(top)
	s.Text = text
	for _, t := range top.tables("entrant") {
		s.Entrants = append(s.Entrants, readEntrant(t, maxEntrants-len(s.Entrants))...)
	}
	s.readSets(top.tables("graphs"))
	s.Notes = top.notes
	return s, top.err
}

// Rebuild reads the text of a stored run's suite without opening any file. It leaves out the
// entrants, and the sets whose graphs come from files.
func Rebuild(source, text string) (*Suite, error) {
	top, err := parse(source, ".", text)
	if err != nil {
		return nil, err
	}
	s := readTop(top)
	if tables := slices.DeleteFunc(top.tables("graphs"), readsFiles); len(tables) > 0 {
		s.readSets(tables)
	}
	return s, top.err
}

// readTop reads the keys at the top of a suite, and its limits.
func readTop(top table) *Suite {
	top.allow(topKeys...)
	source := top.name
	s := &Suite{
		Source: source, top: top,
		Name:        top.text("name", strings.TrimSuffix(filepath.Base(source), ".toml")),
		Description: top.text("description", ""),
		Seed:        get(top, "seed", "a whole number", int64(1)),
		Bounds:      top.choice("bounds", "auto", "cheap", "length", "full"),
		baseline:    top.text("baseline", ""),
		KeepBases:   get(top, "keep_bases", "true or false", false),
	}
	if top.has("confine") {
		s.Confine = spec.ConfineIf(get(top, "confine", "true or false", false))
	}
	limits := get[map[string]any](top, "limits", "a table that starts with [limits]", nil)
	s.readLimits(table{top.document, limits, top.section("limits", 0)})
	return s
}

// Conditions returns what the suite demands of each game.
func (s *Suite) Conditions() record.Conditions {
	return record.Conditions{
		TimeLimit: s.Limits.Time.Seconds(), CPUBudget: s.Limits.CPU.Seconds(),
		MemoryLimit: s.Limits.Memory, OutputLimit: s.Limits.Output, KeepBases: s.KeepBases,
	}
}

func (s *Suite) readLimits(t table) {
	t.allow("time", "cpu", "memory", "output", "start", "forfeits")
	defaults := record.DefaultLimits()
	s.Limits = record.Limits{
		Time:   t.duration("time", defaults.Time),
		CPU:    t.duration("cpu", 0),
		Start:  t.duration("start", defaults.Start),
		Memory: t.size("memory", defaults.Memory),
		Output: t.size("output", defaults.Output),
	}
	if s.Limits.Start == 0 {
		t.failf("start", `"start" must be more than 0`)
	}
	s.Forfeits = t.number("forfeits", 0, MaxGames, defaultForfeits)
}

func (t table) duration(key string, fallback time.Duration) time.Duration {
	const want, longest = `a time with its unit, such as "30s", "10m" or "2h"`, 365 * 24 * time.Hour
	text := get(t, key, want, fallback.String())
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 || d > longest {
		t.failf(key, "%q must be %s, up to a year, not %q", key, want, text)
	}
	return d
}

func (t table) size(key string, fallback int64) int64 {
	const want = `a size with its unit, such as "500MB" or "4GiB"`
	if !t.has(key) {
		return fallback
	}
	text := get(t, key, want, "0")
	n, err := humanize.ParseBytes(text)
	hasUnit := strings.ContainsFunc(text, func(r rune) bool { return r > '9' })
	if err != nil || n > math.MaxInt64 || n != 0 && !hasUnit || strings.Contains(text, ",") {
		t.failf(key, "%q must be %s, not %q", key, want, text)
	}
	return int64(n)
}

func (s *Suite) readSets(tables []table) {
	if len(tables) == 0 {
		s.top.failf("graphs", "the suite has no [[graphs]] table")
	}
	places := map[string]table{}
	games := 0
	for _, t := range tables {
		for _, set := range readGraphs(t) {
			if earlier, taken := places[set.Name]; taken {
				t.failf("name", "there is a set named %q already (%s); give this table another name, or drop a repeated size",
					set.Name, earlier.place("kind"))
			}
			places[set.Name] = t
			s.Sets = append(s.Sets, set)
			games += set.Graphs * set.Trials
			if games > MaxGames/max(1, len(s.Entrants)) || len(s.Sets) > maxSets {
				t.failf("count", "the suite passes the limit of %d games or %d sets", MaxGames, maxSets)
				return
			}
		}
	}
}

// UseFiles replaces the suite's graphs by one set, of the graphs in the files that the
// patterns name. Each graph gets enough trials for a comparison.
func (s *Suite) UseFiles(patterns []string) error {
	const games = 400
	var files []string
	for _, pattern := range patterns {
		matched, err := graphs.Match(".", pattern)
		if err != nil {
			return err
		}
		files = append(files, matched...)
	}
	members, notes, err := graphs.Read(".", files, graphfile.Options{})
	if err != nil {
		return err
	}
	set := graphs.Fixed(members...)
	set.Name, set.Kind, set.Trials = "files", "files", max(2, games/set.Graphs)
	s.Sets, s.Notes = []*graphs.Set{set}, notes
	return nil
}

// Games returns the number of games that each entrant plays.
func (s *Suite) Games() (games int) {
	for _, set := range s.Sets {
		games += set.Graphs * set.Trials
	}
	return games
}
