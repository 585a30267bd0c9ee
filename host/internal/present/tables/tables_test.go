package tables_test

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/record"
)

func formats() []tables.Format {
	return []tables.Format{tables.Terminal, tables.Markdown, tables.CSV, tables.JSON}
}

func TestParseFormat(t *testing.T) {
	for _, want := range formats() {
		if got, err := tables.ParseFormat(want.String()); got != want || err != nil {
			t.Errorf("ParseFormat(%q) = %v, %v", want, got, err)
		}
	}
	_, err := tables.ParseFormat("xml")
	if err == nil || !strings.Contains(err.Error(), `"xml": use table, markdown, csv or json`) {
		t.Errorf("xml: %v", err)
	}
}

func readCSV(t *testing.T, value any) [][]string {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(write(t, value, tables.CSV))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return records
}

func readJSON(t *testing.T, value any) (object map[string]any) {
	t.Helper()
	if err := json.Unmarshal([]byte(write(t, value, tables.JSON)), &object); err != nil {
		t.Fatal(err)
	}
	return object
}

// Names may be added to these lists, but never changed or taken away.
func TestPromisedNames(t *testing.T) {
	m := manifest("random", "v3", "mine")
	board, result := leaderboard(m, asPlayed), comparison(m, asPlayed)
	keys := func(object any) []string { return slices.Sorted(maps.Keys(object.(map[string]any))) }
	last := func(object any, key string) any {
		list := object.(map[string]any)[key].([]any)
		return list[len(list)-1]
	}
	top := readJSON(t, board)
	for want, got := range map[string][]string{
		`set entrant rank games forfeits mean median min max interval_low interval_high mean_cycle_length ratio p_value
		significant lower_bound gap optimal cheap_bounds cpu_seconds missing
		cheeger_lower cheeger_upper cheeger_exact restarts kind`: readCSV(t, board)[0],
		`scope set challenger against verdict difference interval_low interval_high p_value ratio
		games wins ties losses challenger_mean
		against_mean challenger_forfeits against_forfeits challenger_cpu_seconds against_cpu_seconds partial
		ratio_low ratio_high challenger_restarts against_restarts`: readCSV(t, result)[0],
		`baseline clock conditions entrants forfeits games missing name overall
		partial restarts seed sets warnings`: keys(top),
		`cheap_bounds graphs kind lower_bound members missing name random rows trials warnings`: keys(last(top, "sets")),
		`confined cpu_seconds entrant firsts forfeits games geometric_mean kind missing optimal rank ratio restarts
		tied_with unbeaten`: keys(last(top, "overall")),
		`cases cpu_seconds entrant forfeits games gap histogram interval kind lower_bound max mean mean_cycle_length median
		min missing optimal p_value rank ratio restarts significant`: keys(last(last(top, "sets"), "rows")),
		`against against_cpu_seconds against_forfeits against_mean against_restarts
		challenger challenger_cpu_seconds challenger_forfeits
		challenger_mean challenger_restarts difference games interval losses max_games p_value partial
		ratio ratio_interval rounds sets stopped_early summary
		ties verdict warnings wins`: keys(readJSON(t, result)),
	} {
		if diff := cmp.Diff(strings.Fields(want), got); diff != "" {
			t.Error(diff)
		}
	}
}

func TestCSVAgreesWithJSON(t *testing.T) {
	agree := func(header, record []string, object any) {
		fields := object.(map[string]any)
		if interval, ok := fields["interval"].([]any); ok {
			fields["interval_low"], fields["interval_high"] = interval[0], interval[1]
		}
		for i, name := range header {
			want, ok := fields[name]
			var got any
			if json.Unmarshal([]byte(record[i]), &got) != nil && record[i] != "" {
				got = record[i]
			}
			if ok && got != want {
				t.Errorf("%s is %q in CSV and %v in JSON", name, record[i], want)
			}
		}
	}
	m := manifest("random", "v3", "late", "flaky", "absent")
	board, result := leaderboard(m, troubled), comparison(m, asPlayed)
	records := readCSV(t, board)
	for i, row := range readJSON(t, board)["sets"].([]any)[0].(map[string]any)["rows"].([]any) {
		agree(records[0], records[1+i], row)
	}
	records = readCSV(t, result)
	for i, set := range readJSON(t, result)["sets"].([]any) {
		agree(records[0], records[1+i], set)
	}
}

