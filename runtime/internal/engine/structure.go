package engine

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/notices"
)

// The faults of structure that the document has no rule for.
var (
	Orphan = &runtime.Rule{
		ID: "db/orphan", Severity: runtime.Fatal,
		Text: "every row belongs to a row of the table above it: a group to a beam, a beam to a notice, and so on",
	}
	Duplicate = &runtime.Rule{
		ID: "db/duplicate", Severity: runtime.Fatal,
		Text: "a notice, a station, a beam and an azimuth each have one row",
	}
)

// structureResult is a failure of one of those rules. It is on a whole row, so its item has no column.
func structureResult(rule *runtime.Rule, row *runtime.Row, outcome runtime.Outcome) Result {
	item := &runtime.Item{}
	return Result{Step: &Step{Rule: rule, Item: item}, Item: item, Row: row, Outcome: outcome}
}

// checkDuplicates reports each key that several of the rows have. The rows are sorted.
func (w *walk) checkDuplicates(rows []runtime.Row) {
	for len(rows) > 1 {
		first, count := &rows[0], 1
		for count < len(rows) && SameKey(first, &rows[count]) {
			count++
		}
		// A key with a blank in it already fails a rule of the document.
		blank := func(key *runtime.Column) bool { return !first.Cells[key.Index].Present() }
		if count > 1 && !slices.ContainsFunc(first.Table.Key, blank) {
			w.emit(duplicate(first, count))
		}
		rows = rows[count:]
	}
}

// SameKey reports whether two rows of a table have the same values in its key.
func SameKey(a, b *runtime.Row) bool {
	return !slices.ContainsFunc(a.Table.Key, func(key *runtime.Column) bool { return a.Cells[key.Index] != b.Cells[key.Index] })
}

func duplicate(row *runtime.Row, count int) Result {
	return structureResult(Duplicate, row, runtime.Fail("There are %d %s with %s. Keep one, and change or remove the %s.",
		count, row.Table.PluralTitle(), describeCells(row, row.Table.Key), english.Choose(count == 2, "other", "others")))
}

// checkOrphans reports the rows that carry the notice's number, but that join no row above them.
func (w *walk) checkOrphans() {
	for row := range w.checker.own.orphans() {
		w.emit(structureResult(Orphan, row, runtime.Fail(
			"This %s belongs to no %s, so it was not checked: the notice has no %[2]s with %[3]s. Add that %[2]s, or move the %[1]s to another.",
			row.Table.Title, row.Table.Parent.Title, describeJoin(row))))
	}
}

// unownedNotice reports rows that lead to no notice.
func unownedNotice(unowned notices.Unowned) Notice {
	format := english.Choose(unowned.Rows == 1,
		"%[1]d %[2]s belongs to no %[4]s, so it was not checked: it has %[3]s. Correct its %[5]s, or remove it.",
		"%[1]d %[2]s belong to no %[4]s, so they were not checked: they have %[3]s. Correct their %[5]s, or remove them.")
	title := english.Choose(unowned.Rows == 1, unowned.Column.Table.Title, unowned.Column.Table.PluralTitle())
	finding := Finding{
		Rule: Orphan, Severity: Orphan.Severity, Table: unowned.Column.Table, Key: []KeyPart{{unowned.Column.Name, unowned.ID}}, Value: unowned.ID,
	}
	finding.setMessage(fmt.Sprintf(format, unowned.Rows, title, describeCell(unowned.Column, unowned.ID), unowned.Owner.Title, unowned.Column.Called()), nil, "")
	notice := Notice{Unowned: true, Source: unowned.Source}
	if unowned.Owner.Parent == nil {
		notice.ID = unowned.ID
	} else if unowned.Owner == srs.GrpTable {
		finding.Group = unowned.ID
	}
	notice.Findings = []Finding{finding}
	return notice
}

// describeJoin says which parent a row names within its notice.
func describeJoin(row *runtime.Row) string {
	join := row.Table.Join
	return describeCells(row, join[min(1, len(join)-1):])
}

func describeCells(row *runtime.Row, columns []*runtime.Column) string {
	parts := make([]string, len(columns))
	for i, column := range columns {
		parts[i] = describeCell(column, row.Cells[column.Index])
	}
	return english.List(parts, "and")
}

func describeCell(column *runtime.Column, cell runtime.Cell) string {
	if !cell.Present() {
		return "no " + clause.Phrase(column)
	}
	if column.Kind == runtime.KindSymbol && column.Means(cell.String()) == "" || !cell.HasValue() {
		return "the " + clause.Phrase(column) + " " + clause.Quote(cell.String())
	}
	return "the " + clause.Phrase(column) + " " + column.Show(cell)
}
