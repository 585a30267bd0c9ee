package cli

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/bins"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/present/binstables"
	"github.com/cyclebasis/tournament/host/internal/present/figures"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
)

type binsOptions struct {
	bins.Config
	from, to, realTo  int // exponents of 2
	plots             string
	table, plotFormat *choiceFlag
	workers           *int
	format            func() tables.Format
}

func (a *app) binsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bins",
		Short: "Simulate the paper's balls-into-bins model, beside real v3",
		Long: `Simulate the paper's Process 1 and Process 2 on M = 2^from to 2^to bins. Show their
maximum load beside the theorem's bound, a log² fit and real v3 on random cubic
graphs, and the bad bins of each epoch beside the lemma's bound. Then run the
appendix's coupled P1, P1a and P2, and count how often each inequality holds.

An inequality that fails is a finding, not an error: the exit code is still 0.`,
		Example: `  tournament bins
  tournament bins --to 12 --trials 100 --c 0.15 --plots figures
  tournament bins --table coupled --coupled-sizes 12,600 --format csv`,
		Args: cobra.NoArgs,
	}
	o := binsOptions{workers: workersFlag(cmd), format: formatFlag(cmd), plotFormat: plotFormatFlag(cmd)}
	flags := cmd.Flags()
	flags.Lookup("workers").Usage = "trials to run at once, one for each core unless given"
	flags.IntVar(&o.from, "from", 5, "start at M = 2^`N` bins")
	flags.IntVar(&o.to, "to", 20, "end at M = 2^`N` bins")
	flags.IntVar(&o.realTo, "real-to", 15, "play real v3 up to 2^`N` edges; 0 for no games")
	flags.IntVar(&o.Trials, "trials", 10, "trials of each process, and games, at each size")
	flags.Float64Var(&o.C, "c", 0.1, "the constant of the theorem and the lemma, between 0 and 0.16")
	flags.IntVar(&o.MinBins, "min-bins", bins.LeastMinBins, "the paper's m_min: stop at this many bins")
	flags.IntSliceVar(&o.CoupledSizes, "coupled-sizes", []int{12, 24, 48, 96},
		"numbers of bins for the coupled runs, multiples of 6")
	flags.IntVar(&o.CoupledTrials, "coupled-trials", 1000, "coupled runs for each size, start and coupling")
	flags.Int64Var(&o.Seed, "seed", 1, "seed of every trial and game")
	flags.StringVar(&o.plots, "plots", "", "save each plot in this `folder`")
	o.table = choice("table", "", binstables.Tables()...).register(cmd, flags, "table", "measure and print only this")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if err := o.complete(); err != nil {
			return badInput(err)
		}
		return a.bins(cmd.Context(), o)
	}
	return cmd
}

// complete turns the flags into a valid configuration, without the work that --table leaves out.
func (o *binsOptions) complete() error {
	const least = 3     // The smallest cubic graph has 6 edges.
	const mostReal = 22 // Larger games take too much memory.
	most := bits.Len(bins.MaxBins) - 1
	if o.from < least || o.from > o.to || o.to > most {
		return fmt.Errorf("--from is %d and --to is %d, but they are exponents of 2, with %d ≤ from ≤ to ≤ %d",
			o.from, o.to, least, most)
	}
	if o.realTo < 0 || o.realTo > mostReal {
		return fmt.Errorf("--real-to is %d, but it is an exponent of 2, from 0 to %d", o.realTo, mostReal)
	}
	for exponent := o.from; exponent <= o.to; exponent++ {
		o.Sizes = append(o.Sizes, 1<<exponent)
	}
	o.CoupledSizes, o.Workers = slices.Compact(slices.Sorted(slices.Values(o.CoupledSizes))), *o.workers
	if err := o.Validate(); err != nil {
		return err
	}
	if o.table.value == "" && o.format() == tables.CSV && o.plots == "" {
		o.table.value = "load" // CSV holds only this table.
	}
	switch o.table.value {
	case "coupled":
		o.Sizes = nil
	case "epochs":
		o.CoupledSizes, o.realTo = nil, 0
	case "load", "fit":
		o.CoupledSizes = nil
	}
	return nil
}

func (a *app) bins(ctx context.Context, o binsOptions) error {
	registry := a.registry(noLimits())
	registry.InProcess, registry.Unstored = true, true
	played, err := bins.PlayV3(ctx, o.Config, 1<<o.realTo, registry, a.stderr.progress)
	a.stderr.endProgress()
	if err != nil {
		return err
	}
	study, err := bins.Run(ctx, o.Config)
	if err != nil {
		return err
	}
	study.Real = played
	if err := binstables.Write(a.stdout, study, o.format(), o.table.value); err != nil || o.plots == "" {
		return err
	}
	paths, err := figures.Save(o.plots, o.plotFormat.value, figures.ForBins(study))
	if err == nil {
		a.stderr.printf("Wrote %s to %s", display.Count(len(paths), "plot"), o.plots)
	}
	return err
}
