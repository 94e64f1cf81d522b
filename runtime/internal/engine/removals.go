package engine

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/runtime"
)

// maxRemoved is how many of the things that one modification removes are named.
const maxRemoved = 12

// Removed is what a modification takes out of its target, whether by an action code or by leaving it out.
// A suppression takes it all.
type Removed struct {
	// Names has the first few, such as "receiving beam KDN", and More counts the others.
	Names []string
	More  int
}

// removedBy returns what a modification removes. Without the target, only its action codes can tell.
func removedBy(tree Tree) (removed Removed) {
	switch {
	case tree.Modification == nil:
	case tree.Merged():
		removed.compare(tree.Root, tree.Root.Target, "")
	case tree.Modification.WantsTarget():
		removed.addSuppressed(tree.Root)
	}
	return removed
}

// removedBySuppression also says how little was checked: an S in place of an M gives no finding, and hides all the others.
func removedBySuppression(notice *runtime.Row) Removed {
	target := "its target"
	if id := (srs.Notice{Row: notice}).TgtNtcID(); id.HasValue() {
		target = "notice " + id.String()
	}
	return Removed{Names: []string{"all of " + target + ": it is a suppression, so only a few rules apply to it"}}
}

func (r *Removed) add(name string) {
	if len(r.Names) < maxRemoved {
		r.Names = append(r.Names, name)
	} else {
		r.More++
	}
}

func (r *Removed) addSuppressed(notice *runtime.Row) {
	for beam := range runtime.Rows[srs.EAnt](notice, srs.EAntTable) {
		if beam.Suppressed {
			r.add(message.RowName(beam.Row))
			continue
		}
		for group := range runtime.Rows[srs.Grp](beam.Row, srs.GrpTable) {
			if group.Suppressed {
				r.add("group " + cmp.Or(group.TgtGrpID().String(), group.GrpID().String()) + " of " + message.RowName(beam.Row))
			}
		}
	}
}

// compare adds the rows below the target's row that the merged row lacks. place ends their names: " of group 3".
func (r *Removed) compare(merged, old *runtime.Row, place string) {
	if merged.Below == nil || old.Below == nil {
		return
	}
	if old.Table == srs.EAntTable || old.Table == srs.GrpTable {
		place = " of " + message.RowName(old)
	}
	for i, table := range old.Table.Children {
		rows, oldRows := merged.Below[i], old.Below[i]
		if hasPlaceholder(rows) || hasPlaceholder(oldRows) || len(oldRows) == 0 {
			continue
		}
		if len(rows) == 0 && len(oldRows) > 1 {
			r.add("all the " + table.PluralTitle() + place)
			continue
		}
		successors := findSuccessors(rows, oldRows)
		for j := range oldRows {
			switch row := &oldRows[j]; {
			case row.Suppressed:
			case successors[row] == nil:
				r.add(removedName(row) + place)
			case table.Single || !successors[row].Inherited(nil):
				r.compare(successors[row], row, place)
			}
		}
	}
}

// removedName names a row. A group also gets its first assignment, since few filers know it by its number.
func removedName(row *runtime.Row) string {
	name := cmp.Or(message.RowName(row), row.Table.Title)
	if row.Table != srs.GrpTable {
		return name
	}
	assignments := matchingNames(row)
	if len(assignments) == 0 {
		return name
	}
	return name + " (" + assignments[0] + english.Choose(len(assignments) > 1, " and others", "") + ")"
}

func hasPlaceholder(rows []runtime.Row) bool {
	return len(rows) > 0 && rows[len(rows)-1].IsPlaceholder()
}

// findSuccessors maps the target's rows of one table to the merged rows that take their places. Merging has linked
// some. Any other is found by its name or, since a restated group has a new number, by an assignment.
func findSuccessors(rows, oldRows []runtime.Row) map[*runtime.Row]*runtime.Row {
	successors, unlinked := map[*runtime.Row]*runtime.Row{}, map[string][]*runtime.Row{}
	for i := range rows {
		switch row := &rows[i]; {
		case row.Suppressed:
		case row.Target != nil:
			successors[row.Target] = row
		default:
			for _, name := range matchingNames(row) {
				unlinked[name] = append(unlinked[name], row)
			}
		}
	}
	if len(unlinked) == 0 {
		return successors
	}
	taken := map[*runtime.Row]bool{}
	for i := range oldRows {
		old := &oldRows[i]
		for _, name := range matchingNames(old) {
			free := slices.IndexFunc(unlinked[name], func(row *runtime.Row) bool { return !taken[row] })
			if free >= 0 && successors[old] == nil {
				successors[old], taken[unlinked[name][free]] = unlinked[name][free], true
				unlinked[name] = unlinked[name][free+1:]
			}
		}
	}
	return successors
}

// matchingNames returns a row's name or, for a group, those of its assignments.
func matchingNames(row *runtime.Row) (names []string) {
	if row.Table != srs.GrpTable {
		return []string{message.RowName(row)}
	}
	if row.Below == nil {
		return nil
	}
	for assignment := range runtime.Rows[srs.Assgn](row, srs.AssgnTable) {
		names = append(names, message.RowName(assignment.Row))
	}
	return names
}

// IsSuppression reports whether the notice left the rules early without a fault, so that only a few items were checked.
func (n *Notice) IsSuppression() bool { return n.Exited && !n.Stopped }
