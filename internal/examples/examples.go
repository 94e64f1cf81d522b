// Package examples reads the examples of the rules: rows of the test cases, with what a rule made of each.
// They are recorded when the cases run, since to run them on demand would take explain and trace many seconds.
package examples

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"strings"
	"sync"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
	data "github.com/srsval/srsval/testdata/cases"
)

// File is where the examples are, relative to the repository, and Command is what writes it.
const (
	File    = "testdata/cases/recorded/examples.jsonl"
	Command = "go test ./runtime/cli -run TestCases -update-messages"
)

// Verdict is what a rule made of a row.
type Verdict string

// The verdicts.
const (
	// Passes means that the rule's condition was met, its values were there, and they met its requirement.
	Passes Verdict = "passes"
	Fails  Verdict = "fails"
	// NoFinding means that the condition was not met, or that a value was missing.
	NoFinding Verdict = "no finding"
)

// Key names a rule with one meaning, whatever its number is.
type Key struct {
	Identity string `json:"rule"`
	// Digest is that of the rule's tree and its appendix rows, so that no example is shown for a meaning that it was not recorded with.
	Digest string `json:"tree"`
}

// KeyOf returns the key of a rule as it runs by default.
func KeyOf(r *runtime.Rule) Key { return NewKey(r.Identity, rule.RootOf(r.Tree), r.Reading) }

// NewKey returns the key of the rule with that identity. A rule about all tables has no tree, so its reading stands in.
func NewKey(identity string, tree rule.Expr, reading string) Key {
	meaning := reading
	if tree != nil {
		meaning = rule.Key(tree) + strings.Join(rule.AppendixRows(tree), "\n")
	}
	return Key{identity, fmt.Sprintf("%.4x", sha256.Sum256([]byte(meaning)))}
}

// Example is one line of File.
type Example struct {
	Key
	Verdict Verdict `json:"verdict"`
	// AtBoundary is set if the smallest change of one value makes a failure a pass, or the reverse.
	AtBoundary bool    `json:"at_boundary,omitempty"`
	Values     []Value `json:"values"`
	// Severity and Message are those of a failure's finding.
	Severity string `json:"severity,omitempty"`
	Message  string `json:"message,omitempty"`
	// Case is the stored name of the test case.
	Case string `json:"case"`
}

// Value is what the rule read of one field, with its unit or its meaning.
type Value struct {
	Label string `json:"label"`
	Text  string `json:"is"`
}

// ListValues writes values on one line.
func ListValues(values []Value) string {
	return strings.Join(lists.Map(values, func(value Value) string { return value.Label + ": " + value.Text }), "; ")
}

// Recorded returns the examples by rule, in the order in which they are shown.
var Recorded = sync.OnceValues(func() (map[Key][]Example, error) {
	byRule := map[Key][]Example{}
	for line := range strings.Lines(data.Examples) {
		var next Example
		if err := json.Unmarshal([]byte(line), &next); err != nil {
			return nil, fmt.Errorf("%s is damaged (%w); %s writes it again", File, err, Command)
		}
		byRule[next.Key] = append(byRule[next.Key], next)
	}
	return byRule, nil
})
