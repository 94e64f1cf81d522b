package gen

import "github.com/spf13/cobra"

func diffCommand(*string) *cobra.Command { return &cobra.Command{Use: "diff", Hidden: true} }
