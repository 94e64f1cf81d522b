package cli

import "github.com/spf13/cobra"

func (a *app) refCommand() *cobra.Command { return &cobra.Command{Use: "ref", Hidden: true} }
