package suite_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/plugins/lookahead"
	v3 "github.com/cyclebasis/tournament/plugins/v3"
	"github.com/cyclebasis/tournament/sdk"
)

const (
	v3Table     = "[[entrant]]\nplugin = \"v3\"\n"
	graphsTable = "[[graphs]]\nkind = \"petersen\"\n"
)

// load reads a suite in a folder with an awkward name, and resolves its entrants.
func load(t *testing.T, text string) (*suite.Suite, []*entrant.Entrant, error) {
	dir := filepath.Join(t.TempDir(), "a [b]")
	err := os.MkdirAll(filepath.Join(dir, "graphs"), 0o777)
	for _, name := range []string{"a.txt", "b.txt", ".hidden.txt"} {
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, "graphs", name), []byte("x y\ny z\nz x\n"), 0o666)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	s, err := suite.Parse("s.toml", dir, text)
	if err != nil {
		return nil, nil, err
	}
	registry := &entrant.Registry{
		Bundled: []sdk.Plugin{v3.Plugin(), lookahead.Plugin()}, InProcess: true, Unstored: true, Log: hclog.NewNullLogger(),
	}
	entrants, _, err := registry.ResolveSuite(t.Context(), s)
	return s, entrants, err
}

func TestFaultsHaveTheirPlaceAndTheNearestWord(t *testing.T) {
	regular := v3Table + "[[graphs]]\nkind = \"regular\"\ndegree = 3\n"
	for _, test := range []struct{ text, want string }{
		{"sead = 1\n" + v3Table + graphsTable, `s.toml:1: unknown key "sead"; did you mean "seed"?`},
		{"name = \n", "s.toml:1:8: not valid TOML"},
		{v3Table + "seed = 1\n" + graphsTable, `s.toml:3: the key "seed" belongs at the top`},
		{v3Table + "[[graph]]\nkind = \"petersen\"\n", `s.toml:3: unknown key "graph"; did you mean "graphs"?`},
		{"[entrant]\nplugin = \"v3\"\n" + graphsTable, `s.toml:1: "entrant" must be tables that each start with [[entrant]]`},
		{v3Table, "no [[graphs]] table"},
		{graphsTable, "no [[entrant]] table"},
		{v3Table + "[[entrant]]\nplugin = \"lookahed\"\n" + graphsTable,
			`s.toml:4: unknown plugin "lookahed"; did you mean "lookahead"?`},
		{v3Table + v3Table + graphsTable, `s.toml:3: there is an entrant named "v3" already (s.toml:1)`},
		{"baseline = \"v2\"\n" + v3Table + graphsTable,
			`s.toml:1: the baseline must be an entrant: unknown entrant "v2"; did you mean "v3"?`},
		{v3Table + "[[entrant]]\nplugin = \"lookahead\"\n[entrant.params]\ncandidate = 1\n" + graphsTable,
			`s.toml:6: plugin lookahead: unknown parameter "candidate"; did you mean "candidates"?`},
		{"[[entrant]]\nplugin = \"lookahead\"\nparams = { candidates = [1, -1] }\n" + graphsTable,
			`s.toml:3: plugin lookahead: the parameter "candidates" is -1, outside`},
		{"[[entrant]]\nplugin = \"lookahead\"\nparams = { candidates = [] }\n" + graphsTable,
			`s.toml:3: "candidates" is an empty list`},
		{"[[entrant]]\ncommand = [\"./absent\"]\n" + graphsTable, "s.toml:2: plugin ./absent: "},
		{v3Table + "command = [\"x\"]\n" + graphsTable, `either "plugin" or "command"`},
		{"[limits]\ntime = 10\n" + v3Table + graphsTable, `s.toml:2: "time" must be a time with its unit`},
		{"[limits]\nmemory = \"500\"\n" + v3Table + graphsTable, `s.toml:2: "memory" must be a size with its unit`},
		{regular + "sizes = [8]\n[[graphs]]\nkind = \"regular\"\ndegree = 3\nsizse = [8]\n",
			`s.toml:10: unknown key "sizse"; did you mean "sizes"?`},
		{regular + "sizes = [7]\n", "s.toml:6: no 3-regular graph has 7 vertices"},
		{regular + "sizes = [2]\n", "s.toml:6: no simple 3-regular graph has 2 vertices"},
		{regular + "sizes = [8, 8]\n", `there is a set named "regular-d3-n8" already`},
		{regular + "sizes = [8.5]\n", `"sizes" must be a whole number, not the decimal 8.5`},
		{regular + "sizes = [8, 10, 12]\ncount = [1, 2]\n", `s.toml:7: "count" has 2 numbers for 3 sizes`},
		{regular + "sizes = [8]\ncount = 100000000\ntrials = 100000000\n", "passes the limit"},
		{v3Table + "[[graphs]]\ncount = 1\n", `s.toml:3: this table needs the key "kind"`},
		{v3Table + "[[graphs]]\ncount = 1\nknd = \"gnm\"\n", `s.toml:5: unknown key "knd"; did you mean "kind"?`},
		{regular + "d = 3\n", `unknown key "d"; did you mean "degree"?`},
		{v3Table + "candidates = 2\n" + graphsTable, "parameters go in params = {"},
		{"[[entrant]]\nplugin = \"lookahead:candidates=4\"\n" + graphsTable, "parameters go in params = {"},
		{"[[entrant]]\ncommand = \"python3 x/plugin.py\"\n" + graphsTable, "give each word of a command on its own"},
		{regular, `s.toml:3: this table needs the key "sizes"`},
		{v3Table + "[[graphs]]\nkind = \"regulr\"\n", `s.toml:4: unknown kind "regulr"; did you mean "regular"?`},
		{v3Table + "[[graphs]]\nkind = \"complete\"\nsizes = [1000000]\n", "passes the limit"},
		{v3Table + "[[graphs]]\nkind = \"radial\"\ncode = \"90_8_1\"\n", `did you mean "90_8_10"?`},
		{v3Table + "[[graphs]]\nkind = \"files\"\npaths = [\"graph/*.txt\"]\n", `the nearest to "graph" there is "graphs"`},
	} {
		if _, _, err := load(t, test.text); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v\nwant %s\nfor\n%s", err, test.want, test.text)
		}
	}
}

