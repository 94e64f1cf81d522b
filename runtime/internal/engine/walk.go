package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
)

// walk takes the rules through the tree of one notice, parents before children.
type walk struct {
	checker *Checker
	plan    *plan
	tree    Tree
	// observe takes the results. done is set once it wants no more.
	observe func(Result) bool
	done    bool
	extent  Extent
	// applies has the outcome of each of the plan's notice types on the notice.
	applies []runtime.Outcome
	// usePasses says whether the generated passes choose the checks. conditions is what they share.
	usePasses  bool
	conditions []runtime.Verdict
	// table is the current row's, and chosen holds the places of the checks that the row needs.
	// A pass calls mayFail to add to it.
	table   *tablePlan
	chosen  []int
	mayFail func(rule int)
	// supposed is the notice merged with an unknown target. It is made when it is first needed.
	supposed *runtime.Row
}

func newWalk(c *Checker) *walk {
	w := &walk{
		checker: c, plan: c.plan, applies: make([]runtime.Outcome, len(c.plan.types)),
		conditions: make([]runtime.Verdict, c.plan.conditions),
	}
	w.mayFail = func(rule int) {
		if place := w.table.ofPass[rule]; place >= 0 {
			w.chosen = append(w.chosen, place)
		}
	}
	return w
}

func (w *walk) checkNotice(tree Tree, observe func(Result) bool) Extent {
	w.tree, w.observe = tree, observe
	w.done, w.extent, w.supposed = false, Extent{}, nil
	for i, noticeType := range w.plan.types {
		w.applies[i] = noticeType.Applies(tree.Root)
	}
	for _, exit := range w.plan.exits {
		if exit.When(tree.Root).Met() {
			w.checkExit(exit)
			return w.extent
		}
	}
	w.checkItems(tree.Root)
	w.checkBelow(tree.Root)
	w.checkOrphans()
	return w.extent
}

// checkExit runs the few rules of an early exit, on the notice's row and on those directly below it.
func (w *walk) checkExit(exit exitPlan) {
	w.extent.Exited, w.extent.Stopped = true, !exit.Complete
	root := w.tree.Root
	for _, step := range exit.steps {
		table := step.Item.Column.Table
		if table == root.Table {
			w.run(step, root, runtime.Pass())
		} else if table.Parent == root.Table {
			w.noteIfMissing(root, table)
			rows := root.Below[table.Position]
			for i := range rows {
				w.run(step, &rows[i], runtime.Pass())
			}
		}
	}
}

// checkBelow checks all the rows below a row, table by table.
func (w *walk) checkBelow(parent *runtime.Row) {
	if parent.Suppressed || w.done {
		return
	}
	for i, table := range parent.Table.Children {
		rows := parent.Below[i]
		w.noteIfMissing(parent, table)
		if len(rows) == 0 {
			w.checkAbsent(parent, table, runtime.Reason{})
		} else if rows[0].IsPlaceholder() {
			w.checkAbsent(parent, table, rows[0].PlaceholderReason())
		}
		if table.Distinct {
			w.checkDuplicates(rows)
		}
		for j := 0; j < len(rows) && !w.done; j++ {
			w.checkItems(&rows[j])
			// Copies of a row share what is below it, which is checked once.
			if len(table.Children) > 0 && (j == 0 || !slices.Equal(rows[j].Cells, rows[j-1].Cells)) {
				w.checkBelow(&rows[j])
			}
		}
	}
}

// checkItems runs the rules of a row's own items, but for those that the table's pass clears.
func (w *walk) checkItems(row *runtime.Row) {
	w.table = &w.plan.tables[row.Table.Index]
	if row.Suppressed {
		w.extent.Suppressed++
	}
	w.usePasses = w.usePasses && w.runPass(row)
	if !w.usePasses {
		for _, next := range w.table.checks {
			w.checkItem(next, row)
		}
		return
	}
	for _, place := range w.chosen {
		w.checkItem(w.table.checks[place], row)
	}
}

// runPass chooses the checks that a row needs. It returns false after a panic. The conditions that the pass
// shares with the rows below are then not set, so the rest of the notice goes without passes.
func (w *walk) runPass(row *runtime.Row) (finished bool) {
	defer func() {
		if !finished {
			_ = recover() // the rule's own function will panic again, and that is reported
		}
	}()
	w.chosen = w.chosen[:0]
	w.table.pass.Run(row, w.conditions, w.mayFail)
	for _, group := range w.table.besidePass {
		if group.typeIndex == anyType || !w.applies[group.typeIndex].Met() {
			w.chosen = append(w.chosen, group.checks...)
		}
	}
	if row.Submitted != nil {
		w.chosen = append(w.chosen, w.table.asSubmitted...)
	}
	if len(w.chosen) > 1 {
		slices.Sort(w.chosen)
		w.chosen = slices.Compact(w.chosen)
	}
	return true
}

