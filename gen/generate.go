package gen

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/confirmed"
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
	repository, build, err := compileRepository(root)
	if err != nil {
		return err
	}
	changes, err := plan(repository, build, stderr)
	if err != nil {
		return err
	}
	if checkOnly {
		return reportStale(stderr, changes)
	}
	if err := changes.Apply(); err != nil {
		return err
	}
	printNewReadings(stdout, build)
	printWritten(stdout, build, changes)
	return nil
}

func compileRepository(root string) (*project.Project, project.Build, error) {
	repository, err := project.Find(root)
	if err != nil {
		return nil, project.Build{}, err
	}
	build, err := repository.Compile()
	return repository, build, err
}

// plan returns what the repository needs to be up to date, or prints the problems that stop generation.
func plan(repository *project.Project, build project.Build, stderr io.Writer) (changes project.Changes, err error) {
	result := build.Result
	if len(result.Problems) == 0 {
		changes, err = repository.Plan(build)
		if err != nil {
			return changes, err
		}
	}
	// If generated/ is up to date, the logic of its rules was checked when it was written.
	if len(result.Problems) > 0 || len(changes.Paths()) > 0 {
		result = build.Checked()
	}
	return changes, printProblems(stderr, result, "generated/ was not changed")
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

// summarize counts the rules that the document prints, and names those that an erratum adds.
func summarize(m *model.Model) string {
	counts, total := map[runtime.Status]int{}, 0
	var added []string
	for rule := range m.Rules() {
		if rule.Printed == "" {
			added = append(added, rule.ID())
			continue
		}
		counts[rule.Status]++
		total++
	}
	summary := fmt.Sprintf("%d items, %d rules (%d generated, %d extended, %d declarative, %d pending)",
		len(m.Items), total, counts[runtime.Generated], counts[runtime.Extended], counts[runtime.Declarative], counts[runtime.Pending])
	if added != nil {
		summary += "; an erratum adds " + strings.Join(added, ", ")
	}
	return summary
}

func printWritten(out io.Writer, build project.Build, changes project.Changes) {
	fmt.Fprintf(out, "srsgen: %s; %d files written, %d removed\n", summarize(build.Model), len(changes.Write), len(changes.Remove))
	if changes.Write[confirmed.Path] != nil {
		fmt.Fprintf(out, "srsgen: %s is updated; commit it with generated/\n", confirmed.Path)
	}
	printUnconfirmed(out, build.Record)
}

// mostShown keeps generation quick when all readings change at once. The command confirm shows any number.
const mostShown = 40

// printNewReadings shows each reading that this generation is the first to have, with an example that fails and one that passes.
func printNewReadings(out io.Writer, build project.Build) {
	entries := slices.DeleteFunc(build.Record.Unconfirmed(), func(entry *confirmed.Entry) bool { return !entry.Changed })
	if len(entries) <= mostShown {
		printEntries(out, build, entries, example.Find)
	}
}
