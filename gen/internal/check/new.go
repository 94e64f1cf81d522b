package check

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/pairing"
	"github.com/srsval/srsval/internal/lists"
)

// Against marks the defects that the report of the present edition lacks. A defect is not new for having another
// line or number, or an item in another column.
func (r Report) Against(present Report) Report {
	ids, unchanged := counterparts(present.model, r.model)
	current := func(id string) string {
		if now, known := ids[id]; known {
			return now
		}
		return id
	}
	r.Defects, r.Present = slices.Clone(r.Defects), present.Document
	for i := range r.Defects {
		r.Defects[i].New = true
	}
	unpaired := slices.Clone(present.Defects)
	// A defect's detail may hold numbers that have changed, so it need not be equal where the subject is unchanged.
	for _, exactly := range []bool{true, false} {
		for i, defect := range r.Defects {
			at := slices.IndexFunc(unpaired, func(old Defect) bool {
				alike := old.detail == defect.detail || !exactly && unchanged[old.Subject] && slices.Equal(lists.Map(old.Related, current), defect.Related)
				return old.Kind == defect.Kind && current(old.Subject) == defect.Subject && alike
			})
			if defect.New && at >= 0 {
				r.Defects[i].New, unpaired = false, slices.Delete(unpaired, at, at+1)
			}
		}
	}
	r.Mended = len(unpaired)
	return r
}

// counterparts gives the id that each item and rule has in the next edition, or "" if it is gone. unchanged holds
// the old ids of the rules that say the same but for the numbers of items.
func counterparts(before, after *model.Model) (ids map[string]string, unchanged map[string]bool) {
	ids, unchanged = map[string]string{}, map[string]bool{}
	describe := func(item *model.Item) *pairing.Item { return pairing.ItemOf(item, item.Rules) }
	pairs := pairing.Of(lists.Map(before.Items, describe), lists.Map(after.Items, describe))
	for _, p := range pairs.Items {
		switch {
		case p.Before == nil:
		case p.After == nil:
			ids[itemID(p.Before.Model)] = ""
		default:
			ids[itemID(p.Before.Model)] = itemID(p.After.Model)
		}
	}
	for _, p := range pairs.Rules {
		if p.Before != nil {
			old := p.Before.ID()
			ids[old], unchanged[old] = pairs.NewID(old), p.After != nil && pairing.SameText(pairs.Renumber(p.Before.Text), p.After.Text)
		}
	}
	return ids, unchanged
}
