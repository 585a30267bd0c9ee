package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/solve"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/surgery"
	"github.com/cyclebasis/tournament/internal/graph"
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
	m := merger{app: a, plan: plan, seed: f.seed}
	chosen, err := m.merge(ctx, entrants)
	if err != nil {
		return err
	}
	baselines, err := m.baselines(ctx, chosen.entrant)
	if err != nil {
		return err
	}
	if err := chosen.Write(f.out, chosen.entrant, f.seed); err != nil {
		return err
	}
	if limit := f.options.MaxWeight; limit > 0 && chosen.Cost.CheckWeight > limit {
		a.stderr.notes(fmt.Sprintf("a vertex check or an old check has weight %d; chords bring only the cycles' checks down to %d",
			chosen.Cost.CheckWeight, limit))
	}
	table := costTable(append([]merged{chosen}, baselines...), f.format())
	table.Title = fmt.Sprintf("Measuring %v operator %d, of weight %d", f.files.Type, f.index, len(operator))
	table.Notes = surgeryNotes(code, plan, chosen, f)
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

// merger lets entrants complete one plan, all with the same seed.
type merger struct {
	app    *app
	plan   *surgery.Plan
	seed   uint64
	bounds solve.Bounds
}

// merged is a merged code, with the entrant whose basis it has.
type merged struct {
	*surgery.Merged
	entrant string
}

// merge uses the first of the entrants that takes the graph.
func (m *merger) merge(ctx context.Context, entrants []*entrant.Entrant) (result merged, err error) {
	result.Merged, err = m.plan.Merge(func(g *graph.Graph) (graph.Basis, error) {
		solution, err := solve.First(ctx, play.Game{Graph: g, Seed: m.seed}, &m.bounds, entrants...)
		m.app.stderr.notes(solution.Declined...)
		result.entrant = solution.Entrant
		return solution.Basis, err
	})
	return result, err
}

// baselines returns what v3 and v0 give, but for one that is already chosen.
func (m *merger) baselines(ctx context.Context, chosen string) (all []merged, err error) {
	for _, name := range []string{"v3", "v0"} {
		if name == chosen {
			continue
		}
		entrants, err := m.app.entrantsFor(ctx, name)
		if err != nil {
			return nil, err
		}
		result, err := m.merge(ctx, entrants)
		if err != nil {
			return nil, err
		}
		all = append(all, result)
	}
	return all, nil
}

// costTable gives each entrant a column for people, and a row for programs.
func costTable(all []merged, format tables.Format) tables.Table {
	grid := [][]string{{
		"entrant", "added qubits", "chords", "added checks", "max participation",
		"max qubit degree", "max added qubit degree", "max check weight", "max cycle check weight",
	}}
	for _, m := range all {
		row, c := []string{m.entrant}, m.Cost
		for _, n := range []int{
			c.AddedQubits, c.Chords, c.AddedChecks, c.MaxParticipation,
			c.QubitDegree, c.AddedQubitDegree, c.CheckWeight, c.CycleCheckWeight,
		} {
			row = append(row, strconv.Itoa(n))
		}
		grid = append(grid, row)
	}
	if format == tables.CSV || format == tables.JSON {
		for i, name := range grid[0] {
			grid[0][i] = strings.ReplaceAll(name, " ", "_")
		}
	} else {
		turned := make([][]string, len(grid[0]))
		for _, row := range grid {
			for i, cell := range row {
				turned[i] = append(turned[i], cell)
			}
		}
		grid = turned
	}
	table := tables.Table{Rows: grid[1:]}
	for i, name := range grid[0] {
		table.Columns = append(table.Columns, tables.Column{Name: name, Numeric: i > 0})
	}
	return table
}

func surgeryNotes(code *css.Code, plan *surgery.Plan, chosen merged, f *surgeryFlags) []string {
	caveat := ""
	if plan.Cheeger.Lower.Float() < 1 {
		caveat = " Below 1 the distance may fall; see --cheeger."
	}
	return []string{
		fmt.Sprintf("Graph: %d vertices; edges: %d from checks, %d to connect, %d to expand.",
			plan.Graph.N, plan.Matching, plan.Connecting, plan.Expanding),
		fmt.Sprintf("Cheeger constant, before any chords: %v.%s", plan.Cheeger, caveat),
		"Verified: all checks commute, the vertex checks multiply to the operator, one logical qubit is gone.",
		fmt.Sprintf("[[%d,%d]] became [[%d,%d]], whose distance was not computed.",
			code.Qubits(), plan.LogicalQubits, chosen.Code.Qubits(), plan.LogicalQubits-1),
		fmt.Sprintf("Wrote hx.mtx, hz.mtx and surgery.json to %s, from the basis of %s with seed %d.", f.out, chosen.entrant, f.seed),
	}
}
