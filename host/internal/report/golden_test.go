package report_test

import (
	"flag"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/host/internal/compare"
	"github.com/cyclebasis/tournament/host/internal/report"
	"github.com/cyclebasis/tournament/host/internal/standings"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

// write returns what a leaderboard, comparison or table looks like in a format.
func write(t interface{ Fatal(...any) }, value any, format report.Format) string {
	var b strings.Builder
	if err := writeTo(&b, value, format); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func writeTo(w io.Writer, value any, format report.Format) error {
	switch v := value.(type) {
	case standings.Leaderboard:
		return report.Leaderboard(w, v, format)
	case compare.Result:
		return report.Comparison(w, v, format)
	default:
		return value.(report.Table).Write(w, format)
	}
}

func TestLayout(t *testing.T) {
	const set = "regular-d3-n1024"
	plain := manifest(set, "v3", "mine", "lookahead")
	table := report.Table{
		Title:   "plugins",
		Columns: []report.Column{{Name: "name"}, {Name: "mean gain", Numeric: true}, {Name: "description"}},
		Rows:    [][]string{{"v3", "-0.5", strings.Repeat("Takes the highest load. ", 6)}, {"007"}},
		Notes:   []string{"A note."},
	}
	for _, c := range []struct {
		file   string
		value  any
		format report.Format
	}{
		{"leaderboard.txt", leaderboard(plain, asPlayed), report.Terminal},
		{"leaderboard.md", leaderboard(plain, asPlayed), report.Markdown},
		{"troubled.txt", leaderboard(manifest(set, "v3", "flaky", "late", "absent"), troubled), report.Terminal},
		{"sweep.txt", leaderboard(manifest(set, "v3",
			"lookahead:base=1.1,candidates=2,gamma=1.4", "lookahead:base=2,candidates=8,gamma=1.4",
			"a-plugin-with-a-rather-long-name"), asPlayed), report.Terminal},
		{"comparison.txt", comparison(plain, asPlayed), report.Terminal},
		{"comparison.md", comparison(plain, asPlayed), report.Markdown},
		{"forfeit.txt", comparison(manifest(set, "v3", "flaky"), troubled), report.Terminal},
		{"table.txt", table, report.Terminal},
		{"table.md", table, report.Markdown},
		{"table.csv", table, report.CSV},
		{"table.json", table, report.JSON},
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
