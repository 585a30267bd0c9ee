package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/surgery"
)

type surgeryFlags struct {
	files     css.Files
	code      string
	pauli     *choiceFlag
	index     int
	options   surgery.Options
	with, out string
	seed      uint64
	format    func() tables.Format
}

func (a *app) surgeryCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "surgery {--code NAME|FILE | --hx FILE --hz FILE} [--logical FILE] --out DIR",
		Short: "Build the merged code that measures a logical operator",
		Long: `Build the merged code that measures one logical operator of a CSS code by lattice
surgery, verify it, and write it to DIR as hx.mtx and hz.mtx, the code's own qubits first.
Matrices may be dense text or CSV, .npy, .npz, MatrixMarket or alist.

Without --with, the cycle basis comes from the best bundled plugin that fits the graph.
` + entrantHelp,
		Example: `  tournament surgery --code gross --out merged
  tournament surgery --hx hx.csv --hz hz.csv --logical lx.csv --index 2 --out merged
  tournament surgery --code 352_18_20 --index 1 --cheeger 1 --max-check-weight 6 --out merged`,
		Args: cobra.NoArgs,
	}
	f := addSurgeryFlags(cmd)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("with", a.completePlugins))
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return a.surgery(cmd.Context(), f) }
	return cmd
}

func addSurgeryFlags(cmd *cobra.Command) *surgeryFlags {
	flags := cmd.Flags()
	f := &surgeryFlags{
		pauli:  choice("type", "X", "X", "Z", "x", "z").register(cmd, flags, "type", "the operator's type"),
		format: formatFlag(cmd),
	}
	flags.StringVar(&f.code, "code", "", "a published `code` ("+strings.Join(css.Names(), ", ")+"), or a JSON or .npz file that holds one")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("code", cobra.FixedCompletions(css.Names(), cobra.ShellCompDirectiveDefault)))
	flags.StringVar(&f.files.Hx, "hx", "", "a `file` of X checks, one a row")
	flags.StringVar(&f.files.Hz, "hz", "", "a `file` of Z checks, one a row")
	flags.StringVar(&f.files.Logical, "logical", "", "a `file` of logical operators, one a row (default: the code's own, or computed)")
	flags.IntVar(&f.index, "index", 0, "which operator to measure, from 0")
	flags.Float64Var(&f.options.Cheeger, "cheeger", 0, "add edges until the Cheeger constant is certified to reach this `target`")
	flags.IntVar(&f.options.MaxWeight, "max-check-weight", 0, "split cycles with chords until no cycle's check is above this `weight`")
	flags.StringVar(&f.with, "with", "", "the `entrant` that finds the cycle basis")
	flags.Uint64Var(&f.seed, "seed", 1, "the entrants' seed")
	flags.StringVar(&f.out, "out", "", "the `folder` to write to")
	cobra.CheckErr(errors.Join(cmd.MarkFlagRequired("out"), cmd.MarkFlagDirname("out")))
	return f
}

// check refuses what it can before any work is done.
func (f *surgeryFlags) check() error {
	named, hx, hz := f.code != "", f.files.Hx != "", f.files.Hz != ""
	if named == hx || hx != hz {
		return errors.New("surgery needs either --code, or both --hx and --hz")
	}
	if f.out == "" {
		return errors.New("--out needs the name of a folder")
	}
	if err := f.options.Check(); err != nil {
		return err
	}
	return surgery.CheckOutput(f.out, f.code, f.files.Hx, f.files.Hz, f.files.Logical)
}

func (a *app) surgery(ctx context.Context, f *surgeryFlags) error {
	if err := f.check(); err != nil {
		return badInput(err)
	}
	entrants, err := a.entrantsFor(ctx, f.with)
	if err != nil {
		return err
	}
	code, operator, err := a.readOperator(f)
	if err != nil {
		return badInput(err)
	}
	plan, err := surgery.NewPlan(code, f.files.Type, operator, f.options)
	if err != nil {
		return err
	}
	who := surgery.Entrants{Choices: entrants, Seed: f.seed, Note: a.stderr.notes}
	for _, name := range []string{"v3", "v0"} {
		baseline, err := a.entrantsFor(ctx, name)
		if err != nil {
			return err
		}
		who.Baselines = append(who.Baselines, baseline...)
	}
	result, err := plan.Run(ctx, who)
	if err != nil {
		return err
	}
	if err := result.Write(f.out, result.Costs[0].Entrant, f.seed); err != nil {
		return err
	}
	if limit := f.options.MaxWeight; limit > 0 && result.Cost.CheckWeight > limit {
		a.stderr.notes(fmt.Sprintf("a vertex check or an old check has weight %d; chords bring only the cycles' checks down to %d",
			result.Cost.CheckWeight, limit))
	}
	table := tables.Surgery(result, f.out, f.seed, f.format())
	table.Title = fmt.Sprintf("Measuring %v operator %d, of weight %d", f.files.Type, f.index, len(operator))
	return table.Write(a.stdout, f.format())
}

// readOperator returns the code and the operator that the flags choose.
func (a *app) readOperator(f *surgeryFlags) (code *css.Code, operator []int32, err error) {
	if f.files.Type, err = css.ParsePauli(f.pauli.value); err != nil {
		return nil, nil, err
	}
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
	operators, note, err := code.Operators(f.files.Type)
	if err != nil {
		return nil, nil, err
	}
	if note != "" {
		a.stderr.notes(note)
	}
	if f.index < 0 || f.index >= len(operators) {
		return nil, nil, fmt.Errorf("--index is %d, but the operators are numbered 0 to %d", f.index, len(operators)-1)
	}
	return code, operators[f.index], nil
}
