// Package gen is the command srsgen. Its one export is for cmd/srsgen, and is not an API:
// the command line is the interface.
package gen

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
)

// errFindings means that a command ran, and has printed the problems or differences that it found.
var errFindings = errors.New("findings")

// Main runs srsgen. It returns 0, 1 when there are problems or differences, or 2 when it could not run.
func Main(args []string, stdout, stderr io.Writer) int {
	var root string
	command := &cobra.Command{
		Use:           "srsgen",
		Short:         "Compile, compare and lint editions of BR's earth-station validation rules",
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	command.PersistentFlags().StringVar(&root, "root", "", "the repository, which holds spec/ and generated/ (default: found from the working folder)")
	command.AddCommand(generateCommand(&root), adoptCommand(&root), confirmCommand(&root), identifyCommand(&root))
	command.AddCommand(diffCommand(&root), lintCommand(&root), modelCommand(&root), mutateCommand(&root))
	command.SetArgs(args)
	command.SetOut(stdout)
	command.SetErr(stderr)
	switch err := command.Execute(); {
	case err == nil:
		return 0
	case errors.Is(err, errFindings):
		return 1
	default:
		fmt.Fprintln(stderr, "srsgen:", err)
		return 2
	}
}
