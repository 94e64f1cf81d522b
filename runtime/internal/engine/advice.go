package engine

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// anyNotice is the notice type of a rule that runs whatever its item's is.
var anyNotice = &runtime.NoticeType{Applies: func(*runtime.Row) runtime.Outcome { return runtime.Pass() }}

// onEachText turns a rule about all text items into an item for each one that is validated.
func onEachText(catalogue *runtime.Catalogue, rule runtime.Rule) (items []*runtime.Item) {
	for _, item := range catalogue.Items {
		if item.Width == 0 || item.NotValidated {
			continue
		}
		own := rule
		own.Scope = runtime.EachRow
		own.Check = func(row *runtime.Row) runtime.Outcome {
			return rule.CheckText(runtime.Text{Symbol: row.Symbol(item.Column.Index), Column: item.Column, Width: item.Width})
		}
		items = append(items, &runtime.Item{
			Number: item.Number, Column: item.Column, NoticeType: anyNotice, Ap4: item.Ap4, Format: item.Format, Rules: []runtime.Rule{own},
		})
	}
	return items
}

// place returns the item and the row at which the rule's outcome on a row is reported.
func (s *step) place(item *runtime.Item, row *runtime.Row, outcome runtime.Outcome) (*runtime.Item, *runtime.Row) {
	if witness := outcome.Witness(); s.PointsAt != nil && witness != nil && witness.Table == s.PointsAt.Column.Table {
		return s.PointsAt, witness
	}
	return item, row
}

// describeTarget returns what rules see of a target. unread says why its groups could not all be read, if so.
func describeTarget(notice *runtime.Row, unread runtime.Reason) *runtime.TargetNotice {
	target := &runtime.TargetNotice{Administration: srs.Notice{Row: notice}.Adm().Cell}
	target.SetGap(unread)
	for beam := range runtime.Rows[srs.EAnt](notice, srs.EAntTable) {
		for group := range runtime.Rows[srs.Grp](beam.Row, srs.GrpTable) {
			if !group.Suppressed {
				target.Groups = append(target.Groups, group.GrpID().Cell)
			}
		}
	}
	slices.SortFunc(target.Groups, runtime.Cell.Compare)
	return target
}
