package check

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/rule"
)

// checkLogic looks for situations that a rule provides for but no valid notice can be in.
func (a *analysis) checkLogic() {
	clauses := slices.DeleteFunc(ruleClauses(a.Model), func(c clause) bool { return a.has(c.id(), emptyRange) })
	a.checkSymbols(clauses)
	s := &conflictSearch{analysis: a, theory: newTheory(append(noticeTypeClauses(a.Model), clauses...)), possible: map[string]bool{}, settled: map[string]bool{}}

	// Few rules are tried before all, so that a defect is explained by its nearest cause.
	plain := s.where(func(c *constraint) bool { return c.rule != nil && c.unconditional() })
	conditional := s.where(func(c *constraint) bool { return c.rule != nil && !c.unconditional() })
	for _, c := range slices.Concat(plain, conditional) {
		s.try(c, s.near(c))
	}
	for _, c := range slices.Concat(plain, conditional) {
		s.try(c, s.constraints)
	}
	for _, c := range s.conflicts {
		a.reportConflict(c)
	}
	s.checkOverlaps()
	s.checkComparedItems()
	a.unfinished = s.Exhausted()
}

// conflictSearch holds what is known so far of the conflicts between rules.
type conflictSearch struct {
	*analysis
	*theory
	conflicts []*conflict
	// possible holds the situations that all the rules allow, and settled those reported for a rule.
	possible, settled map[string]bool
}

// conflict is some situations of one clause that the same causes exclude.
type conflict struct {
	source, faulty *constraint
	kind           Kind
	causes         []*constraint
	situations     []rule.Expr
}

func (s *conflictSearch) try(c *constraint, constraints []*constraint) {
	for _, situation := range c.situations() {
		tree := rule.And(c.applies, situation)
		name := rule.Key(tree)
		if s.possible[name] || s.settled[c.id()+name] {
			continue
		}
		premise := s.Met(tree)
		for !s.allows(premise, constraints) {
			found := classify(c, s.causes(premise, constraints, c))
			s.record(found, situation)
			if found.kind == impossibleCondition {
				s.settled[c.id()+name] = true
				break
			}
			found.faulty.waive(premise)
		}
		s.possible[name] = len(constraints) == len(s.constraints) && !s.settled[c.id()+name]
	}
}

// classify reports a contradiction at the last of its rules. Where the source's own consequent plays no part,
// the fault is that its condition is impossible.
func classify(source *constraint, causes []*constraint) conflict {
	found := conflict{source: source, faulty: source, kind: impossibleCondition, causes: causes}
	if len(causes) > 0 && (source.unconditional() || slices.Contains(causes, source)) {
		if last := causes[len(causes)-1]; last.rule != nil {
			found.faulty, found.kind = last, contradiction
		}
	}
	return found
}

func (s *conflictSearch) record(found conflict, situation rule.Expr) {
	// Two lists for one item each refuse symbols of the other, which is one defect.
	mirrored := slices.ContainsFunc(s.conflicts, func(known *conflict) bool {
		return known.faulty == found.source && (known.source == found.faulty || slices.Contains(known.causes, found.faulty))
	})
	if mirrored && found.faulty != found.source && len(found.causes) == 1 {
		return
	}
	at := slices.IndexFunc(s.conflicts, func(known *conflict) bool {
		return known.source == found.source && slices.Equal(known.causes, found.causes)
	})
	if at < 0 {
		at = len(s.conflicts)
		s.conflicts = append(s.conflicts, &found)
	}
	s.conflicts[at].situations = append(s.conflicts[at].situations, situation)
}

func (a *analysis) reportConflict(c *conflict) {
	ids, titles := names(c.causes, c.faulty)
	situation := describeAny(c.situations)
	if c.kind == impossibleCondition {
		if titles == nil && rule.Same(c.source.applies, rule.All{}) {
			a.add(inRule(c.faulty.rule, c.kind), situation, "it can never be that %s", situation)
			return
		}
		if titles == nil {
			titles = []string{typeTitle(c.source.item)}
		}
		a.add(inRule(c.faulty.rule, c.kind, append(ids, itemID(c.source.item))...), situation, "it provides for the case that %s, which is ruled out by %s", situation, english.List(titles, "and"))
		return
	}
	if _, isList := c.source.ownList(); isList && c.source.rule != c.faulty.rule && !slices.Contains(ids, c.source.id()) {
		ids, situation = append(ids, c.source.id()), situation+", although "+c.source.title()+" allows that"
	}
	together := "it"
	if titles != nil {
		together = "it together with " + english.List(titles, "and")
	}
	a.add(inRule(c.faulty.rule, c.kind, append(ids, itemID(c.faulty.item))...), strings.Join(ids, " "), "no notice can pass %s when %s", together, situation)
}

// names returns the ids and titles of the constraints' rules, each once and without that of except.
func names(constraints []*constraint, except *constraint) (ids, titles []string) {
	for _, c := range constraints {
		if c.id() != except.id() && !slices.Contains(ids, c.id()) {
			ids, titles = append(ids, c.id()), append(titles, c.title())
		}
	}
	return ids, titles
}
