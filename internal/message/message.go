// Package message tells a filer why a rule failed. It runs only after a failure, and decides no verdict.
//
// The rule's tree is evaluated again, keeping the outcome of each node (node.go). The nodes that made it fail are
// its faults (fault.go). Each fault becomes a statement of what to change and why (writer.go), made of the
// nodes' clauses (clauses.go). What a predicate says comes from its operator, in package rule.
// A long message loses whole clauses and sentences, the least needed first (length.go).
package message

import (
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// mostFaults is how many faults one message gives, besides the blank fields.
const mostFaults = 3

// ForRule returns the messages of a rule with the tree. On a row where the rule does not fail, the message is "".
func ForRule(tree rule.Tree) runtime.Wording {
	return func(row *runtime.Row, column *runtime.Column, severity runtime.Severity) string {
		w := writer{own: column, severity: severity}
		return w.message(faultsOf(tree, row))
	}
}

// ForNoticeType returns the messages for a value that is allowed only in the notices that meet the tree.
func ForNoticeType(tree rule.Tree) runtime.Wording {
	return func(row *runtime.Row, column *runtime.Column, _ runtime.Severity) string {
		faults := faultsOf(tree, row.See(srs.NoticeTable))
		if len(faults) == 0 {
			return ""
		}
		return condense([]statement{onlyWhere("remove "+clause.Field(row, column).NameAndValue(), "it is allowed", faults[0])}, nil)
	}
}

func faultsOf(tree rule.Tree, row *runtime.Row) []fault {
	faults := evaluate(tree.Root, rule.At(row)).faults(nil)
	// An empty disjunction fails with no remedy to offer.
	return slices.DeleteFunc(faults, func(f fault) bool { return len(f.alternatives) == 0 })
}

// message gives the blank fields first, then the other faults, then their notes.
func (w writer) message(faults []fault) string {
	var statements []statement
	blanks := slices.DeleteFunc(slices.Clone(faults), func(f fault) bool { return !f.isBlankField() })
	if len(blanks) > 1 || len(blanks) == 1 && blanks[0].restatingAction() != "" {
		statements = append(statements, w.askForBlanks(blanks))
		faults = slices.DeleteFunc(faults, fault.isBlankField)
	}
	// One fault of a field is enough.
	faults = slices.CompactFunc(faults, func(a, b fault) bool { return slices.Equal(a.subject().Inputs, b.subject().Inputs) })
	faults = faults[:min(len(faults), mostFaults)]
	statements = append(statements, merge(lists.Map(faults, w.describe))...)
	return condense(statements, slices.Concat(lists.Map(faults, fault.notes)...))
}

// Hint returns a hint as sentences, with the values that the row sees. The tree is that of the rule, which has failed.
func Hint(hint runtime.Hint, tree runtime.Tree, row *runtime.Row) string {
	var pairs []string
	if strings.Contains(hint.Text, "{value}") || strings.Contains(hint.Text, "{limit}") {
		value, limit := failedComparison(tree, row)
		pairs = []string{"{value}", value, "{limit}", limit}
	}
	for _, column := range hint.Values {
		pairs = append(pairs, "{"+column.String()+"}", clause.Field(row.See(column.Table), column).Shown())
	}
	return strings.NewReplacer(pairs...).Replace(english.Sentence(hint.Text))
}

// failedComparison returns the two sides of the first comparison that makes a tree fail, or "?" if none does.
func failedComparison(tree runtime.Tree, row *runtime.Row) (value, limit string) {
	for _, f := range faultsOf(rule.Tree{Root: rule.RootOf(tree)}, row) {
		if failed := f.alternatives[0]; failed.Kind == clause.Limit && len(failed.Others) == 1 {
			return roundedApart(failed.Subject.Current().Float(), failed.Others[0].Current().Float())
		}
	}
	return "?", "?"
}

// roundedApart writes two numbers with two decimals, or with as many more as it takes to tell them apart.
func roundedApart(a, b float64) (string, string) {
	scale := 1e2
	for scale < 1e9 && math.Round(a*scale) == math.Round(b*scale) {
		scale *= 10
	}
	return runtime.FormatNumber(math.Round(a*scale) / scale), runtime.FormatNumber(math.Round(b*scale) / scale)
}

// Named returns a row's field with its value, for the end of a sentence: "the maximum peak power, 20 dBW".
func Named(row *runtime.Row, column *runtime.Column) string {
	return strings.TrimSuffix(clause.Field(row, column).NameAndValue(), clause.EndAside)
}

func allOf[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(element T) bool { return !holds(element) })
}

// distinct drops repeats and empty texts.
func distinct(texts []string) []string {
	return lists.AppendNew(nil, slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return text == "" })...)
}
