package tables_test

import (
	"flag"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/host/internal/analysis/compare"
	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

// write returns what a leaderboard, comparison or table looks like in a format.
func write(t interface{ Fatal(...any) }, value any, format tables.Format) string {
	var b strings.Builder
	if err := writeTo(&b, value, format); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func writeTo(w io.Writer, value any, format tables.Format) error {
	switch v := value.(type) {
	case standings.Leaderboard:
		return tables.Leaderboard(w, v, format)
	case compare.Result:
		return tables.Comparison(w, v, format)
	default:
		return value.(tables.Table).Write(w, format)
	}
}

func TestLayout(t *testing.T) {
	const set = "regular-d3-n1024"
	plain := manifest(set, "v3", "mine", "lookahead")
	table := tables.Table{
		Title:   "plugins",
		Columns: []tables.Column{{Name: "name"}, {Name: "mean gain", Numeric: true}, {Name: "description"}},
		Rows:    [][]string{{"v3", "-0.5", strings.Repeat("Takes the highest load. ", 6)}, {"007"}},
		Notes:   []string{"A note."},
	}
	for _, c := range []struct {
		file   string
		value  any
		format tables.Format
	}{
		{"leaderboard.txt", leaderboard(plain, asPlayed), tables.Terminal},
		{"leaderboard.md", leaderboard(plain, asPlayed), tables.Markdown},
		{"troubled.txt", leaderboard(manifest(set, "v3", "flaky", "late", "absent"), troubled), tables.Terminal},
		{"sweep.txt", leaderboard(manifest(set, "v3",
			"lookahead:base=1.1,candidates=2,gamma=1.4", "lookahead:base=2,candidates=8,gamma=1.4",
			"a-plugin-with-a-rather-long-name"), asPlayed), tables.Terminal},
		{"comparison.txt", comparison(plain, asPlayed), tables.Terminal},
		{"comparison.md", comparison(plain, asPlayed), tables.Markdown},
		{"forfeit.txt", comparison(manifest(set, "v3", "flaky"), troubled), tables.Terminal},
		{"table.txt", table, tables.Terminal},
		{"table.md", table, tables.Markdown},
		{"table.csv", table, tables.CSV},
		{"table.json", table, tables.JSON},
	} {
		t.Run(c.file, func(t *testing.T) {
			path, got := filepath.Join("testdata", c.file), write(t, c.value, c.format)
			if *update {
				if err := os.WriteFile(path, []byte(got), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			want, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(strings.ReplaceAll(string(want), "\r\n", "\n"), got); diff != "" {
				t.Errorf("output differs (-want +got); -update accepts it:\n%s", diff)
			}
		})
	}
}
