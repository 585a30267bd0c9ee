package compat

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// An example is a command line that prints fields, to be run with each format.
type example struct {
	line, formats string
	code          int
	files         string // JSON files that it writes
}

// examples are run in this order, in one folder. Between them they fill in the fields
// that are left out when empty.
func examples(release build) []example {
	const shardFiles = "shard/run.shard-0-of-2.json shard/results.shard-0-of-2.jsonl"
	const surgery = "surgery --code 90_8_10 "
	all := []example{
		{"run fields.toml --out run", "csv json", 0, "run/run.json run/results.jsonl"},
		{"run fields.toml --out shard --shard 0/2", "csv json", 0, shardFiles},
		{"run forfeits.toml --out lost", "csv json", 1, "lost/run.json lost/results.jsonl"},
		{"report run", "csv json", 0, ""},
		{"compare v0 --suite fields.toml", "csv json", 0, ""},
		{"compare v0 --suite forfeits.toml", "csv json", 1, ""},
		{"solve tangle.txt", "json", 0, ""},
		{"solve weighted.csv --with v3", "json", 0, ""},
		{"verify square.txt square.json", "json", 0, ""},
		{"plugin list", "csv json", 0, ""},
		{"suite list", "csv json", 0, ""},
		{surgery + "--out plain-FORMAT", "csv json", 0, "plain-json/surgery.json"},
		{surgery + "--cheeger 1.2 --max-check-weight 5 --out full-FORMAT", "csv json", 0, "full-json/surgery.json"},
		{smallBins, "csv json", 0, ""},
		{smallBins + " --table load", "csv json", 0, ""},
		{smallBins + " --table fit", "csv json", 0, ""},
		{smallBins + " --table epochs", "csv json", 0, ""},
		{smallBins + " --table coupled", "csv json", 0, ""},
	}
	if release.includes(second) {
		all = append(all,
			example{"tune lookahead --suite fields.toml --games 300 --in-process", "csv json", 0, ""},
			example{"report run --superseded", "csv json", 0, ""},
			example{"solve tangle.txt --bound full --time-limit 1m", "json", 0, ""},
			example{surgery + "--blocks 2 --lighten --reroute --distance search --out two", "json", 0, "two/surgery.json"},
		)
	}
	return all
}

const smallBins = "bins --to 8 --real-to 7 --trials 3 --coupled-sizes 12"

// checkFields compares the names of CSV columns, and the paths and types of JSON values.
// The values themselves may change, as when a solver improves.
func checkFields(t *testing.T, release, today build) {
	old, now := fieldsOf(t, release, examples(release)), fieldsOf(t, today, examples(release))
	for source, fields := range old {
		wantKept(t, "the fields of "+source, fields, now[source])
	}
}

// fieldsOf returns the fields of every example's output and files.
func fieldsOf(t *testing.T, b build, examples []example) map[string][]string {
	dir, fields := workspace(t), map[string][]string{}
	for _, e := range examples {
		for format := range strings.FieldsSeq(e.formats) {
			line := strings.ReplaceAll(e.line, "FORMAT", format) + " --format " + format
			if text := b.exits(t, e.code, dir, line); format == "csv" {
				fields[line] = records(t, text)[0]
			} else {
				fields[line] = jsonFields(t, text)
			}
		}
		for file := range strings.FieldsSeq(e.files) {
			fields[file] = jsonFields(t, read(t, dir, file))
		}
	}
	return fields
}

// jsonFields lists the paths in a sequence of JSON values, such as ".sets[].name". A path
// whose value is not null is listed a second time with its type.
func jsonFields(t *testing.T, text string) (fields []string) {
	var walk func(path string, value any)
	walk = func(path string, value any) {
		if value != nil {
			fields = append(fields, fmt.Sprintf("%s %T", path, value))
		}
		switch value := value.(type) {
		case map[string]any:
			for key, member := range value {
				fields = append(fields, path+"."+key)
				walk(path+"."+key, member)
			}
		case []any:
			for _, item := range value {
				// A list of plain values, such as warnings, may have become empty.
				if _, isObject := item.(map[string]any); isObject {
					walk(path+"[]", item)
				}
			}
		}
	}
	for decoder := json.NewDecoder(strings.NewReader(text)); decoder.More(); {
		var value any
		must(t, decoder.Decode(&value))
		walk("", value)
	}
	slices.Sort(fields)
	return slices.Compact(fields)
}

func decode[T any](t *testing.T, text string) (value T) {
	t.Helper()
	must(t, json.Unmarshal([]byte(text), &value))
	return value
}

func records(t *testing.T, text string) [][]string {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(records) == 0 {
		t.Fatalf("no CSV (%v) in %q", err, text)
	}
	return records
}

// rows returns the rows of a CSV text, each keyed by the names of the columns.
func rows(t *testing.T, text string) (rows []map[string]string) {
	t.Helper()
	all := records(t, text)
	for _, record := range all[1:] {
		row := map[string]string{}
		for i, name := range all[0] {
			row[name] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}
