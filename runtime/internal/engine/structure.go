package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/store"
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
	outcome := runtime.Fail("%d rows of %s have %s; there must be one", count, row.Table.Name, describeCells(row, row.Table.Key))
	c.result.Findings = append(c.result.Findings, newFinding(Duplicate, nil, row, outcome))
}

// orphans reports the rows that carry the notice's number, but that no row above them takes.
func (c *checker) orphans() {
	for _, table := range c.plan.catalogue.Schema.Tables {
		if len(table.Join) < 2 {
			continue // the store has matched a single join column already
		}
		for i, cells := range c.notice.Rows[table.Index] {
			if c.joined[table.Index][i] {
				continue
			}
			row := &runtime.Row{Table: table, Cells: cells}
			outcome := runtime.Fail("the %s belongs to no %s: no row of %s has %s; the %[1]s and its rows were not validated",
				table.Title, table.Parent.Title, table.Parent.Name, describeCells(row, table.Join[1:]))
			finding := newFinding(Orphan, nil, row, outcome)
			if finding.row = row; table == srs.GrpTable {
				finding.Direction, finding.Beam = srs.Grp{Row: row}.EmiRcp().Cell, srs.Grp{Row: row}.BeamName().Cell
			}
			c.result.Findings = append(c.result.Findings, finding)
		}
	}
}

// strayNotice reports rows that lead to no notice.
func strayNotice(stray store.Stray) Notice {
	rows := "1 row of %[2]s has"
	if stray.Rows > 1 {
		rows = "%[1]d rows of %[2]s have"
	}
	finding := Finding{
		Rule: Orphan, Severity: Orphan.Severity, Table: stray.Column.Table, Key: []KeyPart{{stray.Column.Name, stray.ID}}, Value: stray.ID,
		Message: fmt.Sprintf(rows+" %[3]s, which belongs to no %[4]s; nothing in or below them was validated",
			stray.Rows, stray.Column.Table.Name, describeCell(stray.Column, stray.ID), stray.Owner.Title),
	}
	notice := Notice{Stray: true}
	if stray.Owner.Parent == nil {
		notice.ID = stray.ID
	} else {
		finding.Group = stray.ID
	}
	notice.Findings = []Finding{finding}
	return notice
}

func describeCells(row *runtime.Row, columns []*runtime.Column) string {
	parts := make([]string, len(columns))
	for i, column := range columns {
		parts[i] = describeCell(column, row.Cells[column.Index])
	}
	return strings.Join(parts, ", ")
}

func describeCell(column *runtime.Column, cell runtime.Cell) string {
	if !cell.Present() {
		return "no " + column.Name
	}
	return column.Name + " " + cell.Describe()
}
