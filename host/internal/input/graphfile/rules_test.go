package graphfile

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// example is a file of testdata/rules, and what must come of it. testdata/rules/README has the syntax.
type example struct {
	title, rule     string
	text, extension string
	options         Options
	reads, refuses  string
	offers          string
}

func readExamples(t testing.TB) (examples []example) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("testdata", "rules", "*.txtar"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			examples = append(examples, parseExample(t, file.Name, string(file.Data)))
		}
	}
	return examples
}

func parseExample(t testing.TB, title, text string) example {
	t.Helper()
	e := example{title: title, text: text}
	e.rule, _, _ = strings.Cut(title, ":")
	flags := ""
	fields := map[string]*string{
		"flags": &flags, "extension": &e.extension, "reads": &e.reads, "refuses": &e.refuses, "offers": &e.offers,
	}
	for strings.HasPrefix(e.text, "> ") {
		var line string
		line, e.text, _ = strings.Cut(e.text[2:], "\n")
		key, value, _ := strings.Cut(line, " ")
		if fields[key] == nil {
			t.Fatalf("%s: unknown line %q", title, line)
		}
		*fields[key] = value
	}
	e.options = parseFlags(flags)
	return e
}

// parseFlags turns flags such as "--header yes --columns 2,3" into options.
func parseFlags(flags string) (o Options) {
	for pair := range slices.Chunk(strings.Fields(flags), 2) {
		switch pair[0] {
		case "--input-format":
			o.Format = pair[1]
		case "--header":
			o.Header = pair[1]
		case "--columns":
			o.Columns = strings.Split(pair[1], ",")
		}
	}
	return o
}

// check returns how the reading of an example differs from what is wanted.
func (e example) check() error {
	s := source{text: e.text, extension: e.extension}
	r := s.read(e.options)
	var flags []string
	for _, match := range advice.FindAllStringSubmatch(strings.Join(s.offers(e.options, r.others), "; "), -1) {
		flags = append(flags, match[3])
	}
	offers, reads := strings.Join(flags, "; "), r.Format+": "+describe(r.Graphs)
	switch {
	case r.err != nil && (e.refuses == "" || !strings.Contains(r.err.Error(), e.refuses)):
		return fmt.Errorf("refused: %w", r.err)
	case r.err == nil && reads != e.reads:
		return fmt.Errorf("read as %s", reads)
	case offers != e.offers:
		return fmt.Errorf("offers %q", offers)
	}
	return nil
}

func TestExamplesOfTheRules(t *testing.T) {
	for _, e := range readExamples(t) {
		if err := e.check(); err != nil {
			t.Errorf("%s: %v", e.title, err)
		}
	}
}

func TestEachRuleIsNeeded(t *testing.T) {
	examples := readExamples(t)
	checkRules(t, examples, &formatRules)
	checkRules(t, examples, &headerRules)
	checkRules(t, examples, &topRowRules)
	checkRules(t, examples, &countsRules)
	checkRules(t, examples, &endsRules)
	checkRules(t, examples, &absurdRules)
	checkRules(t, examples, &listRules)
	checkRules(t, examples, &choiceRules)
	checkNeeded(t, examples, &punctuationRules, func(p punctuation) string { return p.name })
}

func checkRules[Subject, Verdict any](t *testing.T, examples []example, rules *[]rule[Subject, Verdict]) {
	checkNeeded(t, examples, rules, func(r rule[Subject, Verdict]) string { return r.name })
}

// checkNeeded takes each rule out of its list in turn, and wants one of its examples to fail.
func checkNeeded[Rule any](t *testing.T, examples []example, rules *[]Rule, nameOf func(Rule) string) {
	all := *rules
	defer func() { *rules = all }()
	for i, r := range all {
		*rules = slices.Concat(all[:i], all[i+1:])
		if !slices.ContainsFunc(examples, func(e example) bool { return e.rule == nameOf(r) && e.check() != nil }) {
			t.Errorf("no example fails without the rule %q", nameOf(r))
		}
	}
}