func (w *walk) checkItem(next check, row *runtime.Row) {
	applies := w.applies[next.typeIndex]
	switch {
	case row.Suppressed && !slices.Contains(w.table.suppression.Columns, next.item.Column):
	case next.step == nil:
		w.checkExcluded(next.item, row, applies)
	case applies.Verdict() != runtime.False:
		w.run(next.step, row, applies)
	}
}

// run runs a rule on a row. applies is met, or says why it is unknown whether the rule applies.
func (w *walk) run(step *Step, row *runtime.Row, applies runtime.Outcome) {
	areas := w.tree.Areas
	if step.asSubmitted && w.tree.Merged() {
		row, areas = row.Submitted, w.checker.own.notice.Areas
		if row == nil {
			return
		}
	}
	if step.readsArea && len(areas) > 0 {
		w.runOnAreas(step, row, areas, applies)
	} else if outcome := w.call(step.Check, row); !outcome.Met() {
		w.report(Result{Step: step, Item: step.Item, Row: row, Outcome: outcome}, applies)
	}
}

// call runs a check. One that panics is not checked, and the run goes on.
func (w *walk) call(check runtime.Check, row *runtime.Row) (outcome runtime.Outcome) {
	defer func() {
		if cause := recover(); cause != nil {
			w.extent.Crashed = true
			outcome = reason.Crash.With(reason.Facts{Detail: fmt.Sprint(cause)}).NotChecked()
		}
	}()
	return check(row)
}

// report passes a result on, unless it is a pass. A failure counts only if the rule is known to apply, and the row is real.
func (w *walk) report(result Result, applies runtime.Outcome) {
	for _, other := range result.Step.YieldsTo {
		if result.Outcome.Verdict() == runtime.False {
			result.Outcome = runtime.If(passes(w.call(other, result.Row))).Then(result.Outcome)
		}
	}
	switch {
	case result.Outcome.Met():
		return
	case result.Outcome.Verdict() != runtime.False:
	case !applies.Met():
		result.Outcome = applies.Reason().NotChecked()
	case result.Row.IsPlaceholder():
		result.Outcome = result.Row.PlaceholderReason().NotChecked()
	default:
		result.targetCouldSettle = w.targetCouldSettle(result)
	}
	w.emit(result)
}

// passes is met if a rule's outcome is no finding.
func passes(outcome runtime.Outcome) runtime.Outcome {
	if outcome.Verdict().IsOrNoValue(runtime.True) {
		return runtime.Pass()
	}
	return outcome
}

func (w *walk) emit(result Result) {
	if !w.done {
		w.done = !w.observe(result)
	}
}

// checkExcluded checks an item that the notice's type leaves out.
func (w *walk) checkExcluded(item *runtime.Item, row *runtime.Row, applies runtime.Outcome) {
	if item.Allowed != nil && !applies.Met() {
		applies = applies.Or(item.Allowed(row))
	}
	if applies.Met() {
		return
	}
	for _, step := range w.plan.otherTypes {
		outcome := w.call(func(row *runtime.Row) runtime.Outcome { return step.CheckValue(row.Cells[item.Column.Index]) }, row)
		if !outcome.Met() {
			w.report(Result{Step: step, Item: item, Row: row, Outcome: outcome}, applies.Not())
		}
	}
}

// absent is the Index of the blank row that rules run on where a table has none.
const absent = -1

// checkAbsent runs the rules that a table with no rows can fail. unread, if set, is why its rows could not be read.
func (w *walk) checkAbsent(parent *runtime.Row, table *runtime.Table, unread runtime.Reason) {
	unread = cmp.Or(unread, parent.PlaceholderReason())
	var blank *runtime.Row
	run := func(step *Step, applies runtime.Outcome) {
		if applies.Verdict() == runtime.False {
			return
		}
		if blank == nil {
			blank = &runtime.Row{
				Table: table, Parent: parent, Inputs: parent.Inputs, Index: absent,
				Cells: make([]runtime.Cell, len(table.Columns)), Below: make([][]runtime.Row, len(table.Children)),
			}
		}
		if !unread.IsZero() {
			applies = unread.NotChecked()
		}
		w.run(step, blank, applies)
	}
	for _, next := range w.plan.tables[table.Index].whenAbsent {
		run(next.step, w.applies[next.typeIndex])
	}
	for _, step := range w.plan.required {
		run(step, w.requires(table))
	}
}

// requires is met if the table has a mandatory item that applies to the notice.
func (w *walk) requires(table *runtime.Table) runtime.Outcome {
	required := runtime.Holds(false)
	for _, typeIndex := range w.plan.tables[table.Index].requiredIn {
		required = required.Or(w.applies[typeIndex])
	}
	return required
}

// noteIfMissing records a table that a submitted row requires below it, and that the source lacks.
func (w *walk) noteIfMissing(parent *runtime.Row, table *runtime.Table) {
	if w.checker.own.notice.Coverage.MissingTable(table).IsZero() || parent.Inherited(nil) || slices.Contains(w.extent.MissingTables, table.Name) {
		return
	}
	if w.requires(table).Verdict() != runtime.False {
		w.extent.MissingTables = append(w.extent.MissingTables, table.Name)
	}
}
