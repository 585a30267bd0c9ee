package cli

import "github.com/spf13/cobra"

func (a *app) surgeryCommand() *cobra.Command {
	return &cobra.Command{Use: "surgery", Hidden: true}
}
