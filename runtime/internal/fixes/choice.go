package fixes

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/runtime"
)

// margin is the difference in likelihood up to which two slips are about as likely.
const margin = 1

// choose returns the slips to undo, no two of which share a finding or a cell. Where a slip has a rival,
// neither is undone, and the messages name both.
func (s *search) choose() (chosen []*slip) {
	slices.SortStableFunc(s.proved, func(a, b *slip) int {
		return cmp.Or(len(b.cleared)-len(a.cleared), b.likelihood()-a.likelihood(), len(a.edits)-len(b.edits))
	})
	byFinding := make([][]*slip, len(s.findings))
	for _, next := range s.proved {
		for _, i := range next.cleared {
			byFinding[i] = append(byFinding[i], next)
		}
	}
	settled, edited := make([]bool, len(s.findings)), map[*runtime.Cell]bool{}
	for _, best := range s.proved {
		if slices.ContainsFunc(best.cleared, func(i int) bool { return settled[i] }) {
			continue
		}
		for _, i := range best.cleared {
			settled[i] = true
		}
		rival, offered := rivalOf(best, byFinding[best.cleared[0]])
		switch {
		case !best.literal && !s.isExamined(best): // a slip that was not tried might be as likely
		case rival != nil:
			s.nameBoth(best, rival)
		case offered != nil && !slices.ContainsFunc(best.edits, func(e edit) bool { return edited[e.cell()] }):
			chosen = append(chosen, offered)
			for _, e := range best.edits {
				edited[e.cell()] = true
			}
		}
	}
	return chosen
}

// rivalOf returns another of the slips that is about as likely as the best, or nil. Several kinds of slip may have
// the same undoing, and offered is the first of those that has the evidence it needs, or nil.
func rivalOf(best *slip, slips []*slip) (rival, offered *slip) {
	for _, other := range slips {
		switch {
		case len(other.cleared) != len(best.cleared):
		case other.includes(best):
			if offered == nil && other.isOffered() && len(other.edits) == len(best.edits) {
				offered = other
			}
		case other.likelihood() < best.likelihood()-margin:
		case rival == nil || rival.edits[0].column == best.edits[0].column && other.edits[0].column != best.edits[0].column:
			rival = other
		}
	}
	return rival, offered
}

func (s *search) isExamined(found *slip) bool {
	return !slices.ContainsFunc(s.suspects[found.cleared[0]], func(cell *suspect) bool { return !cell.examined })
}

// merge joins the slips that repeat one habit in several rows, if their undoings are proved together and are not too many.
func (s *search) merge(chosen []*slip) (merged []*slip) {
	type habit struct {
		cause   string
		literal bool
		column  *runtime.Column
	}
	places := map[habit]int{}
	var groups [][]*slip
	for _, next := range chosen {
		key := habit{next.causeOfSeveral(), next.literal, next.edits[0].column}
		if _, known := places[key]; !known {
			places[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[places[key]] = append(groups[places[key]], next)
	}
	for _, group := range groups {
		slices.SortFunc(group, func(a, b *slip) int { return a.cleared[0] - b.cleared[0] })
		whole := &slip{kind: group[0].kind}
		for _, part := range group {
			whole.edits, whole.cleared = append(whole.edits, part.edits...), append(whole.cleared, part.cleared...)
		}
		if len(group) > 1 {
			whole.cause = whole.causeOfSeveral()
			parts := whole.cleared
			whole.cleared = s.trial.try(whole.edits)
			if !whole.clearsAll(parts) || len(whole.edits) > maxChanges {
				merged = append(merged, group...)
				continue
			}
		}
		merged = append(merged, whole)
	}
	return merged
}
