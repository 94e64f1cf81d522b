package logic

import "github.com/srsval/srsval/internal/rule"

// Sketch reasons about all the rules at once, on one row of each table. What every valid notice has in all
// its rows it has in those, so a situation that the formulas exclude is one that no valid notice is in.
type Sketch struct {
	encoder
	solver
}

// maxBranches bounds the search over one document, which needs far less.
const maxBranches = 1_000_000

// NewSketch must be given every test that is to be part of a formula.
func NewSketch(tests []rule.Expr) *Sketch {
	s := &Sketch{solver: solver{branches: maxBranches}}
	for node := range rule.Walk(rule.All(tests)) {
		if len(rule.Parts(node)) == 0 {
			s.draw(node, goal{})
		}
	}
	s.domains = s.allValues()
	return s
}

// goal is what a formula says of a test, which may be met, failed or, without its values, neither.
type goal struct {
	// failed asks for the test to fail, and orNeither is also content with no outcome.
	failed, orNeither bool
	// chosen is set where the rows in hand may be chosen as those that "some row" means.
	chosen bool
}

// Met is the formula of a situation.
func (s *Sketch) Met(test rule.Expr) *Formula { return s.draw(test, goal{chosen: true}) }

// Passed is the formula of a demand.
func (s *Sketch) Passed(test rule.Expr) *Formula {
	return s.reduce(s.draw(test, goal{orNeither: true}), s.domains)
}

func (s *Sketch) draw(test rule.Expr, g goal) *Formula {
	switch test := test.(type) {
	case rule.All:
		return s.join(test, g, g.failed)
	case rule.Any:
		return s.join(test, g, !g.failed)
	case rule.Not:
		g.failed = !g.failed
		return s.draw(test.Expr, g)
	case rule.If:
		condition := s.draw(test.Condition, goal{failed: !g.failed, orNeither: !g.failed, chosen: g.chosen})
		return &Formula{parts: []*Formula{condition, s.draw(test.Then, g)}, isAny: !g.failed}
	case rule.Graded:
		return s.draw(test.Expr, g)
	case rule.Exists:
		return s.quantified(test.Expr, g, !g.failed)
	case rule.Every:
		return s.quantified(test.Expr, g, g.failed)
	}
	o := s.leaf(test, nil)
	if g.failed {
		o = o.not()
	}
	if g.orNeither {
		return s.negated(o.failed)
	}
	return o.met
}

func (s *Sketch) join(tests []rule.Expr, g goal, isAny bool) *Formula {
	junction := &Formula{isAny: isAny}
	for _, test := range tests {
		junction.parts = append(junction.parts, s.draw(test, g))
	}
	return junction
}

func (s *Sketch) quantified(test rule.Expr, g goal, someRow bool) *Formula {
	if someRow && !g.chosen {
		return always // another row may do it
	}
	return s.draw(test, g)
}
