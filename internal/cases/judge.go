package cases

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// BorderRule is the identity of the rule that is compared only in the cases that set Borders.
const BorderRule = "1010/7"

// Result is what a validation of a case gave.
type Result struct {
	// Findings has a rule:severity for each finding.
	Findings []string
	// Unchecked has the rules that were reported as not checked.
	Unchecked     []string
	Modifications Modifications
}

// Mismatch says how the result differs from what the case expects, or returns "". Pending rules are ignored.
func (c Case) Mismatch(result Result, pending map[string]bool) string {
	if want, got := c.compared(c.Want, pending), c.compared(result.Findings, pending); !slices.Equal(want, got) {
		return fmt.Sprintf("the findings are %v, want %v", got, want)
	}
	for _, rule := range c.Unchecked {
		if !slices.Contains(result.Unchecked, rule) {
			return rule + " is not reported as not checked"
		}
	}
	for _, rule := range c.Checked {
		if slices.Contains(result.Unchecked, rule) && !pending[rule] {
			return rule + " is reported as not checked"
		}
	}
	if c.Modifications != nil && *c.Modifications != result.Modifications {
		return fmt.Sprintf("the modifications are %+v, want %+v", result.Modifications, *c.Modifications)
	}
	// Without this check, a rule that did not run would pass a case that wants no finding.
	if slices.Contains(result.Unchecked, c.Only) && !slices.Contains(c.Unchecked, c.Only) && !pending[c.Only] {
		return c.Only + " was not checked"
	}
	return ""
}

// Compares reports whether the case holds the rule's findings against expected ones.
func (c Case) Compares(rule string) bool {
	if c.Only != "" {
		return rule == c.Only
	}
	return c.Borders || rule != cmp.Or(c.borderRule, BorderRule)
}

// compared returns the findings that count in this case, sorted.
func (c Case) compared(findings []string, pending map[string]bool) []string {
	kept := slices.DeleteFunc(slices.Sorted(slices.Values(findings)), func(finding string) bool {
		rule, _, _ := strings.Cut(finding, ":")
		return pending[rule] || !c.Compares(rule)
	})
	if c.Only != "" {
		return kept
	}
	return slices.Compact(kept)
}
