package gen

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/gen/internal/check"
	"github.com/srsval/srsval/gen/internal/project"
)

func lintCommand(root *string) *cobra.Command {
	var format string
	command := &cobra.Command{
		Use:   "lint [DOCUMENT]",
		Short: "List a rules document's own defects, and the errata that cover them",
		Long: `List the defects of a rules document as it is printed, and say which erratum of spec/ covers each.
DOCUMENT is Word, PDF, HTML or tab-separated text; by default the edition in spec/.
The defects of a DOCUMENT that the edition in spec/ lacks are listed last, as new.
The type Report in gen/internal/check describes the keys of the JSON.

Exit status: 0 if an erratum covers every defect, 1 if not, 2 if the document cannot be read.`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			write, known := map[string]func(check.Report, io.Writer) error{"text": check.Report.WriteText, "json": check.Report.WriteJSON}[format]
			if !known {
				return fmt.Errorf("--format must be text or json, not %q", format)
			}
			report, err := lintDocument(*root, args, command.ErrOrStderr())
			if err != nil {
				return err
			}
			if err := write(report, command.OutOrStdout()); err != nil {
				return err
			}
			if report.Uncovered() > 0 {
				return errFindings
			}
			return nil
		},
	}
	command.Flags().StringVar(&format, "format", "text", "text or json")
	return command
}

func lintDocument(root string, paths []string, stderr io.Writer) (check.Report, error) {
	repository, err := project.FindOrBuiltIn(root)
	if err != nil {
		return check.Report{}, err
	}
	doc, spec, err := repository.Edition(paths...)
	if err != nil {
		return check.Report{}, err
	}
	report, err := check.Lint(doc, spec)
	if err != nil || len(paths) == 0 {
		return report, err
	}
	present, err := repository.Document()
	if err != nil {
		fmt.Fprintln(stderr, "note: new defects are not told from the present edition's:", err)
		return report, nil
	}
	known, err := check.Lint(present, spec)
	if err != nil {
		return check.Report{}, err
	}
	return report.Against(known), nil
}
