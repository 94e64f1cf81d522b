package gen

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/gen/internal/diff"
	"github.com/srsval/srsval/gen/internal/project"
)

func diffCommand(root *string) *cobra.Command {
	var format string
	command := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "List what changed between two editions of the rules document",
		Long: "List what changed between two editions of the rules document, each Word, PDF, HTML or text.\n" +
			"The exit status is 0 if nothing did, 1 if something did, and 2 if a document cannot be read\n" +
			"or has a faulty row. The type Report in gen/internal/diff describes the keys of the JSON.",
		Args: func(_ *cobra.Command, paths []string) error {
			if len(paths) != 2 {
				return fmt.Errorf("diff takes two documents, OLD and NEW, but was given %d", len(paths))
			}
			return nil
		},
		RunE: func(command *cobra.Command, paths []string) error {
			if format != "text" && format != "json" {
				return fmt.Errorf("--format must be text or json, not %q", format)
			}
			report, err := compareEditions(*root, paths)
			if err != nil {
				return err
			}
			if format == "json" {
				err = printJSON(command.OutOrStdout(), report)
			} else {
				_, err = io.WriteString(command.OutOrStdout(), report.Text())
			}
			if err == nil && report.Differs() {
				return errFindings
			}
			return err
		},
	}
	command.Flags().StringVar(&format, "format", "text", "text or json")
	return command
}

func compareEditions(root string, paths []string) (*diff.Report, error) {
	repository, err := project.FindOrBuiltIn(root)
	if err != nil {
		return nil, err
	}

	editions := make([]*diff.Edition, len(paths))
	for i, path := range paths {
		doc, spec, err := repository.Edition(path)
		if err != nil {
			return nil, err
		}
		editions[i], err = diff.Load(doc, spec)
		if err != nil {
			return nil, err
		}
	}
	return diff.Compare(editions[0], editions[1]), nil
}
