package gen

import "github.com/spf13/cobra"

func modelCommand(*string) *cobra.Command { return &cobra.Command{Use: "model", Hidden: true} }
