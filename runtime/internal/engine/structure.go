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

// duplicates reports each key that several of the rows have. The rows are sorted.
func (c *checker) duplicates(rows []runtime.Row) {
	for start, end := 0, 0; start < len(rows); start = end {
		first := &rows[start]
		differs := func(key *runtime.Column) bool { return rows[end].Cells[key.Index] != first.Cells[key.Index] }
		for end = start + 1; end < len(rows) && !slices.ContainsFunc(first.Table.Key, differs); {
			end++
		}
		// A key with a blank in it already fails a rule of the document.
		blank := func(key *runtime.Column) bool { return !first.Cells[key.Index].Present() }
		if end-start > 1 && !slices.ContainsFunc(first.Table.Key, blank) {
			c.duplicate(first, end-start)
		}
	}
}

func (c *checker) duplicate(row *runtime.Row, count int) {
	outcome := runtime.Fail("There are %d %s with %s. Keep one, and change or remove the %s.", count, row.Table.PluralTitle(), describeCells(row, row.Table.Key), plural(count-1, "other", "others"))
	c.result.Findings = append(c.result.Findings, newFinding(Duplicate, nil, row, outcome))
}

// orphans reports the rows that carry the notice's number, but that no row above them takes.
func (c *checker) orphans() {
	for _, table := range c.plan.catalogue.Schema.Tables {
		for i, cells := range c.notice.Rows[table.Index] {
			if c.fates[table.Index][i] != orphaned {
				continue
			}
			row := &runtime.Row{Table: table, Cells: cells}
			outcome := runtime.Fail("This %s belongs to no %s, so it was not checked: the notice has no %[2]s with %[3]s. Add that %[2]s, or move the %[1]s to another.",
				table.Title, table.Parent.Title, describeJoin(row))
			finding := newFinding(Orphan, nil, row, outcome)
			if finding.row = row; table == srs.GrpTable {
				finding.Direction, finding.Beam = srs.Grp{Row: row}.EmiRcp().Cell, srs.Grp{Row: row}.BeamName().Cell
			}
			c.result.Findings = append(c.result.Findings, finding)
		}
	}
}

// strayNotice reports rows that lead to no notice.
func strayNotice(stray notices.Unowned) Notice {
	format := plural(stray.Rows,
		"%[1]d %[2]s belongs to no %[4]s, so it was not checked: it has %[3]s. Correct its %[5]s, or remove it.",
		"%[1]d %[2]s belong to no %[4]s, so they were not checked: they have %[3]s. Correct their %[5]s, or remove them.")
	title := plural(stray.Rows, stray.Column.Table.Title, stray.Column.Table.PluralTitle())
	finding := Finding{
		Rule: Orphan, Severity: Orphan.Severity, Table: stray.Column.Table, Key: []KeyPart{{stray.Column.Name, stray.ID}}, Value: stray.ID,
		Message: fmt.Sprintf(format, stray.Rows, title, describeCell(stray.Column, stray.ID), stray.Owner.Title, stray.Column.Called()),
	}
	notice := Notice{Stray: true, Source: stray.Source}
	if stray.Owner.Parent == nil {
		notice.ID = stray.ID
	} else if stray.Owner == srs.GrpTable {
		finding.Group = stray.ID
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
		return "the " + clause.Phrase(column) + ` "` + cell.String() + `"`
	}
	return "the " + clause.Phrase(column) + " " + column.Show(cell)
}

func plural(count int, one, several string) string {
	if count == 1 {
		return one
	}
	return several
}
