package cli

import (
	"encoding/json"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/present/figures"
)

// drawLoadsCommand serves Basis.draw of the Python library. Its file is a [figures.LoadedGraph] as JSON.
func (a *app) drawLoadsCommand() *cobra.Command {
	return &cobra.Command{
		Use: "draw-loads FILE", Short: "Print a graph with its loads as SVG", Hidden: true, Args: needs("FILE"),
		Example: "  tournament draw-loads loads.json",
		RunE: func(_ *cobra.Command, args []string) error {
			data, err := os.ReadFile(args[0])
			if err != nil {
				return badInput(err)
			}
			var g figures.LoadedGraph
			if err := json.Unmarshal(data, &g); err != nil {
				return badInput(fmt.Errorf("%s: %w", args[0], err))
			}
			figure, err := figures.ForLoads(g)
			if err != nil {
				return badInput(err)
			}
			return figure.Write(a.stdout, "svg")
		},
	}
}
