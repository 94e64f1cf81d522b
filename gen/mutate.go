package gen

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/mutate"
	"github.com/srsval/srsval/gen/internal/project"
)

func mutateCommand(root *string) *cobra.Command {
	return &cobra.Command{
		Use:   "mutate [RULE, ITEM, FILE or modification]...",
		Short: "Change the rules and the checks in small ways, and see whether the test cases notice",
		Long: `Change the rules and the checks in small ways, and see whether the test cases notice.

It lists the changes that no case notices, each with the proof or the argument that it changes no
finding, and the totals by kind of change. It needs the go command, and changes nothing in the
repository. A FILE is a file or a folder of hand-written Go, and "modification" is the merge's data.
"advice" is all of srsval's own rules.

Exit status: 0 no survivor is unexplained; 1 some are, or the rules do not compile; 2 could not run.`,
		Example: "  srsgen mutate\n  srsgen mutate 1044/4 1669\n  srsgen mutate modification runtime/extended/antenna.go",
		RunE: func(command *cobra.Command, names []string) error {
			repository, compiled, err := compileRepository(*root)
			if err != nil {
				return err
			}
			if err := printProblems(command.ErrOrStderr(), compiled.Result, "nothing was mutated"); err != nil {
				return err
			}
			ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt)
			defer stop()
			results, stale, err := tryMutants(ctx, command.ErrOrStderr(), repository, compiled, names)
			if err != nil {
				return err
			}
			report, explained := mutate.Report(results, stale)
			if _, err := fmt.Fprint(command.OutOrStdout(), report); err != nil || explained {
				return err
			}
			return errFindings
		},
	}
}

// tryMutants returns the fates of the named mutants, and the excuses that are stale.
func tryMutants(ctx context.Context, progress io.Writer, repository *project.Project, build project.Build, names []string) (results []mutate.Result, stale []string, err error) {
	m := build.Model
	excuses, err := mutate.ReadExcuses(repository.Root)
	if err != nil {
		return nil, nil, err
	}
	var code mutate.Code
	if len(names) == 0 || slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(slashed(name), "runtime") }) {
		code, err = mutate.OfCode(ctx, repository.Root, excuses)
		if err != nil {
			return nil, nil, err
		}
	}
	mutants, err := chooseMutants(m, code, names)
	if err != nil {
		return nil, nil, err
	}
	changes, err := repository.Plan(build)
	if err != nil {
		return nil, nil, err
	}
	if len(changes.Paths()) > 0 {
		return nil, nil, errors.New("generated/ is stale: run `go generate ./...` first")
	}
	fmt.Fprintf(progress, "srsgen: building %d mutants and running the cases\n", len(mutants))
	results, err = mutate.Run(ctx, repository.Root, m, code, mutants)
	if err != nil {
		return nil, nil, err
	}
	if err := mutate.Prove(m, results); err != nil {
		return nil, nil, err
	}
	return results, append(code.Stale, excuses.Apply(results, len(names) == 0)...), nil
}

func slashed(name string) string { return filepath.ToSlash(filepath.Clean(name)) }

// chooseMutants returns the mutants of what is named, or with no name all of them.
func chooseMutants(m *model.Model, code mutate.Code, names []string) ([]mutate.Mutant, error) {
	var mutants []mutate.Mutant
	unused := slices.Clone(names)
	chosen := func(named func(name string) bool) bool {
		unused = slices.DeleteFunc(unused, named)
		return len(names) == 0 || slices.ContainsFunc(names, named)
	}
	for rule := range m.Rules() {
		if chosen(func(name string) bool { return name == rule.ID() || name == strconv.Itoa(rule.Item.Number) }) {
			mutants = append(append(mutants, mutate.Of(rule)...), mutate.OfSharedAmendments(m, rule)...)
		}
	}
	for _, rule := range m.Advice {
		if chosen(func(name string) bool { return name == rule.ID() || name == path.Dir(rule.ID()) }) {
			mutants = append(mutants, mutate.Of(rule)...)
		}
	}
	if chosen(func(name string) bool { return name == mutate.Modification }) {
		mutants = append(mutants, mutate.OfModification(m.Modification)...)
	}
	for _, mutant := range code.Mutants {
		if chosen(func(name string) bool { return strings.HasPrefix(mutant.File+"/", slashed(name)+"/") }) {
			mutants = append(mutants, mutant)
		}
	}
	switch {
	case len(unused) > 0:
		return nil, fmt.Errorf("there is no rule or item %q, and no such file with mutants; a rule is written as 1044/4, and the files are in %s",
			unused[0], strings.Join(mutate.HandWritten, ", "))
	case len(mutants) == 0:
		return nil, errors.New("nothing to mutate: these rules only declare, or are pending")
	}
	return mutants, nil
}
