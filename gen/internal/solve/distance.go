package solve

import (
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// distances counts the predicates that must change their verdict for a tree to be met, and to fail. It only guides a search.
type distances struct{ toMet, toFailed int }

// unreachable is the distance of what no change of a value brings about.
const unreachable = 1000

func (d distances) not() distances { return distances{d.toFailed, d.toMet} }

func (d distances) and(other distances) distances {
	return distances{d.toMet + other.toMet, min(d.toFailed, other.toFailed)}
}

func (d distances) or(other distances) distances { return d.not().and(other.not()).not() }

// twoValued is the distances of a tree that fails wherever it is not met.
func twoValued(toMet int) distances {
	if toMet == 0 {
		return distances{0, 1}
	}
	return distances{toMet, 0}
}

// measure works out distances, and notes whether a predicate was not checked.
type measure struct{ uncertain bool }

func (m *measure) distance(tree rule.Expr, env rule.Env) distances {
	switch tree := tree.(type) {
	case rule.All:
		whole := distances{0, unreachable}
		for _, part := range tree {
			whole = whole.and(m.distance(part, env))
		}
		return whole
	case rule.Any:
		whole := distances{unreachable, 0}
		for _, part := range tree {
			whole = whole.or(m.distance(part, env))
		}
		return whole
	case rule.Not:
		return m.distance(tree.Expr, env).not()
	case rule.If:
		return twoValued(m.distance(tree.Condition, env).toMet + m.distance(tree.Then, env).toFailed).not()
	case rule.Graded:
		return m.distance(tree.Expr, env)
	case rule.Known:
		return twoValued(m.distance(tree.Expr, env).toMet)
	case rule.Exists:
		return m.someRow(tree.Table, tree.Expr, env)
	case rule.Every:
		return m.someRow(tree.Table, rule.Not{Expr: tree.Expr}, env).not()
	case rule.Unless, rule.Counting:
		// These are evaluated whole, like a predicate.
	}
	switch env.Eval(tree).Verdict() {
	case runtime.True:
		return distances{0, 1}
	case runtime.False:
		return distances{1, 0}
	case runtime.Unknown:
		m.uncertain = true
	case runtime.NoValue:
	}
	return distances{1, 1}
}

func (m *measure) someRow(table *runtime.Table, tree rule.Expr, env rule.Env) distances {
	whole, rows := distances{unreachable, 0}, env.Row(table.Parent).Below[table.Position]
	for i := range rows {
		whole = whole.or(m.distance(tree, env.With(&rows[i])))
	}
	return whole
}
