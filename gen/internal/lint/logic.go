package lint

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
	s := &search{analysis: a, theory: newTheory(append(noticeTypeClauses(a.Model), clauses...)), possible: map[string]bool{}, settled: map[string]bool{}}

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

type search struct {
	*analysis
	*theory
	conflicts []*conflict
	// possible holds the situations that all the rules allow, and settled those reported for a rule.
	possible, settled map[string]bool
}

// conflict is some situations of one clause that the same culprits exclude.
type conflict struct {
	source, blamed *constraint
	kind           Kind
	culprits       []*constraint
	situations     []rule.Expr
}

func (s *search) try(c *constraint, constraints []*constraint) {
	for _, situation := range c.situations() {
		test := rule.And(c.applies, situation)
		name := rule.Describe(test)
		if s.possible[name] || s.settled[c.id()+name] {
			continue
		}
		premise := s.Met(test)
		for !s.allows(premise, constraints) {
			found := blame(c, s.culprits(premise, constraints, c))
			s.record(found, situation)
			if found.kind == impossibleCondition {
				s.settled[c.id()+name] = true
				break
			}
			found.blamed.excuse(premise)
		}
		s.possible[name] = len(constraints) == len(s.constraints) && !s.settled[c.id()+name]
	}
}

// blame puts a contradiction on the last of its rules. Where a rule's own demand plays no part,
// it is its condition that is at fault.
func blame(source *constraint, culprits []*constraint) conflict {
	found := conflict{source: source, blamed: source, kind: impossibleCondition, culprits: culprits}
	if len(culprits) > 0 && (source.unconditional() || slices.Contains(culprits, source)) {
		if last := culprits[len(culprits)-1]; last.rule != nil {
			found.blamed, found.kind = last, contradiction
		}
	}
	return found
}

func (s *search) record(found conflict, situation rule.Expr) {
	// Two lists for one item each refuse symbols of the other, which is one defect.
	mirrored := slices.ContainsFunc(s.conflicts, func(known *conflict) bool {
		return known.blamed == found.source && (known.source == found.blamed || slices.Contains(known.culprits, found.blamed))
	})
	if mirrored && found.blamed != found.source && len(found.culprits) == 1 {
		return
	}
	at := slices.IndexFunc(s.conflicts, func(known *conflict) bool {
		return known.source == found.source && slices.Equal(known.culprits, found.culprits)
	})
	if at < 0 {
		at, s.conflicts = len(s.conflicts), append(s.conflicts, &found)
	}
	s.conflicts[at].situations = append(s.conflicts[at].situations, situation)
}

func (a *analysis) reportConflict(c *conflict) {
	ids, titles := names(c.culprits, c.blamed)
	situation := describeAny(c.situations)
	if c.kind == impossibleCondition {
		if titles == nil && rule.Same(c.source.applies, rule.All{}) {
			a.add(inRule(c.blamed.rule, c.kind), situation, "it can never be that %s", situation)
			return
		}
		if titles == nil {
			titles = []string{typeTitle(c.source.item)}
		}
		a.add(inRule(c.blamed.rule, c.kind, append(ids, itemID(c.source.item))...), situation, "it provides for the case that %s, which is ruled out by %s", situation, english.List(titles, "and"))
		return
	}
	if _, isList := c.source.ownList(); isList && c.source.rule != c.blamed.rule && !slices.Contains(ids, c.source.id()) {
		ids, situation = append(ids, c.source.id()), situation+", although "+c.source.title()+" allows that"
	}
	together := "it"
	if titles != nil {
		together = "it together with " + english.List(titles, "and")
	}
	a.add(inRule(c.blamed.rule, c.kind, append(ids, itemID(c.blamed.item))...), strings.Join(ids, " "), "no notice can pass %s when %s", together, situation)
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
