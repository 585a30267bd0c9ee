package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/install"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/record"
)

func (a *app) pluginInstallCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "install SOURCE[@REF]",
		Short: "Fetch and build a plugin from a git repository, to enter it by name",
		Long: `Fetch a plugin from a git repository and build it. It can then be entered by its name,
like a bundled one. It is confined while it builds and whenever it plays.

SOURCE is any URL or path that git clones. REF is a branch, tag or commit, and defaults to
the repository's default branch. The name stays at that commit until you install again.`,
		Example: `  tournament plugin install https://example.com/lab/mine.git
  tournament plugin install ../mine@v2 --name mine2`,
		Args: needs("SOURCE"),
	}
	chosen := cmd.Flags().String("name", "", "the `name` to give it, in place of the one in its manifest")
	confine := addConfineFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		source := spec.ParseSource(args[0], ".")
		registry := a.registry(record.DefaultLimits())
		registry.Confinement.Who = confine()
		e, err := registry.Resolve(cmd.Context(), spec.Entrant{Source: &source})
		if err != nil {
			return badInput(err)
		}
		if failure := e.Failure(); failure != nil {
			return fmt.Errorf("%v: %w", source, failure)
		}
		name := cmp.Or(*chosen, e.Info.Name)
		source.Ref = e.Info.Commit
		if err := a.checkNameIsFree(name, source); err != nil {
			return badInput(err)
		}
		if err := install.Install(name, source); err != nil {
			return err
		}
		_, err = fmt.Fprintf(a.stdout, "Installed the %s %s from %s.\nTo try it: tournament compare %[2]s\n",
			e.Info.Kind, name, display.Line(source.String()))
		return err
	}
	return cmd
}

// checkNameIsFree lets a repository replace only an earlier commit of its own.
func (a *app) checkNameIsFree(name string, source spec.Source) error {
	if a.bundles(name) {
		return fmt.Errorf("%q is the name of a bundled plugin; choose another with --name", name)
	}
	if earlier, _ := install.Lookup(name); earlier != nil && earlier.URL != source.URL { // A damaged one may go.
		return fmt.Errorf("%q is installed already, from %v; uninstall it, or choose another name with --name", name, earlier)
	}
	return nil
}

func (a *app) pluginUninstallCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "uninstall NAME",
		Short:   "Remove the name of an installed plugin",
		Long:    "Remove the name of an installed plugin. Its build stays in the cache, since a suite may use it too.",
		Example: "  tournament plugin uninstall mine",
		Args:    needs("NAME"),
		ValidArgsFunction: func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
			return completeNames(install.List(), typed)
		},
		RunE: func(_ *cobra.Command, args []string) error {
			if err := install.Uninstall(args[0]); err != nil {
				return badInput(err)
			}
			_, err := fmt.Fprintf(a.stdout, "Uninstalled %s.\n", args[0])
			return err
		},
	}
}
