package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/cases"
)

// expectation is what a case expects of one rule.
type expectation string

const (
	finding    expectation = "finding"
	noFinding  expectation = "no finding"
	notChecked expectation = "not checked"
)

type testCase struct {
	cases.Case
	Expects expectation
}

// Place returns file:line.
func (c testCase) Place() string { return fmt.Sprintf("%s:%d", c.File, c.Line) }

// Input says how the case's database is made and run.
func (c testCase) Input() string {
	input := "base " + c.Base
	if len(c.Flags) > 0 {
		input += ", run with " + strings.Join(c.Flags, " ")
	}
	if len(c.SQL) > 0 {
		input += ": " + strings.Join(c.SQL, "; ")
	}
	if letters := []rune(input); len(letters) > longestInput {
		return string(letters[:longestInput]) + "... (the rest is in the case's file)"
	}
	return input
}

// longestInput keeps a case that tries a whole list of values from filling the screen.
const longestInput = 500

type caseList []testCase

// casesOf returns the cases that are named for the rule, and then the others that expect something of it.
func casesOf(all []cases.Case, rule string) caseList {
	var own, others caseList
	for _, c := range all {
		expects := noFinding
		if c.Fails(rule) {
			expects = finding
		} else if slices.Contains(c.Unchecked, rule) {
			expects = notChecked
		}
		if c.About(rule) {
			own = append(own, testCase{c, expects})
		} else if expects != noFinding {
			others = append(others, testCase{c, expects})
		}
	}
	return append(own, others...)
}

func (l caseList) count(expects expectation) (n int) {
	for _, c := range l {
		if c.Expects == expects {
			n++
		}
	}
	return n
}

// Totals returns "3 (finding 2, no finding 1)".
func (l caseList) Totals() string {
	var parts []string
	for _, expects := range []expectation{finding, noFinding, notChecked} {
		if n := l.count(expects); n > 0 {
			parts = append(parts, fmt.Sprint(expects, " ", n))
		}
	}
	if parts == nil {
		return "none"
	}
	return fmt.Sprintf("%d (%s)", len(l), strings.Join(parts, ", "))
}

// sample keeps the first few cases of each expectation, so that no kind crowds out another.
func (l caseList) sample(each int) (kept caseList) {
	for _, c := range l {
		if kept.count(c.Expects) < each {
			kept = append(kept, c)
		}
	}
	return kept
}
