// Package selection narrows a run's findings to some rules, items or a severity.
package selection

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// Selection is the chosen rules, items and severity, checked against the catalogue. The zero Selection takes everything.
type Selection struct {
	rules map[string]bool
	// columns holds the chosen items as table.field, for the rules about all items.
	columns map[string]bool
	// advice holds the advice on those items. One id may be on other fields too, so its findings go by their column.
	advice   map[string]bool
	severity runtime.Severity
}

// New refuses a choice that matches nothing, since a typing error would otherwise look like a pass.
func New(catalogue *runtime.Catalogue, options config.Options) (s Selection, err error) {
	s.severity, err = parseSeverity(options.Severity)
	if err != nil || len(options.Rules)+len(options.Items) == 0 {
		return s, err
	}
	s.rules, s.columns, s.advice = map[string]bool{}, map[string]bool{}, map[string]bool{}
	ids := RuleIDs(catalogue)
	for _, wanted := range options.Rules {
		found := false
		for _, id := range ids {
			if matchesRule(wanted, id) {
				s.rules[id], found = true, true
			}
		}
		if !found && slices.ContainsFunc(catalogue.Advice, func(item *runtime.Item) bool { return matchesRule(wanted, item.Rules[0].ID) }) {
			return s, fmt.Errorf("%s runs only with --advice", wanted)
		}
		if !found {
			return s, fmt.Errorf("there is no rule %q; `srsval rules` lists them", wanted)
		}
	}
	for _, wanted := range options.Items {
		items := ItemsNamed(catalogue.Items, wanted)
		if items == nil {
			return s, unknownItem(catalogue, wanted)
		}
		for _, item := range items {
			for _, rule := range item.Rules {
				if rule.Advice {
					s.advice[rule.ID] = true
				} else {
					s.rules[rule.ID] = true
				}
			}
			if item.Column != nil {
				s.columns[item.Column.String()] = true
			}
		}
	}
	return s, nil
}

// matchesRule reports whether the user's word is the id, or its start up to a dot or a slash.
func matchesRule(wanted, id string) bool {
	return id == wanted || strings.HasPrefix(id, wanted+".") || strings.HasPrefix(id, wanted+"/")
}

func unknownItem(catalogue *runtime.Catalogue, wanted string) error {
	var known []string
	for _, item := range catalogue.Items {
		known = append(known, Names(item)...)
	}
	advice := cmp.Or(DidYouMean(wanted, known), "give its number, table.field, the field's name or its place in Appendix 4")
	return fmt.Errorf("there is no item %q: %s", wanted, advice)
}

func parseSeverity(text string) (runtime.Severity, error) {
	switch strings.ToLower(text) {
	case "":
		return runtime.NoSeverity, nil
	case "f", "fatal":
		return runtime.Fatal, nil
	case "w", "warning":
		return runtime.Warning, nil
	}
	return 0, fmt.Errorf("there is no severity %q: choose fatal or warning", text)
}

// RuleIDs lists every id that a finding can have.
func RuleIDs(catalogue *runtime.Catalogue) (ids []string) {
	for _, item := range catalogue.Items {
		for _, rule := range item.Rules {
			ids = append(ids, rule.ID)
		}
	}
	return append(slices.Compact(ids), engine.Orphan.ID, engine.Duplicate.ID)
}

// Takes reports whether a finding of the rule on table.field is selected. NoSeverity matches any.
func (s Selection) Takes(rule, column string, severity runtime.Severity) bool {
	otherSeverity := s.severity != runtime.NoSeverity && severity != runtime.NoSeverity && severity != s.severity
	return !otherSeverity && (s.rules == nil || s.rules[rule] || s.columns[column] || column == "" && s.advice[rule])
}
