package gen

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/gen/internal/confirmed"
)

func identifyCommand(root *string) *cobra.Command {
	return &cobra.Command{
		Use:   "identify RULE IDENTITY|new",
		Short: "Say that a rule is one that an earlier edition had, or that it is not",
		Long: `Give RULE the IDENTITY of a removed rule, and with it that rule's cases and baseline entries.
With "new", give RULE an identity of its own, where generation took it for an earlier rule.
It updates ` + confirmed.Path + `, which lists the identities, and regenerates.`,
		Example: "  srsgen identify 1670/4 1670/3\n  srsgen identify 1670/2 new",
		Args:    cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			id, identity := args[0], args[1]
			repository, build, err := compileRepository(*root)
			if err != nil {
				return err
			}
			if _, err := plan(repository, build, command.ErrOrStderr()); err != nil {
				return err
			}
			entries := build.Record.Entries()
			at := slices.IndexFunc(entries, func(entry *confirmed.Entry) bool { return entry.Rule.ID() == id && entry.Rule.Advice == nil })
			switch {
			case at < 0:
				err = fmt.Errorf("the document has no rule %q; a rule is written as 1044/4", id)
			case identity == "new":
				build.Record.Distinguish(entries[at])
			default:
				err = build.Record.Identify(entries[at], identity)
			}
			if err != nil {
				return err
			}
			fmt.Fprintf(command.OutOrStdout(), "srsgen: rule %s now has the identity %s\n", id, entries[at].Identity)
			return writeRecord(repository, build, command.OutOrStdout())
		},
	}
}