func TestEveryKind(t *testing.T) {
	s, entrants, err := load(t, `
limits = { time = "2s", memory = "1GiB" }
entrant = [{ plugin = "lookahead", params = { candidates = [2, 4], base = [1, 1.5] } }]
graphs = [
  { kind = "regular", degree = 3, sizes = [8, 10], count = [2, 3] },
  { kind = "gnm", sizes = [6], edges = 9, name = "sparse" },
  { kind = "complete", sizes = [4, 5], combine = true },
  { kind = "bipartite", sizes = [[2, 3]] },
  { kind = "grid", sizes = 3 },
  { kind = "torus", sizes = [[3, 4]] },
  { kind = "hypercube", dimensions = [3] },
  { kind = "heawood" },
  { kind = "radial", code = "90_8_10", operators = "Z" },
  { kind = "radial", r = 3, s = 5, a = [[3, 2, 1], [4, 1, 4], [1, 2, 3]], b = [[3, 3, 0], [1, 0, 1], [4, 2, 0]] },
  { kind = "bicycle", l = 12, m = 6, a = "x^3+y+y^2", b = "y^3+x+x^2" },
  { kind = "files", paths = ["graphs/*.txt", "./graphs/a.txt"] },
  { kind = "files", name = "swapped", paths = "graphs/a.txt", columns = [2, 1] },
]`)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, e := range entrants {
		got = append(got, e.Info.Name)
	}
	for _, set := range s.Sets {
		g := set.Graph(s.Seed, set.Graphs-1)
		if n, m := set.Shape(set.Graphs - 1); n != g.N || m != len(g.Edges) {
			t.Errorf("%s: the shape is %d, %d, but the graph %d, %d", set.Name, n, m, g.N, len(g.Edges))
		}
		if set.Kind == "bicycle" { // its operators are computed
			g = set.Graph(s.Seed, 0)
		}
		if first := g.Name(g.Edges[0].U); set.Name == "swapped" && first != "y" {
			t.Errorf("with the columns swapped, the first edge starts at %s", first)
		}
		got = append(got, fmt.Sprintf("%s %d %d", set.Name, set.Graphs, len(g.Edges)))
	}
	want := []string{
		"lookahead:base=1,candidates=2", "lookahead:base=1,candidates=4",
		"lookahead:base=1.5,candidates=2", "lookahead:base=1.5,candidates=4",
		"regular-d3-n8 2 12", "regular-d3-n10 3 15", "sparse-n6-m9 1 9", "complete 2 10",
		"bipartite-2x3 1 6", "grid-3x3 1 12",
		"torus-3x4 1 24", "hypercube-d3 1 12", "heawood 1 21", "radial-90_8_10-z 8 15",
		"radial-r3-s5 8 15", "bicycle-l12-m6 12 18", "files 2 3",
		"swapped 1 3",
	}
	if !slices.Equal(got, want) || s.Limits.Time != 2*time.Second || s.Limits.Memory != 1<<30 {
		t.Errorf("got %q with %+v\nwant %q", got, s.Limits, want)
	}
}

