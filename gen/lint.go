package gen

import "github.com/spf13/cobra"

func lintCommand(*string) *cobra.Command { return &cobra.Command{Use: "lint", Hidden: true} }
