package tables

import (
	"fmt"
	"io"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/analysis/compare"
	"github.com/cyclebasis/tournament/host/internal/analysis/tune"
	"github.com/cyclebasis/tournament/host/internal/display"
)

// Tuning writes each parameter's values, the comparison, and last the entrant. CSV has
// a row for each parameter, and JSON is the whole of r.
func Tuning(w io.Writer, r tune.Result, format Format) error {
	if format == JSON {
		return WriteJSON(w, r)
	}
	params := Table{
		Title:   fmt.Sprintf("%s, after %s", r.Plugin, display.Count(r.Games, "game")),
		Columns: slices.Concat([]Column{{Name: "parameter"}}, numeric("default", "start", "tuned"), []Column{{Name: "note"}}),
	}
	for _, p := range r.Details {
		row := []string{p.Name, fmt.Sprint(p.Default), fmt.Sprint(p.Start), fmt.Sprint(r.Params[p.Name]), p.Note}
		params.Rows = append(params.Rows, row)
	}
	if format == CSV {
		return params.writeCSV(w)
	}
	blocks := []Table{params}
	if r.Unchanged {
		return WriteAll(w, format, params, Table{Notes: append(slices.Clone(r.Warnings), r.Comparison.Summary)})
	}
	if r.Comparison != nil {
		blocks = append(blocks, comparisonTables(*r.Comparison, format)...)
	}
	advice := "The search was broken off, so these values have not been compared with the defaults:"
	switch {
	case r.Verdict == compare.Better:
		advice = "Give this entrant to compare or --with:"
	case r.Comparison != nil:
		advice = "No gain over the defaults was shown, so keep them, or search with more --games. The best found:"
	}
	closing := Table{Notes: append(slices.Clone(r.Warnings), advice)}
	if err := WriteAll(w, format, append(blocks, closing)...); err != nil {
		return err
	}
	// Notes are wrapped and escaped, and this line is to be pasted as it is.
	_, err := fmt.Fprintf(w, "\n    %s\n", display.Shell(r.Entrant))
	return err
}
