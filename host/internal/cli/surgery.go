package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/quantum/surgery"
)

func (a *app) surgeryCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "surgery {--code NAME|FILE ... | --hx FILE --hz FILE} --out DIR",
		Short: "Build the merged code that measures a logical operator",
		Long: `Measure a logical operator of a CSS code, or a product of several, by lattice surgery.
Surgery adds qubits and checks to the code, so that the operator becomes a product of checks.
The result is the merged code. The qubits added are the edges of a graph, and a cycle basis
of that graph gives some of the checks.

The command verifies the merged code, bounds its distances, and writes into DIR:

  hx.mtx, hz.mtx   the merged code's checks, the code's own qubits first
  surgery.json     the graph, the costs, and the logical operators before and after
  x.stim, z.stim   with --stim: circuits for the whole measurement, one for each basis

The plain construction can lower the code's distance. More edges prevent that:

  --distance prove    adds edges until the distance is proven to be kept
  --distance search   adds edges only against light operators: smaller, but not a proof
  --distance ignore   adds none for the distance, which may fall

With prove or search, the exit code is 1 if the distance is seen to fall. The proof is about
the merged code. It does not cover the order of the gates in a circuit.

X operator i and Z operator i need not belong to one logical qubit, unless you give --paired.
Matrices may be dense text or CSV, .npy, .npz, MatrixMarket or alist.

Without --with, the cycle basis comes from the best bundled plugin that fits the graph.
` + entrantHelp,
		Example: `  tournament surgery --code gross --out merged
  tournament surgery --code gross --stim --error-rate 0.002 --out merged
  tournament surgery --code gross --blocks 2 --index 0,12 --distance search --out merged
  tournament surgery --code gross --code 90_8_10 --index 0,12 --paired --type Z --out merged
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
	a.stderr.notes(tables.SurgeryAdvice(result)...)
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
	f.options.Progress, f.options.Note = a.stderr.status, a.stderr.notes
	choices, err := a.entrantsFor(ctx, f.with)
	if err != nil {
		return nil, err
	}
	entrants := surgery.Entrants{Choices: choices}
	for _, name := range []string{"v3", "v0"} {
		baseline, err := a.entrantsFor(ctx, name)
		if err != nil {
			return nil, err
		}
		entrants.Baselines = append(entrants.Baselines, baseline...)
	}
	f.selection.Codes, err = f.source.Read(f.options)
	if err != nil {
		return nil, badInput(err)
	}
	target, err := surgery.Select(ctx, f.selection, f.options)
	if err != nil {
		return nil, badInput(err)
	}
	return surgery.Run(ctx, target, f.options, entrants)
}
