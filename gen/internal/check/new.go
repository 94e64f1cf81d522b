package check

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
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
	items := map[*model.Item]*model.Item{}
	for _, old := range before.Items {
		item := after.Item(old.Number)
		if i := slices.IndexFunc(after.Items, func(item *model.Item) bool { return old.Name == cmp.Or(item.Formerly, item.Name) }); i >= 0 {
			item = after.Items[i]
		}
		ids[itemID(old)] = ""
		if item != nil {
			items[old], ids[itemID(old)] = item, itemID(item)
		}
	}
	for old := range before.Rules() {
		ids[old.ID()] = ""
		item := items[old.Item]
		if item == nil {
			continue
		}
		sentence := grammar.Unframe(renumbered(old.Quoted(), ids)).Sentence
		for _, r := range item.Rules {
			same := grammar.Difference(sentence, grammar.Unframe(r.Quoted()).Sentence) == nil
			if same && !unchanged[old.ID()] || r.Number == old.Number && same == unchanged[old.ID()] {
				ids[old.ID()], unchanged[old.ID()] = r.ID(), same
			}
		}
	}
	return ids, unchanged
}

// renumbered returns a text with the new numbers of the items that it mentions.
func renumbered(text string, ids map[string]string) string {
	for _, mention := range slices.Backward(grammar.Mentions(text)) {
		old := strconv.Itoa(mention.Number)
		if end := mention.Offset + len(old); !mention.Appendix && ids[old] != "" && end <= len(text) && text[mention.Offset:end] == old {
			text = text[:mention.Offset] + ids[old] + text[end:]
		}
	}
	return text
}
