package lint

import "github.com/srsval/srsval/gen/internal/model"

// The formulas describe one row of each table. What every valid notice has in all its rows it has
// in those, so a situation that the formulas exclude is one that no valid notice is in.

// goal is what a formula says of a test, which may be met, failed or, without its values, neither.
type goal struct {
	// failed asks for the test to fail, and orNeither is also content with no outcome.
	failed, orNeither bool
	// chosen is set where the rows in hand may be chosen as those that "some row" means.
	chosen bool
}

// met is the formula of a situation.
func (v *variables) met(test model.Expr) *formula { return v.encode(test, goal{chosen: true}) }

// passed is the formula of a demand.
func (v *variables) passed(test model.Expr) *formula { return v.encode(test, goal{orNeither: true}) }

func (v *variables) encode(test model.Expr, g goal) *formula {
	switch test := test.(type) {
	case model.All:
		return v.join(test, g, g.failed)
	case model.Any:
		return v.join(test, g, !g.failed)
	case model.Not:
		g.failed = !g.failed
		return v.encode(test.Test, g)
	case model.If:
		condition := v.encode(test.Condition, goal{failed: !g.failed, orNeither: !g.failed, chosen: g.chosen})
		return &formula{parts: []*formula{condition, v.encode(test.Then, g)}, isAny: !g.failed}
	case model.Graded:
		return v.encode(test.Test, g)
	case model.Exists:
		return v.quantified(test.Test, g, !g.failed)
	case model.Every:
		return v.quantified(test.Test, g, g.failed)
	}
	r := read(test)
	outcome := &formula{isAny: g.orNeither, parts: []*formula{v.atom(r.of, func(s sample) bool { return r.accepts(s) != g.failed })}}
	for _, field := range r.needs {
		outcome.parts = append(outcome.parts, v.atom(quantity{value: model.Value{Field: field}}, func(s sample) bool { return s.blank == g.orNeither }))
	}
	return outcome
}

func (v *variables) join(tests []model.Expr, g goal, isAny bool) *formula {
	junction := &formula{isAny: isAny}
	for _, test := range tests {
		junction.parts = append(junction.parts, v.encode(test, g))
	}
	return junction
}

func (v *variables) quantified(test model.Expr, g goal, someRow bool) *formula {
	if someRow && !g.chosen {
		return always // another row may do it
	}
	return v.encode(test, g)
}
