// Package page writes a run's report as one HTML file.
//
// The page runs no script and loads nothing, and tells the browser to allow
// neither, so it can be mailed or archived and opened without trusting the
// names in it. It computes no statistics.
package page

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/present/figures"
	"github.com/cyclebasis/tournament/host/internal/record"
)

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	style string
)

// content is what the template shows.
type content struct {
	Style    template.CSS
	Manifest record.Manifest
	Board    standings.Leaderboard
	Sections []section
}

type section struct {
	Heading  string
	Pictures []picture
}

type picture struct {
	figures.Figure
	SVG template.HTML
}

// Write writes the page for a run.
func Write(w io.Writer, m record.Manifest, b standings.Leaderboard) error {
	sections, err := drawSections(b)
	if err != nil {
		return err
	}
	// Parsing at start-up would slow the start of every bundled plugin.
	t, err := template.New("page").Funcs(functions(b)).Parse(layout)
	if err != nil {
		return err
	}
	return t.Execute(w, content{template.CSS(style), m, b, sections}) //nolint:gosec // The file is embedded.
}

// drawSections draws the run's figures, under their headings.
func drawSections(b standings.Leaderboard) ([]section, error) {
	var sections []section
	for _, f := range figures.ForRun(b) {
		var svg strings.Builder
		if err := f.Write(&svg, "svg"); err != nil {
			return nil, fmt.Errorf("cannot draw %s: %w", f.Name, err)
		}
		i := slices.IndexFunc(sections, func(s section) bool { return s.Heading == f.Section })
		if i < 0 {
			i, sections = len(sections), append(sections, section{Heading: f.Section})
		}
		sections[i].Pictures = append(sections[i].Pictures, picture{f, template.HTML(svg.String())}) //nolint:gosec // figures escapes its text
	}
	return sections, nil
}
