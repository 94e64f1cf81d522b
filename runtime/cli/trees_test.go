package cli

import (
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// treeCheck is a generated function with the tree that it was generated from.
type treeCheck struct {
	name     string
	function runtime.Check
	tree     runtime.Tree
	scope    runtime.Scope
}

// treeChecks returns, by table, every rule, piece of advice, notice type and exit, both amended and as printed.
func treeChecks(t *testing.T) map[*runtime.Table][]treeCheck {
	checks := map[*runtime.Table][]treeCheck{}
	add := func(table *runtime.Table, check treeCheck) {
		listed := slices.ContainsFunc(checks[table], func(other treeCheck) bool { return other.name == check.name })
		switch {
		case (check.function == nil) != (check.tree == nil):
			t.Errorf("%s has only one of a function and a tree", check.name)
		case check.function != nil && !listed:
			checks[table] = append(checks[table], check)
		}
	}
	addCondition := func(name string, function runtime.Check, tree runtime.Tree) {
		add(srs.NoticeTable, treeCheck{name, function, tree, runtime.EachRow})
	}
	for _, item := range rules.Catalogue.WithAdvice().Items {
		if item.Column == nil {
			continue // the rules about all tables have no tree
		}
		for _, amended := range item.Rules {
			for _, r := range []*runtime.Rule{&amended, amended.Printed()} {
				if r.Status != runtime.Pending {
					add(item.Column.Table, treeCheck{r.Func, r.Check, r.Tree, r.Scope})
				}
			}
		}
	}
	for _, item := range rules.Catalogue.Items {
		if kind := item.NoticeType; kind != nil {
			addCondition("notice type "+kind.Code, kind.Applies, kind.Tree)
			addCondition("notice type "+kind.Code+" as printed", kind.AsPrinted, kind.PrintedTree)
		}
	}
	for i, exit := range rules.Catalogue.Exits {
		addCondition(fmt.Sprint("exit ", i), exit.When, exit.Tree)
		addCondition(fmt.Sprint("exit ", i, " as printed"), exit.AsPrinted, exit.PrintedTree)
	}
	return checks
}

// compareTrees makes every run of the catalogue require that each tree gives the same outcome as its function. It
// tries every row, whether or not the rule applies to it, and the blank row of a table that has none.
func compareTrees(t *testing.T, catalogue *runtime.Catalogue) {
	checks := treeChecks(t)
	var reported sync.Map
	compare := func(check treeCheck, row *runtime.Row) {
		got, want := check.tree.Eval(row), check.function(row)
		if got == want {
			return
		}
		if _, again := reported.LoadOrStore(check.name, true); !again {
			t.Errorf("%s gives %+v, but its tree %+v, on %v", check.name, want, got, row.Cells)
		}
	}
	var visit func(row *runtime.Row)
	visit = func(row *runtime.Row) {
		for _, check := range checks[row.Table] {
			compare(check, row)
		}
		for i, table := range row.Table.Children {
			for j := range row.Below[i] {
				visit(&row.Below[i][j])
			}
			for _, check := range checks[table] {
				if len(row.Below[i]) == 0 && check.scope == runtime.EachRowOrNone {
					compare(check, blankRow(row, table))
				}
			}
		}
	}
	// The engine tries the first exit on every notice, so one that is never met sees them all.
	visitor := runtime.Exit{When: func(notice *runtime.Row) runtime.Outcome {
		visit(notice)
		return runtime.Holds(false)
	}}
	catalogue.Exits = slices.Concat([]runtime.Exit{visitor}, catalogue.Exits)
}

func blankRow(parent *runtime.Row, table *runtime.Table) *runtime.Row {
	return &runtime.Row{
		Table: table, Parent: parent, Inputs: parent.Inputs, Index: -1,
		Cells: make([]runtime.Cell, len(table.Columns)), Below: make([][]runtime.Row, len(table.Children)),
	}
}
