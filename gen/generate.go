package gen

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/gen/internal/check"
	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/project"
	"github.com/srsval/srsval/runtime"
)

func generateCommand(root *string) *cobra.Command {
	var check bool
	command := &cobra.Command{
		Use:   "generate",
		Short: "Write generated/ from spec/; `go generate ./...` runs this",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			edition, changes, earlier, err := planGeneration(command, *root)
			if err != nil {
				return err
			}
			if check {
				return reportStale(command.ErrOrStderr(), changes)
			}
			if err := changes.Apply(); err != nil {
				return err
			}
			if earlier != nil {
				printNewRules(command.OutOrStdout(), edition, earlier)
			}
			fmt.Fprintf(command.OutOrStdout(), "srsgen: %s; %d files written, %d removed\n", summarize(edition), len(changes.Write), len(changes.Remove))
			return nil
		},
	}
	command.Flags().BoolVar(&check, "check", false, "change nothing, and exit 1 if generated/ is stale")
	return command
}

// printProblems lists the notes and problems, and reports whether there was no problem.
func printProblems(out io.Writer, result compile.Result, consequence string) bool {
	for _, note := range result.Notes {
		fmt.Fprintln(out, "note:", note)
	}
	for _, problem := range result.Problems {
		fmt.Fprintln(out, problem)
	}
	if count := len(result.Problems); count == 1 {
		fmt.Fprintf(out, "srsgen: 1 problem; %s\n", consequence)
	} else if count > 1 {
		fmt.Fprintf(out, "srsgen: %d problems; %s\n", count, consequence)
	}
	return len(result.Problems) == 0
}

func reportStale(out io.Writer, changes project.Changes) error {
	stale := changes.Paths()
	if len(stale) == 0 {
		return nil
	}
	for _, path := range stale {
		fmt.Fprintln(out, "stale:", path)
	}
	fmt.Fprintln(out, "srsgen: run `go generate ./...`")
	return errFindings
}

func summarize(m *model.Model) string {
	counts, total := map[runtime.Status]int{}, 0
	for rule := range m.Rules() {
		counts[rule.Status]++
		total++
	}
	return fmt.Sprintf("%d items, %d rules (%d generated, %d extended, %d declarative, %d pending)",
		len(m.Items), total, counts[runtime.Generated], counts[runtime.Extended], counts[runtime.Declarative], counts[runtime.Pending])
}

// planGeneration compiles the rules, checks their logic, and prints any problems. If generated/ is up to date,
// the logic was checked when it was written, so that step is skipped and earlier is nil.
func planGeneration(command *cobra.Command, root string) (edition *model.Model, changes project.Changes, earlier check.Earlier, err error) {
	repository, err := project.Find(root)
	if err != nil {
		return nil, changes, nil, err
	}
	result, err := repository.Compile()
	if err == nil && len(result.Problems) == 0 {
		changes, err = repository.Plan(result.Model)
	}
	if err != nil {
		return nil, changes, nil, err
	}
	if len(result.Problems) > 0 || len(changes.Paths()) > 0 {
		if earlier, err = repository.Earlier(result.Model); err != nil {
			return nil, changes, nil, err
		}
		result = check.Rules(result, earlier)
	}
	if !printProblems(command.ErrOrStderr(), result, "generated/ was not changed") {
		return nil, changes, nil, errFindings
	}
	return result.Model, changes, earlier, nil
}

// compileSpec compiles the repository's rules. If they have problems, it prints them with the consequence.
func compileSpec(command *cobra.Command, root, consequence string) (*project.Project, *model.Model, error) {
	repository, err := project.Find(root)
	if err != nil {
		return nil, nil, err
	}
	result, err := repository.Compile()
	if err != nil {
		return nil, nil, err
	}
	if !printProblems(command.ErrOrStderr(), result, consequence) {
		return nil, nil, errFindings
	}
	return repository, result.Model, nil
}