func TestHostileNamesStayText(t *testing.T) {
	const name = "=1+1|<img src=x>[a](http://b)\x1b[2J\u009b\u202e\n# `c`"
	m := manifest(name, name, name+"2")
	m.Name = name
	forfeits := func(g *record.Game) bool { g.Status = name; return true }
	table := tables.Table{
		Title: name, Columns: []tables.Column{{Name: name, Numeric: true}},
		Rows: [][]string{{name}}, Notes: []string{name},
	}
	for _, value := range []any{leaderboard(m, asPlayed), leaderboard(m, forfeits), comparison(m, asPlayed), table} {
		for _, format := range formats() {
			if text := write(t, value, format); strings.ContainsAny(text, "\x1b\u009b\u202e") || strings.Contains(text, "\n# ") {
				t.Errorf("%T as %s holds a control character:\n%q", value, format, text)
			}
		}
		markdown := write(t, value, tables.Markdown)
		const escaped = `=1+1\|\<img src=x\>\[a\](http\://b)`
		if n := strings.Count(markdown, escaped); n == 0 || n != strings.Count(markdown, "img") {
			t.Errorf("%T: markup is not escaped:\n%s", value, markdown)
		}
		for _, cell := range slices.Concat(readCSV(t, value)...) {
			if strings.HasPrefix(cell, "=") {
				t.Errorf("%T: cell %q is a formula", value, cell)
			}
		}
	}
	if got := readJSON(t, leaderboard(m, asPlayed))["baseline"]; got != name {
		t.Errorf("JSON gives the name back as %q", got)
	}
}

func TestMarkdownNotesStayParagraphs(t *testing.T) {
	got := write(t, tables.Table{Notes: []string{"- a", "12. b", "    _c_ d_e www.f"}}, tables.Markdown)
	if want := "\\- a\n\n12\\. b\n\n\\_c\\_ d_e www\\.f\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnyNamesFitThePageAndStayDistinct(t *testing.T) {
	text := rapid.StringOfN(rapid.RuneFrom([]rune("ab1=, 漢é\t\x1b")), 0, 150, -1)
	rapid.Check(t, func(t *rapid.T) {
		start, end := text.Draw(t, "start"), text.Draw(t, "end")
		m := manifest(text.Draw(t, "set"), start+"x"+end, start+"y"+end)
		m.Sets[0].Graphs, m.Sets[1].Trials = 2, 1
		tied := func(g *record.Game) bool {
			g.MaxParticipation, g.TotalLength, g.CPUSeconds = new(1234), 99999, 1e5
			return true
		}
		board := write(t, leaderboard(m, tied), tables.Terminal)
		for line := range strings.SplitSeq(board+write(t, comparison(m, tied), tables.Terminal), "\n") {
			if twwidth.Width(line) > 100 {
				t.Fatalf("a line has %d columns: %q", twwidth.Width(line), line)
			}
		}
		_, rest, _ := strings.Cut(board, "--------\n")
		if rows := strings.SplitN(rest, "\n", 4); rows[0] == rows[1] || rows[2] != "" {
			t.Fatalf("want two distinct rows of one line each:\n%s", board)
		}
	})
}

func TestCheeger(t *testing.T) {
	for want, c := range map[string]record.Cheeger{
		"0":                       {Exact: true},
		"8/11":                    {Lower: 8.0 / 11, Upper: 8.0 / 11, Exact: true},
		"0.999 to 1.001 (bounds)": {Lower: 0.9999, Upper: 1.0001},
	} {
		if got := tables.Cheeger(c); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWriteErrorsAreReturned(t *testing.T) {
	reader, writer := io.Pipe()
	full := fmt.Errorf("writing: %w", io.ErrShortWrite)
	reader.CloseWithError(full)
	m := manifest("random", "v3", "mine")
	for _, value := range []any{leaderboard(m, asPlayed), comparison(m, asPlayed)} {
		for _, format := range formats() {
			if err := writeTo(writer, value, format); !errors.Is(err, full) {
				t.Errorf("%T as %s: got %v", value, format, err)
			}
		}
	}
}
