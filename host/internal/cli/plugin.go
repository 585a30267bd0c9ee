package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/wire"
)

func (a *app) pluginCommand() *cobra.Command {
	return group("plugin", "List, create, check or install plugins",
		a.pluginListCommand(), a.pluginNewCommand(), a.pluginCheckCommand(),
		a.pluginInstallCommand(), a.pluginUninstallCommand())
}

func (a *app) pluginListCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "list [PLUGIN...]",
		Short: "List plugins and their parameters",
		Long: `List the bundled plugins, the installed ones and each tournament-plugin-NAME on PATH,
with their parameters. With arguments, list just those.`,
		Example: `  tournament plugin list
  tournament plugin list ./mine --format json`,
		ValidArgsFunction: a.completePlugins,
	}
	format := formatFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, names []string) error {
		registry := a.registry(record.DefaultLimits())
		registry.InProcess, registry.Unstored = true, true
		named := len(names) > 0
		if !named {
			names = registry.Names()
		}
		var entrants []*entrant.Entrant
		for _, name := range names {
			e, err := resolveText(cmd.Context(), registry, name)
			if err == nil && e.Failure() != nil {
				err = fmt.Errorf("%s: %w", name, e.Failure())
			}
			switch {
			case err == nil:
				entrants = append(entrants, e)
			case named:
				return err
			default: // one broken plugin on PATH should not hide the rest
				a.stderr.label("warning", yellow, "%v", err)
			}
		}
		return a.writePlugins(entrants, format())
	}
	return cmd
}

// pluginJSON and paramJSON are the output of --format json. Their names are a promise.
type pluginJSON struct {
	Name        string      `json:"name"`
	Kind        string      `json:"kind"`
	Version     string      `json:"version"`
	Description string      `json:"description"`
	Params      []paramJSON `json:"params"`
	// These are empty unless the plugin is from a repository.
	Source string `json:"source"`
	Commit string `json:"commit"`
}

type paramJSON struct {
	Name        string `json:"name"`
	Type        string `json:"type"`
	Default     any    `json:"default"`
	Range       string `json:"range"`
	Description string `json:"description"`
}

func describePlugin(e *entrant.Entrant) pluginJSON {
	plugin := pluginJSON{
		e.Info.Name, e.Info.Kind, e.Info.Version,
		e.Description().Description, []paramJSON{}, e.Info.Source, e.Info.Commit,
	}
	for _, p := range e.Description().Params {
		plugin.Params = append(plugin.Params, paramJSON{
			p.Name, entrant.TypeOf(p), wire.FromValue(p.DefaultValue), entrant.RangeOf(p), p.Description,
		})
	}
	return plugin
}

func (a *app) writePlugins(entrants []*entrant.Entrant, format tables.Format) error {
	plugins := tables.Table{Title: "Plugins", Columns: columns("name", "kind", "version", "description")}
	params := tables.Table{
		Title:   "Parameters",
		Columns: columns("plugin", "name", "type", "default", "range", "description"),
	}
	described := []pluginJSON{}
	sources := tables.Table{Title: "From repositories", Columns: columns("plugin", "commit", "source")}
	for _, e := range entrants {
		plugin := describePlugin(e)
		if plugin.Source != "" {
			sources.Rows = append(sources.Rows, []string{plugin.Name, plugin.Commit, plugin.Source})
		}
		described = append(described, plugin)
		plugins.Rows = append(plugins.Rows, []string{
			plugin.Name, plugin.Kind, plugin.Version, plugin.Description, plugin.Source, plugin.Commit,
		})
		for _, p := range plugin.Params {
			row := []string{plugin.Name, p.Name, p.Type, fmt.Sprint(p.Default), p.Range, p.Description}
			params.Rows = append(params.Rows, row)
		}
	}
	switch format {
	case tables.JSON:
		return tables.WriteJSON(a.stdout, map[string]any{"plugins": described})
	case tables.CSV: // It has room for one table only, and for any width.
		plugins.Columns = append(plugins.Columns, columns("source", "commit")...)
		return plugins.Write(a.stdout, format)
	}
	isEmpty := func(t tables.Table) bool { return len(t.Rows) == 0 }
	return tables.WriteAll(a.stdout, format, slices.DeleteFunc([]tables.Table{plugins, sources, params}, isEmpty)...)
}

func columns(names ...string) (columns []tables.Column) {
	for _, name := range names {
		columns = append(columns, tables.Column{Name: name})
	}
	return columns
}
