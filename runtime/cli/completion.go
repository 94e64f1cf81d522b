package cli

import (
	"strconv"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/runtime/internal/validation/selection"
)

// complete lets the shell offer a flag's values.
func complete(command *cobra.Command, flag string, values []string) {
	if err := command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)); err != nil {
		panic(err) // the flag was not declared
	}
}

func (a *app) completeValidate(command *cobra.Command) {
	var items []string
	for _, item := range a.catalogue.Items {
		if item.Column != nil {
			items = append(items, strconv.Itoa(item.Number), item.Column.String())
		}
	}
	complete(command, "item", items)
	complete(command, "rule", selection.RuleIDs(a.catalogue.WithAdvice()))
	complete(command, "severity", []string{"fatal", "warning"})
}
