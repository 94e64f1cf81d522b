package gen

import (
	"encoding/json"
	"io"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/gen/internal/modeljson"
	"github.com/srsval/srsval/gen/internal/project"
)

func modelCommand(root *string) *cobra.Command {
	return &cobra.Command{
		Use:   "model [DOCUMENT]",
		Short: "Print the intermediate model of the rules document as JSON",
		Long: `Print, as JSON, the model that the code is generated from, for DOCUMENT or else the edition in spec/.
The same input gives the same bytes. The type File in gen/internal/modeljson describes the keys.

Exit status: 0 if generate would accept the document; 1 if not, and rules that do not compile have the
status "broken"; 2 if the document cannot be read.`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error {
			repository, err := project.FindOrBuiltIn(*root)
			if err != nil {
				return err
			}
			build, err := repository.Compile(paths...)
			if err != nil {
				return err
			}
			if err := printJSON(command.OutOrStdout(), modeljson.Of(build.Model)); err != nil {
				return err
			}
			return printProblems(command.ErrOrStderr(), build.Checked(), "the model is incomplete")
		},
	}
}

func printJSON(out io.Writer, value any) error {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
