package cli

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cyclebasis/tournament/host/internal/input/suggest"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
)

// choiceFlag is a flag whose value is one of a few words.
type choiceFlag struct {
	what, value string
	valid       []string
}

func choice(what, initial string, valid ...string) *choiceFlag {
	return &choiceFlag{what, initial, valid}
}

func (c *choiceFlag) String() string { return c.value }
func (c *choiceFlag) Type() string   { return "string" }

func (c *choiceFlag) Set(word string) error {
	if c.what == "format" && word == "html" {
		return errors.New(`a page is written by "tournament report DIR --html FILE"`)
	}
	if !slices.Contains(c.valid, word) {
		return suggest.Unknown(c.what, word, c.valid)
	}
	c.value = word
	return nil
}

// register adds the flag to one of a command's sets, with its shell completion.
func (c *choiceFlag) register(cmd *cobra.Command, flags *pflag.FlagSet, name, usage string) *choiceFlag {
	flags.Var(c, name, usage+": "+strings.Join(c.valid, ", "))
	completions := cobra.FixedCompletions(c.valid, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, completions))
	return c
}

// formatFlag adds --format to a command that prints tables, and returns its getter.
func formatFlag(cmd *cobra.Command) func() tables.Format {
	flag := choice("format", "table", "table", "markdown", "csv", "json").
		register(cmd, cmd.Flags(), "format", "how to print the result")
	return func() tables.Format {
		format, _ := tables.ParseFormat(flag.value) // Set has checked it
		return format
	}
}

// positiveFlag is a whole number of 1 or more.
type positiveFlag struct{ value *int }

func (p positiveFlag) String() string { return strconv.Itoa(*p.value) }
func (p positiveFlag) Type() string   { return "int" }

func (p positiveFlag) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return errors.New("it must be a whole number, 1 or more")
	}
	*p.value = n
	return nil
}

// completePlugins completes an entrant: a plugin's name, or else a file.
func (a *app) completePlugins(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	return completeNames(a.registry(noLimits()).Names(), typed)
}

// completeNames offers the names that fit. With none, the shell offers files.
func completeNames(names []string, typed string) ([]string, cobra.ShellCompDirective) {
	misfit := func(name string) bool { return !strings.HasPrefix(name, typed) }
	return slices.DeleteFunc(names, misfit), cobra.ShellCompDirectiveDefault
}
