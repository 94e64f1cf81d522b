// Package mutation runs the test cases against changed rules and checks. `srsgen mutate` writes the program that calls it.
package mutation

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	goruntime "runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lab/mutation/switches"
)

// Mutant is one change of the validator. One of Rules, Allowed, Modification and Switch is set.
type Mutant struct {
	// Rules replace those that run by default or, with Printed, those that --as-printed runs.
	Rules   []Form
	Printed bool
	// Allowed replaces the condition under which Item may be provided outside its notice type.
	Item         int
	Allowed      runtime.Check
	Modification *runtime.Modification
	// Switch turns on a change of hand-written code.
	Switch *int
}

// Form is what replaces a rule's severity and check.
type Form struct {
	ID string
	// Func chooses among the rules that share an ID. It is "" where there can be only one.
	Func       string
	Severity   runtime.Severity
	Check      runtime.Check
	CheckValue func(runtime.Cell) runtime.Outcome
	CheckText  func(runtime.Text) runtime.Outcome
}

func (f Form) isOf(rule *runtime.Rule) bool {
	return f.ID == rule.ID && (f.Func == "" || f.Func == rule.Func)
}

// Main prints a JSON list that says of each mutant whether it was killed. The program's argument is a
// folder for the cases' databases.
func Main(makers []func() Mutant) {
	mutants := make([]Mutant, len(makers))
	for i, maker := range makers {
		mutants[i] = maker()
	}
	// The runs keep little and discard much, so collecting at the usual pace would take most of their time.
	debug.SetGCPercent(800)
	killed, err := run(context.Background(), os.Args[1], cases.For(rules.Catalogue), mutants)
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(killed)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// candidate is a mutant and whether a case has killed it.
type candidate struct {
	Mutant
	killed atomic.Bool
}

func run(ctx context.Context, folder string, all []cases.Case, mutants []Mutant) ([]bool, error) {
	candidates := make([]candidate, len(mutants))
	for i, mutant := range mutants {
		candidates[i].Mutant = mutant
	}
	population := newPopulation(candidates)
	databases := newDatabases(ctx, folder)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(goruntime.GOMAXPROCS(0))
	for _, c := range all {
		group.Go(func() error {
			if err := population.try(ctx, databases, c); err != nil {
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
func (p *population) try(ctx context.Context, databases *databases, c cases.Case) error {
	loaded, err := databases.load(ctx, c)
	if err != nil {
		return err
	}
	defer loaded.close()
	if len(p.bySwitch) > 0 {
		oneAtATime.Lock()
		defer oneAtATime.Unlock()
	}
	asPrinted := loaded.batch.Info.AsPrinted
	mismatch, err := p.tryForm(ctx, loaded, asPrinted)
	switch {
	case err != nil:
		return err
	case mismatch != "":
		return fmt.Errorf("case %q fails with no rule changed: %s", c.Name, mismatch)
	case !asPrinted && p.hasPrinted:
		// A case that no amendment bears on holds for the printed rules too.
		_, err = p.tryForm(ctx, loaded, true)
		return err
	}
	return nil
}

// oneAtATime guards the switches, which all validations share.
var oneAtATime sync.Mutex

var printedCatalogue = sync.OnceValue(rules.Catalogue.AsPrinted)

var amended = sync.OnceValue(func() map[string]bool {
	return rulesWhere(func(rule runtime.Rule) bool { return rule.AsPrinted != nil })
})

// tryForm tries the mutants of the default or the printed rules, unless the case fails without any.
func (p *population) tryForm(ctx context.Context, loaded *loadedCase, printed bool) (mismatch string, err error) {
	catalogue, differing := rules.Catalogue, infected{}
	if printed {
		catalogue = printedCatalogue()
	}
	if loaded.batch.Info.Advice {
		catalogue = catalogue.WithAdvice()
	}
	var reached []bool
	if len(p.bySwitch) > 0 {
		reached = switches.Watch(len(p.bySwitch))
	}
	tries := func(r changedRule) bool {
		if amended()[r.ID] {
			return r.mutant.Printed == printed
		}
		return printed == loaded.batch.Info.AsPrinted
	}
	if mismatch, err := loaded.mismatch(ctx, differing.watch(p, catalogue, tries)); err != nil || mismatch != "" {
		return mismatch, err
	}
	for mutant := range differing {
		mismatch, err := loaded.mismatch(ctx, mutant.in(catalogue))
		if err != nil {
			return "", err
		}
		if mismatch != "" {
			mutant.killed.Store(true)
		}
	}
	for number, mutant := range p.bySwitch {
		if mutant == nil || !reached[number] || mutant.killed.Load() {
			continue
		}
		// Changed code may crash, which fails a case as a wrong finding does.
		switches.TurnOn(number)
		mismatch, err := loaded.mismatch(ctx, catalogue)
		switches.TurnOn(switches.None)
		mutant.killed.Store(mismatch != "" || err != nil)
	}
	// A database that cannot be validated twice would seem to kill every mutant.
	mismatch, err = loaded.mismatch(ctx, catalogue)
	if mismatch != "" {
		return "", errors.New("the case no longer holds once its mutants have run")
	}
	return "", err
}

// in returns a copy of the catalogue with the mutant's change.
func (m *Mutant) in(original *runtime.Catalogue) *runtime.Catalogue {
	catalogue := edited(original, func(item *runtime.Item) {
		if m.Allowed != nil && item.Number == m.Item {
			item.Allowed = m.Allowed
		}
		for i := range item.Rules {
			for _, form := range m.Rules {
				if rule := &item.Rules[i]; form.isOf(rule) {
					rule.Severity, rule.Check, rule.CheckValue, rule.CheckText = form.Severity, form.Check, form.CheckValue, form.CheckText
				}
			}
		}
	})
	catalogue.Modification = cmp.Or(m.Modification, catalogue.Modification)
	return catalogue
}
