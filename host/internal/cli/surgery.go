package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/surgery"
)

func (a *app) surgeryCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "surgery {--code NAME|FILE | --hx FILE --hz FILE} [--logical FILE] --out DIR",
		Short: "Build the merged code that measures a logical operator",
		Long: `Build the merged code that measures a logical operator of a CSS code, or a product of
several, by lattice surgery. Verify it, bound its distances, and write it to DIR as hx.mtx
and hz.mtx, the code's own qubits first. Matrices may be dense text or CSV, .npy, .npz,
MatrixMarket or alist.

  --distance prove    adds edges until a Cheeger constant of 1 proves the distance kept
  --distance search   adds edges only against light operators: smaller, but not a proof
  --distance ignore   adds none for the distance, which may fall

With prove or search, the exit code is 1 if the distance is seen to fall.

Without --with, the cycle basis comes from the best bundled plugin that fits the graph.
` + entrantHelp,
		Example: `  tournament surgery --code gross --out merged
  tournament surgery --code gross --blocks 2 --index 0,12 --distance search --out merged
  tournament surgery --hx hx.csv --hz hz.csv --logical lx.csv --index 2 --lighten --out merged`,
		Args: cobra.NoArgs,
	}
	f := addSurgeryFlags(cmd)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("with", a.completePlugins))
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if err := f.resolve(cmd); err != nil {
			return badInput(err)
		}
		return a.surgery(cmd.Context(), f)
	}
	return cmd
}

func (a *app) surgery(ctx context.Context, f *surgeryFlags) error {
	result, err := a.runSurgery(ctx, f)
	if err != nil {
		return err
	}
	if err := result.Write(f.out); err != nil {
		return err
	}
	if limit := f.options.MaxWeight; limit > 0 && result.Cost.CheckWeight > limit {
		a.stderr.notes(fmt.Sprintf("a vertex check or an old check has weight %d; chords bring only the cycles' checks down to %d",
			result.Cost.CheckWeight, limit))
	}
	// CSV has no place for the verdict, and JSON is seldom read by a person.
	format, verdict := f.format(), result.Distances.Verdict
	forPrograms := format == tables.CSV || format == tables.JSON
	if forPrograms && (verdict == surgery.Lost || verdict == surgery.NotShown) {
		a.stderr.label("warning", yellow, "%s", tables.SurgeryVerdict(result))
	}
	if err := tables.Surgery(a.stdout, result, f.out, format); err != nil {
		return err
	}
	const lost = "the merged code was written, but it does not keep the distance"
	if result.Failed() {
		return errors.New(lost)
	}
	if verdict == surgery.Lost && !forPrograms {
		a.stderr.label("warning", yellow, lost)
	}
	return nil
}

// runSurgery shows a status line for as long as it works.
func (a *app) runSurgery(ctx context.Context, f *surgeryFlags) (*surgery.Result, error) {
	defer a.stderr.endProgress()
	f.options.Progress = a.stderr.status
	choices, err := a.entrantsFor(ctx, f.with)
	if err != nil {
		return nil, err
	}
	entrants := surgery.Entrants{Choices: choices, Note: a.stderr.notes}
	for _, name := range []string{"v3", "v0"} {
		baseline, err := a.entrantsFor(ctx, name)
		if err != nil {
			return nil, err
		}
		entrants.Baselines = append(entrants.Baselines, baseline...)
	}
	if f.selection.Code, f.selection.Operators, err = a.readCode(f); err != nil {
		return nil, badInput(err)
	}
	target, err := surgery.Select(ctx, f.selection, f.options)
	if err != nil {
		return nil, badInput(err)
	}
	if target.IdleBlocks > 0 {
		a.stderr.notes(fmt.Sprintf("--index names no operator in %s; each block has %d operators, numbered block by block",
			display.Count(target.IdleBlocks, "block"), len(f.selection.Operators)))
	}
	if f.selection.Lighten && len(target.Operator) == len(target.Given) {
		a.stderr.notes("--lighten found no lighter operator")
	}
	return surgery.Run(ctx, target, f.options, entrants)
}

// readCode returns the code that the flags name, and its operators of their type.
func (a *app) readCode(f *surgeryFlags) (code *css.Code, operators [][]int32, err error) {
	a.stderr.status("reading the code")
	var notes []string
	if f.code == "" {
		code, notes, err = css.Load(f.files)
	} else if code, notes, err = css.Open(f.code); err == nil && f.files.Logical != "" {
		code, err = code.WithOperators(f.files.Logical, f.files.Type)
	}
	if err != nil {
		return nil, nil, err
	}
	a.stderr.notes(notes...)
	a.stderr.status("finding logical operators")
	operators, note, err := code.Operators(f.files.Type)
	if note != "" {
		a.stderr.notes(note)
	}
	return code, operators, err
}
