// Package tables writes numbers as terminal tables, Markdown, CSV and JSON. It
// computes no statistics.
//
// Tables and Markdown are for people: they round, and may change. CSV and JSON
// are for programs: they keep full precision, and their names are only ever
// added to. Callers pass raw text, and each format escapes it in its own way.
package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/display"
)

// A Format is a way to write a report. The zero value is Terminal.
type Format int

// The formats.
const (
	Terminal Format = iota // aligned text, at most 100 columns wide
	Markdown
	CSV
	JSON
)

func formatNames() []string { return []string{"table", "markdown", "csv", "json"} }

// ParseFormat returns the format that --format names.
func ParseFormat(name string) (Format, error) {
	i := slices.Index(formatNames(), strings.ToLower(name))
	if i < 0 {
		return 0, fmt.Errorf("unknown format \"%s\": use table, markdown, csv or json", display.Line(name))
	}
	return Format(i), nil
}

// String returns the name that ParseFormat takes.
func (f Format) String() string { return formatNames()[f] }
