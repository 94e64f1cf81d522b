package html

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/report"
)

// maxChanges is how many changes are listed for one part of a notice.
const maxChanges = 24

// effect says in a word what a modification does to a station, a beam or a group of the merged notice.
func effect(row *runtime.Row, changed bool) string {
	action := valueOf(row, "act_code").String()
	switch {
	case row.Table.Single && changed:
		return "modified"
	case row.Inherited(nil):
		return "inherited"
	case row.Submitted == nil, row.Suppressed, row.Table.Single && row.Target != nil:
		return ""
	case action == "" && (row.Target != nil || row.Table == srs.GrpTable && row.Parent.Target != nil):
		return "restated"
	case row.Target == nil && action == "M":
		return "not in the target"
	case row.Target == nil:
		return "added"
	case action == "M":
		return "modified"
	}
	return "replaced"
}

// change is a value that differs from the target's or, with no Was, a row or a table that does.
type change struct{ What, Now, Was string }

// changes is how a part of a merged notice differs from its target.
type changes struct {
	List []change
	// More counts those that the list has no room for.
	More int
	// InheritedTables names the tables whose rows are the target's.
	InheritedTables []string

	method *runtime.Modification
}

func changesOf(row *runtime.Row, method *runtime.Modification) changes {
	c := changes{method: method}
	// The station is compared even if it is inherited, since a part of it may have been withheld.
	if row.Table.Single && row.Parent != nil && row.Parent.Target != nil || row.Submitted != nil && row.Target != nil {
		c.compare(row)
	}
	return c
}

// compare lists how a node's row, and the tables that it shows, differ from the target's.
func (c *changes) compare(row *runtime.Row) {
	if row.Table == srs.GrpTable {
		c.add("Target's group", srs.Grp{Row: row.Target}.GrpID().String(), "")
	}
	if row.Parent != nil {
		c.values("", row, row.Target)
	}
	for _, child := range tablesOf(row, row.Parent) {
		c.table(child.parent, child.parent.Target, child.table)
	}
	for _, table := range row.Table.Children {
		if hasNodes(table) && !table.Single {
			c.dropped(row, table)
		}
	}
}

func (c *changes) add(what, now, was string) {
	if len(c.List) == maxChanges {
		c.More++
		return
	}
	c.List = append(c.List, change{pageText(report.Capital(what)), pageText(now), pageText(was)})
}

func (c *changes) values(place string, row, old *runtime.Row) {
	if old == nil || row.Suppressed {
		return
	}
	for _, column := range row.Table.Columns {
		now, was := row.Cells[column.Index], old.Cells[column.Index]
		if now.String() != was.String() && now.Available() && was.Available() &&
			column != srs.GrpGrpIDColumn && !slices.Contains(row.Table.Join, column) && !slices.Contains(c.method.NeverInherited, column) {
			c.add(place+column.Called(), cmp.Or(row.Show(column), "blank"), cmp.Or(old.Show(column), "blank"))
		}
	}
}

// dropped lists the target's beams or groups for which the merged row has none.
func (c *changes) dropped(parent *runtime.Row, table *runtime.Table) {
	kept := map[*runtime.Row]bool{}
	for _, row := range parent.Below[table.Position] {
		kept[row.Target] = true
	}
	for i := range parent.Target.Below[table.Position] {
		if old := &parent.Target.Below[table.Position][i]; !kept[old] && !old.Suppressed {
			c.add(rowTitle(old)+" of the target", "does not stay", "")
		}
	}
}

// table compares a parent's rows in a table with those of its counterpart in the target, by their keys.
func (c *changes) table(parent, oldParent *runtime.Row, table *runtime.Table) {
	if parent.Suppressed {
		return
	}
	rows, old := below(parent, table), below(oldParent, table)
	each := "each " + table.Title
	if name := message.RowName(parent); name != "" && !hasNodes(parent.Table) {
		each += " of " + name
	}
	switch {
	case len(rows) > 0 && rows[0].Inherited(nil):
		c.InheritedTables = append(c.InheritedTables, table.Title)
		return
	case len(rows) > 0 && len(old) == 0:
		c.add(each, "added, "+report.GroupedCount(len(rows), "row"), "")
		return
	case len(rows) == 0 && len(old) > 0:
		c.add(each, "does not stay", "")
		return
	}
	unmatched := map[string][]*runtime.Row{}
	for i := range old {
		name := rowKey(&old[i])
		unmatched[name] = append(unmatched[name], &old[i])
	}
	for i := range rows {
		if name := rowKey(&rows[i]); len(unmatched[name]) == 0 {
			c.add(message.RowName(&rows[i]), "added", "")
		} else {
			c.row(&rows[i], unmatched[name][0])
			unmatched[name] = unmatched[name][1:]
		}
	}
	for i := range old {
		if name := rowKey(&old[i]); slices.Contains(unmatched[name], &old[i]) {
			c.add(message.RowName(&old[i]), "does not stay", "")
		}
	}
}

func (c *changes) row(row, old *runtime.Row) {
	c.values(cmp.Or(message.RowName(row), row.Table.Title)+", ", row, old)
	for _, table := range row.Table.Children {
		c.table(row, old, table)
	}
}

// rowKey tells a row from its siblings, as in "emiss seq_no 2".
func rowKey(row *runtime.Row) string {
	key := []string{row.Table.Name}
	for _, column := range row.Table.Key {
		if !slices.Contains(row.Table.Join, column) {
			key = append(key, column.Name, row.Cells[column.Index].String())
		}
	}
	return strings.Join(key, " ")
}
