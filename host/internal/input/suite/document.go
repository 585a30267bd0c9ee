package suite

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/BurntSushi/toml"
)

// document is a suite's file. The TOML library gives no position for a key in an
// array of tables, so places are found in the lines, for messages only.
type document struct {
	name  string
	dir   string
	lines []string
	// sections holds the lines of each top-level table, by its name.
	sections map[string][]span
	err      error
	notes    []string
}

// span is a range of lines, from 0.
type span struct{ from, to int }

var header = regexp.MustCompile(`^\s*\[\[?\s*["']?([A-Za-z][\w-]*)["']?\s*\]\]?\s*(#.*)?$`)

// parse returns the top-level table of a file.
func parse(name, dir, text string) (table, error) {
	var values map[string]any
	if _, err := toml.Decode(text, &values); err != nil {
		if syntax, ok := errors.AsType[toml.ParseError](err); ok {
			return table{}, fmt.Errorf("%s:%d:%d: not valid TOML: %s",
				name, syntax.Position.Line, syntax.Position.Col, syntax.Message)
		}
		return table{}, fmt.Errorf("%s: %w", name, err)
	}
	d := &document{name: name, dir: dir, lines: strings.Split(text, "\n"), sections: map[string][]span{}}
	var open *span
	for i, line := range d.lines {
		if match := header.FindStringSubmatch(line); match != nil {
			if open != nil {
				open.to = i
			}
			d.sections[match[1]] = append(d.sections[match[1]], span{i, len(d.lines)})
			open = &d.sections[match[1]][len(d.sections[match[1]])-1]
		}
	}
	return table{d, values, span{0, len(d.lines)}}, nil
}

// section returns the lines of the i-th table with the given name. For a table
// that is written inline, it returns those from its key on.
func (d *document) section(name string, i int) span {
	if i < len(d.sections[name]) {
		return d.sections[name][i]
	}
	return span{d.find(span{0, len(d.lines)}, name) - 1, len(d.lines)}
}

// find returns the number, from 1, of the first line in s that sets key, or else
// that of the first line of s.
func (d *document) find(s span, key string) int {
	sets, err := regexp.Compile(`^(?:[^#]*[\s{,.\[])?["']?` + regexp.QuoteMeta(key) + `["']?\s*[=.\]]`)
	for i := s.from; err == nil && i < s.to; i++ {
		if sets.MatchString(d.lines[i]) {
			return i + 1
		}
	}
	return s.from + 1
}
