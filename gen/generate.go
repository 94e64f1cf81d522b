package gen

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/gen/internal/check"
	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/example"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/project"
	"github.com/srsval/srsval/runtime"
)

func generateCommand(root *string) *cobra.Command {
	var checkOnly bool
	command := &cobra.Command{
		Use:   "generate",
		Short: "Write generated/ from spec/; `go generate ./...` runs this",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			return generate(*root, checkOnly, command.OutOrStdout(), command.ErrOrStderr())
		},
	}
	command.Flags().BoolVar(&checkOnly, "check", false, "change nothing, and exit 1 if generated/ is stale")
	return command
}

func generate(root string, checkOnly bool, stdout, stderr io.Writer) error {
	repository, result, err := compileRepository(root)
	var changes project.Changes
	if err == nil && len(result.Problems) == 0 {
		changes, err = repository.Plan(result.Model)
	}
	if err != nil {
		return err
	}
	// If generated/ is up to date, the logic of its rules was checked when it was written.
	var earlier check.Earlier
	if len(result.Problems) > 0 || len(changes.Paths()) > 0 {
		earlier, err = repository.Earlier(result.Model)
		if err != nil {
			return err
		}
		result = check.Rules(result, earlier)
	}
	if err := printProblems(stderr, result, "generated/ was not changed"); err != nil {
		return err
	}
	if checkOnly {
		return reportStale(stderr, changes)
	}
	if err := changes.Apply(); err != nil {
		return err
	}
	if earlier != nil {
		printNewRules(stdout, result.Model, earlier)
	}
	fmt.Fprintf(stdout, "srsgen: %s; %d files written, %d removed\n", summarize(result.Model), len(changes.Write), len(changes.Remove))
	return nil
}

func compileRepository(root string) (*project.Project, compile.Result, error) {
	repository, err := project.Find(root)
	if err != nil {
		return nil, compile.Result{}, err
	}
	result, err := repository.Compile()
	return repository, result, err
}

// printProblems lists the notes and problems, and returns errFindings if there is a problem.
func printProblems(out io.Writer, result compile.Result, consequence string) error {
	for _, note := range result.Notes {
		fmt.Fprintln(out, "note:", note)
	}
	for _, problem := range result.Problems {
		fmt.Fprintln(out, problem)
	}
	if len(result.Problems) == 0 {
		return nil
	}
	noun := "problems"
	if len(result.Problems) == 1 {
		noun = "problem"
	}
	fmt.Fprintf(out, "srsgen: %d %s; %s\n", len(result.Problems), noun, consequence)
	return errFindings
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

// printNewRules shows the reading and the examples of each rule that is new or changed.
func printNewRules(out io.Writer, edition *model.Model, earlier check.Earlier) {
	confirmed := false
	for rule := range edition.Rules() {
		if earlier.Has(rule) {
			continue
		}
		if old, replaces := earlier.Replaced(rule); replaces {
			fmt.Fprintf(out, "%s changed: %s\n    was:     %s (%s)\n", rule.ID(), rule.Quoted(), old.Reading, cmp.Or(old.Severity, "no severity"))
		} else {
			fmt.Fprintf(out, "%s is new: %s\n", rule.ID(), rule.Quoted())
		}
		fmt.Fprintf(out, "    read as: %s\n", rule.Reading())
		examples := example.Find(example.Subject{Model: edition, Rule: rule}, nil)
		for _, line := range examples.Lines() {
			fmt.Fprintf(out, "    %s\n", line)
		}
		for _, remark := range check.Remarks(edition, rule) {
			fmt.Fprintf(out, "    note: %s\n", remark)
		}
		confirmed = confirmed || examples.ConfirmedBy != ""
	}
	if confirmed {
		fmt.Fprintln(out, example.Footnote)
	}
}
