package gen

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/mutate"
)

func mutateCommand(root *string) *cobra.Command {
	return &cobra.Command{
		Use:   "mutate [RULE or ITEM]...",
		Short: "Change each rule in small ways, and see whether the test cases notice",
		Long: fmt.Sprintf(`Change each rule in small ways, and see whether the test cases notice.

It lists the changes that no case notices, and the totals by kind of change. It needs the go
command, and changes nothing in the repository.

Exit status: 0 the cases noticed at least %d%%; 1 fewer, or the rules do not compile; 2 could not run.`, mutate.Target),
		Example: "  srsgen mutate\n  srsgen mutate 1044/4 1669",
		RunE: func(command *cobra.Command, names []string) error {
			repository, edition, err := compileSpec(command, *root, "nothing was mutated")
			if err != nil {
				return err
			}
			mutants, err := chooseMutants(edition, names)
			if err != nil {
				return err
			}
			changes, err := repository.Plan(edition)
			if err != nil {
				return err
			}
			if len(changes.Paths()) > 0 {
				return errors.New("generated/ is stale: run `go generate ./...` first")
			}
			fmt.Fprintf(command.ErrOrStderr(), "srsgen: building %d mutants and running the cases\n", len(mutants))
			ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt)
			defer stop()
			results, err := mutate.Run(ctx, repository.Root, edition, mutants)
			if err != nil {
				return err
			}
			report, met := mutate.Report(results)
			if _, err := fmt.Fprint(command.OutOrStdout(), report); err != nil || met {
				return err
			}
			return errFindings
		},
	}
}

// chooseMutants returns the mutants of the named rules and items, or with no name of every rule.
func chooseMutants(m *model.Model, names []string) ([]mutate.Mutant, error) {
	var mutants []mutate.Mutant
	unused := slices.Clone(names)
	for rule := range m.Rules() {
		named := func(name string) bool { return name == rule.ID() || name == strconv.Itoa(rule.Item.Number) }
		if len(names) == 0 || slices.ContainsFunc(names, named) {
			mutants = append(mutants, mutate.Of(rule)...)
			unused = slices.DeleteFunc(unused, named)
		}
	}
	switch {
	case len(unused) > 0:
		return nil, fmt.Errorf("there is no rule or item %q; a rule is written as 1044/4", unused[0])
	case len(mutants) == 0:
		return nil, errors.New("nothing to mutate: these rules only declare, or are pending")
	}
	return mutants, nil
}
