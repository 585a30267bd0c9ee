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

// Report is what a page shows of a run.
type Report struct {
	Manifest record.Manifest
	Board    standings.Leaderboard
	// Earlier holds the earlier commits of the run's entries.
	Earlier []standings.Commit
	// Files are the run's raw results, and Folders the folders that hold them. All are
	// slash-separated paths from the page's own folder.
	Files, Folders []string
}

// content is what the template shows.
type content struct {
	Report
	Style    template.CSS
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
func Write(w io.Writer, report Report) error {
	sections, err := drawSections(report.Board)
	if err != nil {
		return err
	}
	// Parsing at start-up would slow the start of every bundled plugin.
	t, err := template.New("page").Funcs(functions(report.Board)).Parse(layout)
	if err != nil {
		return err
	}
	return t.Execute(w, content{report, template.CSS(style), sections})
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
		markup := template.HTML(svg.String()) // Package figures escapes its text.
		sections[i].Pictures = append(sections[i].Pictures, picture{f, markup})
	}
	return sections, nil
}
