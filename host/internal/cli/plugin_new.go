package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/authoring/scaffold"
)

func (a *app) pluginNewCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "new NAME",
		Short: "Write a working plugin to start from",
		Long: `Make the folder NAME, with a working strategy, its tests, a suite against v3 and a
copy of the SDK, and print the commands to run next. In C it is a solver that reads a
graph and prints a basis. The folder can be pushed with git and entered as it is.`,
		Example: `  tournament plugin new mine --lang python
  tournament plugin new mine`,
		Args: needs("NAME"), ValidArgsFunction: cobra.NoFileCompletions,
	}
	language := choice("language", "go", "go", "python", "c").register(cmd, cmd.Flags(), "lang", "the plugin's language")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		name := args[0]
		if a.bundles(name) {
			return badInput(fmt.Errorf("%q is the name of a bundled plugin; choose another", name))
		}
		steps, err := scaffold.Write(".", name, language.value)
		if err != nil {
			return badInput(err)
		}
		var text strings.Builder
		for _, step := range steps {
			fmt.Fprintf(&text, "\nTo %s:\n  %s\n", step.Purpose, step.Command)
		}
		_, err = fmt.Fprintf(a.stdout, "Wrote the folder %s.\n%s", name, &text)
		return err
	}
	return cmd
}
