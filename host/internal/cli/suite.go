package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/input/suggest"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/tournaments"
)

func (a *app) suiteCommand() *cobra.Command {
	list := &cobra.Command{
		Use: "list", Short: "List the built-in suites", Example: "  tournament suite list", Args: cobra.NoArgs,
	}
	format := formatFlag(list)
	list.RunE = func(*cobra.Command, []string) error {
		table := tables.Table{Columns: columns("name", "description")}
		for _, name := range tournaments.Names() {
			text, _ := tournaments.Text(name)
			s, err := suite.Parse(name, ".", text)
			if err != nil {
				return err
			}
			table.Rows = append(table.Rows, []string{name, s.Description})
		}
		return table.Write(a.stdout, format())
	}
	show := &cobra.Command{
		Use: "show NAME", Short: "Print a built-in suite, as a starting point",
		Example: "  tournament suite show quick > mine.toml",
		Args:    needs("NAME"), ValidArgsFunction: completeSuites,
		RunE: func(_ *cobra.Command, args []string) error {
			text, ok := tournaments.Text(args[0])
			if !ok {
				return badInput(suggest.Unknown("suite", args[0], tournaments.Names()))
			}
			_, err := io.WriteString(a.stdout, text)
			return err
		},
	}
	return group("suite", "List or print the built-in suites", list, show)
}

func completeSuites(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	if typed == "" { // files are the more likely
		return nil, cobra.ShellCompDirectiveDefault
	}
	return completeNames(tournaments.Names(), typed)
}
