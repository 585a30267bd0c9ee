package record

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"maps"
	"time"
)

// FormatVersion is the version of the stored format that this program writes.
const FormatVersion = 1

// Manifest is run.json: what a run is to play, and where it came from.
type Manifest struct {
	FormatVersion int        `json:"format_version"`
	Name          string     `json:"name"`
	Seed          int64      `json:"seed"`
	Baseline      string     `json:"baseline"` // an entrant's name
	Sets          []Set      `json:"sets"`
	Entrants      []Entrant  `json:"entrants"`
	Provenance    Provenance `json:"provenance"`
	// Rules is the version of the reduction's rules. The first release did not store it.
	Rules int `json:"rules"`
	// ForfeitLimit is the number of faults that retire an entrant from a set, or 0.
	ForfeitLimit int `json:"forfeit_limit"`
	// Conditions are zero in a run that was stored without them.
	Conditions Conditions `json:"conditions"`
	// Earlier lists the commits of the suite's entries that this folder has held before.
	// The store sets it.
	Earlier []Entrant `json:"earlier,omitempty"`
	// Revision rises whenever a folder is opened with an edited suite or another
	// shard count. It tells the current manifest from older ones without trusting
	// the clocks of several machines. The store sets it, and FormatVersion.
	Revision int `json:"revision"`
}

// Set describes a group of graphs that are ranked together. Each entrant plays
// Graphs × Trials games in it.
type Set struct {
	Name string `json:"name"`
	Kind string `json:"kind"` // the suite's word: regular, radial, files ...
	// Family groups sets that differ in size alone, such as "regular-d3", and
	// Size is their graphs' number of vertices. Both are absent for other sets.
	Family string `json:"family,omitempty"`
	Size   int    `json:"size,omitempty"`
	// Random reports that the graphs are independent draws from a distribution,
	// and not a fixed list.
	Random bool `json:"random"`
	Graphs int  `json:"graphs"`
	Trials int  `json:"trials"`
	// FromFiles reports that the suite's text is not enough to make the graphs.
	FromFiles bool `json:"from_files,omitempty"`
	// Digest identifies the graphs: their recipe, or their content.
	Digest string `json:"digest"`
	// Members describes each graph of a fixed list. It is absent if Random.
	Members []Member `json:"members,omitempty"`
}

// Member describes one graph of a fixed list.
type Member struct {
	Name     string `json:"name"`
	Vertices int    `json:"vertices"`
	Edges    int    `json:"edges"`
	// Cheeger is present for the graph of a logical operator.
	Cheeger *Cheeger `json:"cheeger,omitempty"`
	// Drawing lists the ends of each edge, for a graph small enough to draw.
	Drawing [][2]int `json:"drawing,omitempty"`
}

// Cheeger brackets a Cheeger constant. If Exact, Lower and Upper are equal.
type Cheeger struct {
	Lower float64 `json:"lower"`
	Upper float64 `json:"upper"`
	Exact bool    `json:"exact"`
}

// Entrant describes a plugin with its parameters.
type Entrant struct {
	Name        string         `json:"name"`
	Plugin      string         `json:"plugin"` // the name that the plugin declares
	Version     string         `json:"version"`
	Kind        string         `json:"kind"`              // strategy or solver
	Command     []string       `json:"command,omitempty"` // absent for a bundled plugin
	Params      map[string]any `json:"params,omitempty"`  // with defaults filled in
	Fingerprint string         `json:"fingerprint"`
	SeedOffset  int64          `json:"seed_offset,omitempty"`

	// Source, Commit and Authors are set for an entry from a repository.
	Source  string   `json:"source,omitempty"`
	Commit  string   `json:"commit,omitempty"`
	Authors []string `json:"authors,omitempty"`

	// InProcess means that it plays in the host's process, without limits.
	InProcess bool `json:"in_process,omitempty"`
	// Enforced names the protections that make up its confinement.
	Confined Confinement `json:"confined,omitempty"`
	Enforced []string    `json:"enforced,omitempty"`
}

// The kinds of entrant. One that could not be started has neither.
const (
	Strategy = "strategy"
	Solver   = "solver"
)

// The values of [Provenance.Clock].
const (
	CPUClock  = "cpu"
	WallClock = "wall"
)

// ShortCommit returns the first digits of an entry's commit.
func (e Entrant) ShortCommit() string { return e.Commit[:min(len(e.Commit), 7)] }

// Provenance holds what is needed to repeat a run.
type Provenance struct {
	Version   string `json:"version"` // of tournament
	GoVersion string `json:"go_version"`
	Platform  string `json:"platform"` // such as linux/amd64
	Workers   int    `json:"workers"`
	InProcess bool   `json:"in_process"`
	// Clock is "cpu" if the system counted the plugins' CPU time, and "wall" if the time that
	// the host waited stands in for it. It is absent if plugins reported their own times.
	Clock   string    `json:"clock,omitempty"`
	Started time.Time `json:"started"`
	Command []string  `json:"command"`
	Suite   string    `json:"suite"` // the suite file's text
}

// Identify returns the fingerprint of an entrant: a hash of all that it brings to a
// game. files are the hashes of its plugin's files, in order. One of this module's own
// plugins has neither files nor arguments, since its version identifies its play.
func (e Entrant) Identify(rules int, seedOffset int64, arguments, files []string) (string, error) {
	params := map[string]any{} // JSON tells nil from empty.
	maps.Copy(params, e.Params)
	arguments = append([]string{}, arguments...)
	text, err := json.Marshal([]any{rules, e.Plugin, e.Version, arguments, files, params, seedOffset})
	sum := sha256.Sum256(text)
	return "e-" + hex.EncodeToString(sum[:12]), err
}