func TestSuitesAsEditorsSaveThem(t *testing.T) {
	text := "name = \"μ\"\n" + v3Table + graphsTable
	utf16 := []byte{0xFF, 0xFE}
	for _, r := range text {
		utf16 = append(utf16, byte(r), byte(r>>8))
	}
	for _, saved := range []string{"\uFEFF" + text, strings.ReplaceAll(text, "\n", "\r\n"), string(utf16)} {
		path := filepath.Join(t.TempDir(), "s.toml")
		if err := os.WriteFile(path, []byte(saved), 0o666); err != nil {
			t.Fatal(err)
		}
		if s, err := suite.Load(path); err != nil || s.Name != "μ" || len(s.Sets) != 1 {
			t.Errorf("%q: got %+v, %v", saved, s, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(v3Table + "params = { a = [1, 2] }\n[limits]\ntime = \"1s\"\n" + graphsTable)
	f.Add("[[graphs]]\nkind = \"regular\"\ndegree = 3\nsizes = [8]\ncount = 2\n")
	f.Add("[[graphs]]\nkind = \"radial\"\nr = 2\ns = 3\na = [[0, 1], [1, 2]]\nb = [[0, 1], [1, 0]]\n")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, text string) {
		if strings.ContainsAny(text, `/\`) { // keeps it to its own folder
			return
		}
		if _, err := suite.Parse("s.toml", dir, text); err != nil && !strings.HasPrefix(err.Error(), "s.toml:") {
			t.Errorf("an error without its place: %v", err)
		}
	})
}

func TestCSSTableReadsACodeFromOneFile(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"four.json":  `{"n": 4, "k": 1, "checks": {"X": [[0, 1, 2, 3]], "Z": [[0, 1, 2, 3]]}}`,
		"suite.toml": "[[entrant]]\nplugin = 'v3'\n[[graphs]]\nkind = 'css'\ncode = 'four.json'\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	s, err := suite.Load(filepath.Join(dir, "suite.toml"))
	if err != nil {
		t.Fatal(err)
	}
	notes := strings.Join(s.Notes, "\n")
	if s.Sets[0].Name != "css-four" || !strings.Contains(notes, "its checks give k = 2") {
		t.Errorf("got the set %s and the notes %q", s.Sets[0].Name, notes)
	}
}
