package cli

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/runtime/internal/audit"
)

func (a *app) explainCommand() *cobra.Command {
	var allCases bool
	command := &cobra.Command{
		Use:   "explain ID...",
		Short: "Show a rule's text, how it was understood, its code and its test cases",
		Long: `Show a rule's text, how it was understood, its code and its test cases.

An ID is a rule, an item, a column with or without its table, a field's name, or a db/ check.
It may also be a place in Appendix 4, today's or the document's, with or without dots.`,
		Example: `  srsval explain 1044/4
  srsval explain 1044 1669/3.3
  srsval explain e_ant.ant_diam
  srsval explain advice/gain
  srsval explain "maximum peak power"
  srsval explain C.8.c.1
  srsval explain db/orphan --all-cases`,
		RunE: func(_ *cobra.Command, ids []string) error {
			if len(ids) == 0 {
				return errors.New("explain needs a rule (1044/4), an item (1044) or a column (e_ant.ant_diam); see srsval explain --help")
			}
			trail, err := audit.New(a.catalogue.WithAdvice())
			if err != nil {
				return err
			}
			text, err := trail.Explain(ids, allCases)
			if err != nil {
				return err
			}
			_, err = io.WriteString(a.stdout, text)
			return err
		},
	}
	command.Flags().BoolVar(&allCases, "all-cases", false, "list every test case, not only the first few of each kind")
	return command
}
