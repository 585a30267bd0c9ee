package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/quantum/circuit"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/surgery"
)

type surgeryFlags struct {
	source    surgery.Source
	selection surgery.Selection
	options   surgery.Options
	circuit   circuit.Options

	pauli           string
	distance, noise *choiceFlag
	stim            bool
	with, out       string
	format          func() tables.Format
}

func addSurgeryFlags(cmd *cobra.Command) *surgeryFlags {
	f := &surgeryFlags{format: formatFlag(cmd)}
	f.addOperatorFlags(cmd)
	f.addGraphFlags(cmd)
	f.addCircuitFlags(cmd)
	cmd.Flags().StringVar(&f.out, "out", "", "the `folder` to write to")
	cobra.CheckErr(errors.Join(cmd.MarkFlagRequired("out"), cmd.MarkFlagDirname("out")))
	return f
}

// addOperatorFlags adds the flags that say what to measure.
func (f *surgeryFlags) addOperatorFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.source.Codes, "code", nil, "a published `code` ("+strings.Join(css.Names(), ", ")+
		"), or a JSON or .npz file that holds one; repeat it to measure across different codes")
	flags.StringVar(&f.source.Hx, "hx", "", "a `file` of X checks, one a row")
	flags.StringVar(&f.source.Hz, "hz", "", "a `file` of Z checks, one a row")
	flags.StringArrayVar(&f.source.Logicals, "logical", nil,
		"a `file` of logical operators, one a row; give one for each code (default: the code's own, or computed)")
	flags.BoolVar(&f.source.Paired, "paired", false,
		"number the operators so that X operator i and Z operator i are those of logical qubit i")
	flags.StringVar(&f.pauli, "type", "X", "the operator's type: X or Z")
	flags.Var(indicesFlag{&f.selection.Indices}, "index",
		"which operator to measure, from 0, or a `list` such as 0,7 for their product "+
			"(default: the first of each block or code)")
	f.selection.Copies = 1
	flags.Var(positiveFlag{&f.selection.Copies}, "blocks",
		"take this `number` of copies of the code, with operators numbered block by block")
	flags.BoolVar(&f.selection.Lighten, "lighten", false, "first multiply the operator by stabilisers to make it light")

	codes := cobra.FixedCompletions(css.Names(), cobra.ShellCompDirectiveDefault)
	types := cobra.FixedCompletions([]string{"X", "Z"}, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("code", codes))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("type", types))
}

// addGraphFlags adds the flags that choose the edges and the cycles.
func (f *surgeryFlags) addGraphFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	modes := []string{string(surgery.Prove), string(surgery.Search), string(surgery.Ignore)}
	f.distance = choice("mode", modes[0], modes...).register(cmd, flags, "distance", "how to keep the distance")
	flags.Float64Var(&f.options.Cheeger, "cheeger", 0,
		"add edges until the graph's Cheeger constant is certified to reach this `target`; "+
			"below 1, the default --distance is ignore")
	flags.IntVar(&f.options.MaxWeight, "max-check-weight", 0,
		"split long cycles with further edges until no cycle's check is above this `weight`")
	flags.BoolVar(&f.options.KeepImplied, "keep-implied", false, "keep the cycle checks that are products of other checks")
	flags.BoolVar(&f.options.Reroute, "reroute", false,
		"save qubits by letting old checks share edges or use paths of two, which can make them heavier")
	f.options.Effort = 1
	flags.Var(positiveFlag{&f.options.Effort}, "effort",
		"let each search, for light operators or for few edges, take this `number` of times as long")
	flags.StringVar(&f.with, "with", "", "the `entrant` that finds the cycle basis")
	flags.Uint64Var(&f.options.Seed, "seed", 1, "the seed of the searches, the entrants and the order of gates")
}

func (f *surgeryFlags) addCircuitFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.stim, "stim", false, "also write Stim circuits for the whole measurement")
	models := []string{string(circuit.CircuitLevel), string(circuit.Phenomenological)}
	f.noise = choice("noise model", models[0], models...).register(cmd, flags, "noise", "with --stim, the noise model")
	flags.Float64Var(&f.circuit.ErrorRate, "error-rate", 0.001, "with --stim, the `probability` of each fault")
	flags.Var(positiveFlag{&f.circuit.Rounds}, "rounds",
		"with --stim, the `number` of rounds of the merged code's checks (default: the bound on the distance)")
}

// resolve completes the options, and refuses what it can before any work is done.
func (f *surgeryFlags) resolve(cmd *cobra.Command) error {
	if err := f.resolveSource(); err != nil {
		return err
	}
	if f.out == "" {
		return errors.New("--out needs the name of a folder")
	}
	flags := cmd.Flags()
	f.options.Distance = surgery.Mode(f.distance.value)
	// Proving would override a target below 1.
	if flags.Changed("cheeger") && !flags.Changed("distance") && f.options.Cheeger < 1 {
		f.options.Distance = surgery.Ignore
	}
	for _, name := range []string{"noise", "error-rate", "rounds"} {
		if flags.Changed(name) && !f.stim {
			return fmt.Errorf("--%s describes the circuits, so it needs --stim", name)
		}
	}
	if f.stim {
		f.circuit.Noise = circuit.Noise(f.noise.value)
		f.options.Circuit = &f.circuit
	}
	if err := f.options.Check(); err != nil {
		return err
	}
	return surgery.CheckOutput(f.out, f.options, f.source.Files()...)
}

// resolveSource checks the flags that name the codes and the type of their operators.
func (f *surgeryFlags) resolveSource() error {
	s := &f.source
	// An empty value, as from a script's unset variable, is the same as no flag.
	isEmpty := func(value string) bool { return value == "" }
	s.Codes, s.Logicals = slices.DeleteFunc(s.Codes, isEmpty), slices.DeleteFunc(s.Logicals, isEmpty)
	named, hx, hz := len(s.Codes) > 0, s.Hx != "", s.Hz != ""
	switch {
	case named == hx || hx != hz:
		return errors.New("surgery needs either --code, or both --hx and --hz")
	case len(s.Codes) > 1 && f.selection.Copies > 1:
		return errors.New("--blocks takes copies of one code; with several codes, give --code once for each block")
	case len(s.Codes) <= 1 && len(s.Logicals) > 1:
		s.Logicals = s.Logicals[len(s.Logicals)-1:] // As with other flags, the last one counts.
	}
	pauli, err := css.ParsePauli(f.pauli)
	if err != nil {
		return fmt.Errorf("--type: %w", err)
	}
	s.Type, f.selection.Type = pauli, pauli
	return nil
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
