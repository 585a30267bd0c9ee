package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/surgery"
)

type surgeryFlags struct {
	files       css.Files
	code, pauli string
	distance    *choiceFlag
	selection   surgery.Selection
	options     surgery.Options
	with, out   string
	format      func() tables.Format
}

func addSurgeryFlags(cmd *cobra.Command) *surgeryFlags {
	flags := cmd.Flags()
	f := &surgeryFlags{
		distance: choice("mode", string(surgery.Prove), string(surgery.Prove), string(surgery.Search), string(surgery.Ignore)).
			register(cmd, flags, "distance", "how to keep the distance"),
		selection: surgery.Selection{Blocks: 1},
		options:   surgery.Options{Effort: 1},
		format:    formatFlag(cmd),
	}
	flags.StringVar(&f.code, "code", "", "a published `code` ("+strings.Join(css.Names(), ", ")+"), or a JSON or .npz file that holds one")
	flags.StringVar(&f.files.Hx, "hx", "", "a `file` of X checks, one a row")
	flags.StringVar(&f.files.Hz, "hz", "", "a `file` of Z checks, one a row")
	flags.StringVar(&f.files.Logical, "logical", "", "a `file` of logical operators, one a row (default: the code's own, or computed)")
	flags.StringVar(&f.pauli, "type", "X", "the operator's type: X or Z")
	flags.Var(indicesFlag{&f.selection.Indices}, "index", "which operator to measure, from 0, or a `list` such as 0,7 for their product (default: 0 in each block)")
	flags.Var(positiveFlag{&f.selection.Blocks}, "blocks", "take this `number` of copies of the code, with operators numbered block by block")
	flags.BoolVar(&f.selection.Lighten, "lighten", false, "first multiply the operator by stabilisers to make it light")
	flags.Float64Var(&f.options.Cheeger, "cheeger", 0, "add edges until the Cheeger constant is certified to reach this `target`; below 1, the default --distance is ignore")
	flags.IntVar(&f.options.MaxWeight, "max-check-weight", 0, "split cycles with chords until no cycle's check is above this `weight`")
	flags.BoolVar(&f.options.KeepImplied, "keep-implied", false, "keep the cycle checks that the other checks imply")
	flags.BoolVar(&f.options.Reroute, "reroute", false, "save qubits by letting old checks share edges or use paths of two, which makes them heavier")
	flags.Var(positiveFlag{&f.options.Effort}, "effort", "let each search, for light operators or for few edges, take this `number` of times as long")
	flags.StringVar(&f.with, "with", "", "the `entrant` that finds the cycle basis")
	flags.Uint64Var(&f.options.Seed, "seed", 1, "the seed of the searches and the entrants")
	flags.StringVar(&f.out, "out", "", "the `folder` to write to")
	cobra.CheckErr(errors.Join(cmd.MarkFlagRequired("out"), cmd.MarkFlagDirname("out"),
		cmd.RegisterFlagCompletionFunc("code", cobra.FixedCompletions(css.Names(), cobra.ShellCompDirectiveDefault)),
		cmd.RegisterFlagCompletionFunc("type", cobra.FixedCompletions([]string{"X", "Z"}, cobra.ShellCompDirectiveNoFileComp))))
	return f
}

// resolve completes the options, and refuses what it can before any work is done.
func (f *surgeryFlags) resolve(cmd *cobra.Command) (err error) {
	named, hx, hz := f.code != "", f.files.Hx != "", f.files.Hz != ""
	if named == hx || hx != hz {
		return errors.New("surgery needs either --code, or both --hx and --hz")
	}
	if f.out == "" {
		return errors.New("--out needs the name of a folder")
	}
	if f.files.Type, err = css.ParsePauli(f.pauli); err != nil {
		return fmt.Errorf("--type: %w", err)
	}
	f.selection.Type, f.options.Distance = f.files.Type, surgery.Mode(f.distance.value)
	// Proving would override a target below 1.
	if flags := cmd.Flags(); flags.Changed("cheeger") && !flags.Changed("distance") && f.options.Cheeger < 1 {
		f.options.Distance = surgery.Ignore
	}
	if err := f.options.Check(); err != nil {
		return err
	}
	return surgery.CheckOutput(f.out, f.code, f.files.Hx, f.files.Hz, f.files.Logical)
}

// indicesFlag is a list of operators' numbers. Like a plain number, and unlike pflag's
// lists, it keeps only the last value if it is given twice.
type indicesFlag struct{ value *[]int }

func (f indicesFlag) Type() string { return "ints" }

func (f indicesFlag) String() string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(*f.value), "[]"), " ", ",")
}

func (f indicesFlag) Set(text string) error {
	*f.value = nil
	for word := range strings.SplitSeq(text, ",") {
		index, err := strconv.ParseInt(strings.TrimSpace(word), 0, 0)
		if err == nil {
			*f.value = append(*f.value, int(index))
			continue
		}
		if err := css.RefuseMixed(text); err != nil {
			return err
		}
		return errors.New("it must be a number, or numbers such as 0,7; --type gives the type of them all")
	}
	return nil
}
