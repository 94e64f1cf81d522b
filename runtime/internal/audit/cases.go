package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/examples"
	"github.com/srsval/srsval/internal/lists"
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

// RunWith returns the case's flags as they follow its base in a sentence, or "".
func (c testCase) RunWith() string {
	return english.Choose(len(c.Flags) == 0, "", ", run with "+strings.Join(c.Flags, " "))
}

// Statements returns the case's SQL, a statement a line. One that tries a whole list of values is cut between two words.
func (c testCase) Statements() string {
	const longest = 500
	return strings.Join(lists.Map(c.SQL, func(statement string) string {
		if len(statement) <= longest {
			return statement + ";"
		}
		return statement[:strings.LastIndex(statement[:longest], " ")+1] + "... (the rest is in the case's file)"
	}), "\n")
}

// base is the SQL that a case starts from.
type base struct{ Name, SQL string }

// referenceData names what is loaded with every base.
const referenceData = "reference"

func baseNamed(name string) base {
	sql := strings.TrimPrefix(cases.Script(), cases.Schema())
	if name != referenceData {
		sql = strings.TrimPrefix(cases.Script(name), cases.Script())
	}
	return base{name, strings.TrimSpace(sql)}
}

type caseList []testCase

// casesOf returns the cases that are named for the rule, and then the others that expect something of it or give one of its examples.
func casesOf(all []cases.Case, rule string, recorded []examples.Example) caseList {
	var own, others caseList
	for _, c := range all {
		expects := noFinding
		if c.Fails(rule) {
			expects = finding
		} else if slices.Contains(c.Unchecked, rule) {
			expects = notChecked
		}
		givesExample := slices.ContainsFunc(recorded, func(example examples.Example) bool { return example.Case == c.StoredName })
		if c.About(rule) {
			own = append(own, testCase{c, expects})
		} else if expects != noFinding || givesExample {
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
