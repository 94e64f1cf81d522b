// Package runtest runs whole validations, for the tests of packages whose behaviour shows only in the findings.
package runtest

import (
	"slices"
	"testing"
	"time"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/validator"
)

// Result is all that a run gave.
type Result struct {
	Findings []validator.Finding
	Summary  validator.Summary
}

// Count returns the number of a rule's findings.
func (r Result) Count(rule string) (count int) {
	for _, finding := range r.Findings {
		if finding.Rule == rule {
			count++
		}
	}
	return count
}

// Validate is Try for a source that must not be refused.
func Validate(t testing.TB, location string, notices ...string) Result {
	t.Helper()
	result, refusal := Try(t, location, notices...)
	if refusal != nil {
		t.Fatal(refusal)
	}
	return result
}

// Try validates the notices, or all, as of the cases' day. An error after the source was opened fails the test.
func Try(t testing.TB, location string, notices ...string) (result Result, refusal error) {
	t.Helper()
	day, err := time.Parse(time.DateOnly, cases.AsOf)
	must(t, err)
	run, refusal := validator.Open(t.Context(), location, validator.Options{AsOf: day, Notices: notices})
	if refusal != nil {
		return Result{}, refusal
	}
	defer run.Close()
	for finding, err := range run.Findings(t.Context()) {
		must(t, err)
		result.Findings = append(result.Findings, finding)
	}
	result.Summary, err = run.Summary()
	must(t, err)
	return result, nil
}

// Changed returns a copy of the catalogue in which change has been applied to each rule, as amended and as printed.
func Changed(change func(*runtime.Rule)) *runtime.Catalogue {
	catalogue := *rules.Catalogue
	catalogue.Items, catalogue.Advice = changedItems(catalogue.Items, change), changedItems(catalogue.Advice, change)
	return &catalogue
}

func changedItems(originals []*runtime.Item, change func(*runtime.Rule)) (items []*runtime.Item) {
	for _, original := range originals {
		item := *original
		item.Rules = slices.Clone(item.Rules)
		for i := range item.Rules {
			rule := &item.Rules[i]
			change(rule)
			if rule.AsPrinted != nil {
				rule.AsPrinted = new(*rule.AsPrinted)
				change(rule.AsPrinted)
			}
		}
		items = append(items, &item)
	}
	return items
}

var passes = rules.Catalogue.WithAdvice().Passes

// ClearedByPass reports whether the generated pass of a row's table lets the engine skip a rule on the row.
func ClearedByPass(rule *runtime.Rule, row *runtime.Row) bool {
	if row == nil { // a pending rule is asked for its reason
		return false
	}
	index := slices.IndexFunc(passes[row.Table.Index].Rules, func(other *runtime.Rule) bool { return other.Func == rule.Func })
	if index < 0 || row.Index < 0 {
		return false
	}
	var conditions []runtime.Verdict
	for _, pass := range passes {
		conditions = append(conditions, make([]runtime.Verdict, pass.Conditions)...)
	}
	var runDownTo func(*runtime.Row, func(int))
	runDownTo = func(row *runtime.Row, mayFail func(int)) {
		if row.Parent != nil {
			runDownTo(row.Parent, func(int) {})
		}
		passes[row.Table.Index].Run(row, conditions, mayFail)
	}
	cleared := true
	runDownTo(row, func(other int) { cleared = cleared && other != index })
	return cleared
}

var must = testenv.Must
