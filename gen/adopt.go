package gen

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/gen/internal/project"
)

func adoptCommand(root *string) *cobra.Command {
	return &cobra.Command{
		Use:   "adopt FILE",
		Short: "Copy a new edition into spec/, in the place of the present one",
		Args:  cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			repository, err := project.Find(*root)
			if err != nil {
				return err
			}
			name, err := repository.Adopt(args[0])
			if err != nil {
				return err
			}
			fmt.Fprintf(command.OutOrStdout(), "srsgen: the edition is now %s; run `go generate ./...`\n", name)
			return nil
		},
	}
}
