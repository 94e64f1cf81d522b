package check

import (
	"slices"
	"strconv"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/solve"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// checkOverlaps finds rules whose conditions can each hold, and by all other rules can hold
// together, but whose consequents cannot both be met.
func (s *conflictSearch) checkOverlaps() {
	prescribing := s.where((*constraint).prescribes)
	var subjects []*constraint
	opposed := map[*model.Rule][]*constraint{}
	for i, later := range prescribing {
		for _, earlier := range prescribing[:i] {
			if later.rule == nil || !s.clash(earlier, later) {
				continue
			}
			subject, other := later, earlier
			if required, _ := earlier.presence(); required {
				subject, other = earlier, later
			}
			if opposed[subject.rule] == nil {
				subjects = append(subjects, subject)
			}
			opposed[subject.rule] = append(opposed[subject.rule], other)
		}
	}
	for _, subject := range subjects {
		s.reportOverlaps(subject, opposed[subject.rule])
	}
}

// prescribes reports whether a clause says under a condition that an item is there or not, or what
// its own item holds. "If this item is X, that one must be Y" is left out: it is how the document
// forbids a combination on purpose.
func (c *constraint) prescribes() bool {
	required, forbidden := c.presence()
	return !c.unconditional() && (required || forbidden || slices.Equal(c.constrained, []*runtime.Column{c.item.Field}))
}

func (s *conflictSearch) clash(a, b *constraint) bool {
	if !slices.Equal(a.constrained, b.constrained) {
		return false
	}
	// Two ranges are both passed by a blank, which does not reconcile them.
	valued := s.Met(rule.Provided{Field: a.constrained[0]})
	_, aForbids := a.presence()
	if _, bForbids := b.presence(); aForbids || bForbids {
		valued = solve.AllOf()
	}
	if s.Satisfiable(valued, s.Passed(a.then), s.Passed(b.then)) {
		return false
	}
	// Where one consequent only keeps the other's condition from arising, the two agree.
	if !s.Satisfiable(s.Met(a.when), s.Passed(b.then)) || !s.Satisfiable(s.Met(b.when), s.Passed(a.then)) {
		return false
	}
	both := solve.AllOf(valued, s.Met(rule.And(a.applies, a.when, b.applies, b.when)))
	others := s.where(func(c *constraint) bool { return c.id() != a.id() && c.id() != b.id() })
	return !s.allows(both, s.constraints) && s.allows(both, others)
}

func (s *conflictSearch) reportOverlaps(subject *constraint, opposed []*constraint) {
	for len(opposed) > 0 {
		when := opposed[0].when
		differs := func(c *constraint) bool { return !rule.Same(c.when, when) }
		ids, titles := names(slices.DeleteFunc(slices.Clone(opposed), differs), subject)
		if titles == nil {
			titles = []string{"itself"}
		}
		situation := rule.Describe(rule.And(subject.when, when))
		s.add(inRule(subject.rule, contradiction, ids...), rule.Describe(when), "it demands the opposite of %s when %s", english.List(titles, "and"), situation)
		opposed = slices.DeleteFunc(opposed, func(c *constraint) bool { return !differs(c) })
	}
}

// checkComparedItems finds a comparison with an item that the rule's own notices never have.
func (s *conflictSearch) checkComparedItems() {
	for _, c := range s.constraints {
		if _, compares := c.then.(rule.Compare); !compares || !s.Satisfiable(s.Met(c.applies)) {
			continue
		}
		for _, field := range c.constrained {
			if field.Item != 0 && !s.Satisfiable(s.Met(rule.And(c.applies, solve.Applies(s.Model, s.Model.ItemOf(field))))) {
				other := strconv.Itoa(field.Item)
				s.add(inRule(c.rule, impossibleCondition, other, itemID(c.item)), other,
					"it compares two items that no notice has both of, by %s and %s", typeTitle(c.item), typeTitle(s.Model.ItemOf(field)))
			}
		}
	}
}
