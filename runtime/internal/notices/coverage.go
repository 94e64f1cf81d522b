package notices

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// Coverage says which of the schema's tables and columns are absent for a notice. The notices of one Reader
// that have rows in the same parts share one.
type Coverage struct {
	tables, joins []runtime.Reason
	columns       [][]runtime.Reason
}

// MissingTable says why a table was not read, and is zero if it was.
func (c *Coverage) MissingTable(table *runtime.Table) runtime.Reason { return c.tables[table.Index] }

// MissingColumn says why a column was not read, and is zero if it was.
func (c *Coverage) MissingColumn(column *runtime.Column) runtime.Reason {
	return cmp.Or(c.MissingTable(column.Table), c.columns[column.Table.Index][column.Index])
}

// MissingJoin says why a table's rows cannot be joined to their parents, and is zero if they can.
func (c *Coverage) MissingJoin(table *runtime.Table) runtime.Reason { return c.joins[table.Index] }

func (c *Coverage) has(t *table) bool { return c.tables[t.index].IsZero() }

// cover returns the coverage of a notice that has rows in some of the table parts.
func (d *database) cover(hasRows func(*tablePart) bool) *Coverage {
	c := &Coverage{}
	for _, t := range d.tables {
		missing := t.unreadable
		if t.owner != nil {
			for _, owner := range t.owner.parts {
				if hasRows(owner) {
					missing = cmp.Or(missing, owner.absentBelow[t])
				}
			}
			missing = cmp.Or(missing, c.MissingColumn(t.owner.Key[0]))
		}
		c.tables = append(c.tables, missing)
		c.columns = append(c.columns, t.missingColumns(hasRows))
	}
	c.joins = make([]runtime.Reason, len(d.tables))
	for _, t := range srs.Schema.Tables {
		for i, column := range t.Join {
			c.joins[t.Index] = cmp.Or(c.MissingColumn(column), c.MissingColumn(t.ParentJoin()[i]), c.joins[t.Index])
		}
	}
	return c
}

// missingColumns gives a reason for each column that all the parts lack, or one with rows of the notice.
func (t *table) missingColumns(hasRows func(*tablePart) bool) []runtime.Reason {
	missing := make([]runtime.Reason, len(t.Columns))
	for i := range missing {
		inNone := !slices.ContainsFunc(t.parts, func(p *tablePart) bool { return p.Defaults[i].Available() })
		for _, p := range t.parts {
			if !p.Defaults[i].Available() && (inNone || hasRows(p)) {
				missing[i] = p.Defaults[i].Reason()
			}
		}
	}
	return missing
}

// isUneven reports whether a notice's coverage depends on which of the parts have its rows.
func (t *table) isUneven() bool {
	return slices.ContainsFunc(t.parts, func(p *tablePart) bool {
		return len(p.absentBelow) > 0 || !slices.Equal(p.Defaults, t.parts[0].Defaults)
	})
}
