package gen

import "github.com/spf13/cobra"

func mutateCommand(*string) *cobra.Command { return &cobra.Command{Use: "mutate", Hidden: true} }
