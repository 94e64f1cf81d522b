// Package mutation runs the test cases against changed rules. `srsgen mutate` writes the program that calls it.
package mutation

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	goruntime "runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime"
)

// Mutant is what replaces a rule's severity and check.
type Mutant struct {
	Rule       string
	Severity   runtime.Severity
	Check      runtime.Check
	CheckValue func(runtime.Cell) runtime.Outcome
}

// Main prints a JSON list that says of each mutant whether it was killed. The program's argument is a
// folder for the cases' databases.
func Main(mutants []Mutant) {
	killed, err := run(context.Background(), os.Args[1], cases.All(), mutants)
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(killed)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// candidate is a mutant in a run.
type candidate struct {
	Mutant
	killed atomic.Bool
}

func run(ctx context.Context, folder string, all []cases.Case, mutants []Mutant) ([]bool, error) {
	candidates := make([]candidate, len(mutants))
	byRule := map[string][]*candidate{}
	for i, mutant := range mutants {
		candidates[i].Mutant = mutant
		byRule[mutant.Rule] = append(byRule[mutant.Rule], &candidates[i])
	}
	databases := newDatabases(ctx, folder)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(goruntime.GOMAXPROCS(0))
	for _, c := range all {
		group.Go(func() error {
			if err := try(ctx, databases, c, byRule); err != nil {
				return fmt.Errorf("%s:%d: %w", c.File, c.Line, err)
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	killed := make([]bool, len(mutants))
	for i := range candidates {
		killed[i] = candidates[i].killed.Load()
	}
	return killed, nil
}

// try kills the mutants with which the case's expected findings no longer hold.
func try(ctx context.Context, databases *databases, c cases.Case, byRule map[string][]*candidate) error {
	loaded, err := databases.load(ctx, c)
	if err != nil {
		return err
	}
	defer loaded.close()
	suspects := suspects{}
	if _, err := loaded.mismatch(ctx, suspects.watch(byRule)); err != nil {
		return err
	}
	// As a second run, this also shows that the loaded database can be used again.
	if mismatch, err := loaded.mismatch(ctx, rules.Catalogue); err != nil {
		return err
	} else if mismatch != "" {
		return fmt.Errorf("case %q fails with no rule changed: %s", c.Name, mismatch)
	}
	for suspect := range suspects {
		mismatch, err := loaded.mismatch(ctx, edited(suspect.replace))
		if err != nil {
			return err
		}
		if mismatch != "" {
			suspect.killed.Store(true)
		}
	}
	return nil
}

func (m *Mutant) replace(rule *runtime.Rule) {
	if rule.ID != m.Rule {
		return
	}
	rule.Severity, rule.CheckValue = m.Severity, m.CheckValue
	if m.Check != nil {
		rule.Check = m.Check
	}
}
