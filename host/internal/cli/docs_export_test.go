package cli

import "github.com/spf13/cobra"

// NewRootCommand returns the tree of commands, for tests that parse and do not run them.
func NewRootCommand() *cobra.Command { return new(app).rootCommand() }
