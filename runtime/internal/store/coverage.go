package store

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/runtime"
)

// Coverage says which of the schema's tables and columns are absent for a notice. Notices that lack the
// same share one, as far as one Reader goes.
type Coverage struct {
	gaps    []runtime.Reason
	columns [][]runtime.Reason
}

// Gap says why a table was not read, and is zero if it was.
func (c *Coverage) Gap(table *runtime.Table) runtime.Reason { return c.gaps[table.Index] }

// Lacks says why a column was not read, and is zero if it was.
func (c *Coverage) Lacks(column *runtime.Column) runtime.Reason {
	return cmp.Or(c.Gap(column.Table), c.columns[column.Table.Index][column.Index])
}

// cover returns the coverage of a notice that has rows in some of the pieces.
func (d *database) cover(hasRows func(*piece) bool) *Coverage {
	c := &Coverage{gaps: make([]runtime.Reason, len(d.tables)), columns: make([][]runtime.Reason, len(d.tables))}
	for i, t := range d.tables {
		c.gaps[i], c.columns[i] = t.gap, t.absentColumns(hasRows)
		if t.owner == nil {
			continue
		}
		for _, owner := range t.owner.pieces {
			if hasRows(owner) {
				c.gaps[i] = cmp.Or(c.gaps[i], owner.absent[i])
			}
		}
		c.gaps[i] = cmp.Or(c.gaps[i], c.Lacks(t.owner.Column(t.Join[0].Name)))
	}
	return c
}

// absentColumns gives a reason for each column that all the pieces lack, or one with rows of the notice.
func (t *table) absentColumns(hasRows func(*piece) bool) []runtime.Reason {
	absent := make([]runtime.Reason, len(t.Columns))
	for i := range absent {
		inNone := !slices.ContainsFunc(t.pieces, func(p *piece) bool { return p.template[i].Available() })
		for _, p := range t.pieces {
			if !p.template[i].Available() && (inNone || hasRows(p)) {
				absent[i] = p.template[i].Reason()
			}
		}
	}
	return absent
}

// isUneven reports whether it matters to a notice's coverage which of the pieces have its rows.
func (t *table) isUneven() bool {
	return slices.ContainsFunc(t.pieces, func(p *piece) bool {
		return len(p.absent) > 0 || !slices.Equal(p.template, t.pieces[0].template)
	})
}
