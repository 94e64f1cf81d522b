package solve

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// sources says which databases a proof is about.
type sources int

const (
	// anySource may lack columns and tables.
	anySource sources = iota
	// everyColumn has all the columns.
	everyColumn
	// oneRowEach has all the columns, and is seen through one row of each table. See Theory.
	oneRowEach
)

// encoder turns trees into formulas. Where it knows less it allows more, so what its formulas exclude cannot happen.
type encoder struct {
	solver
	sources sources
	// limits holds, by the key of an operand, what the trees compare it with.
	limits map[string]*limits
	// values caches the cases of each operand, by its name on a row.
	values map[string][]valueCase
	// rowBounds is how many rows of a table a parent may have.
	rowBounds  map[*runtime.Table]int
	opaqueSeen []rule.Expr
}

// newEncoder must be given every predicate that it is to encode.
func newEncoder(about sources, trees ...rule.Expr) *encoder {
	e := &encoder{
		solver:  solver{names: map[string]variable{}, branches: maxRuleBranches},
		sources: about, limits: map[string]*limits{}, values: map[string][]valueCase{},
	}
	for node := range rule.Walk(rule.All(trees)) {
		e.collectLimits(node)
	}
	return e
}

// verdicts says where a tree has each verdict. Where none of the three holds, it lacks a value.
type verdicts struct{ met, failed, unknown *Formula }

func (v verdicts) not() verdicts { return verdicts{v.failed, v.met, v.unknown} }

func (e *encoder) twoValued(met *Formula) verdicts { return verdicts{met, e.not(met), never} }

func (e *encoder) and(parts ...verdicts) verdicts {
	var met, failed, unknown []*Formula
	for _, part := range parts {
		met, failed, unknown = append(met, part.met), append(failed, part.failed), append(unknown, part.unknown)
	}
	whole := verdicts{AllOf(met...), AnyOf(failed...), AnyOf(unknown...)}
	if whole.unknown != never {
		whole.unknown = AllOf(whole.unknown, e.not(whole.failed))
	}
	return whole
}

func (e *encoder) or(parts ...verdicts) verdicts {
	opposites := make([]verdicts, len(parts))
	for i, part := range parts {
		opposites[i] = part.not()
	}
	return e.and(opposites...).not()
}

// encode follows the connectives of runtime.Outcome. A property test holds it against the evaluator.
func (e *encoder) encode(tree rule.Expr, at binding) verdicts {
	each := func(parts []rule.Expr) (all []verdicts) {
		for _, part := range parts {
			all = append(all, e.encode(part, at))
		}
		return all
	}
	switch tree := tree.(type) {
	case rule.All:
		return e.and(each(tree)...)
	case rule.Any:
		return e.or(each(tree)...)
	case rule.Not:
		return e.encode(tree.Expr, at).not()
	case rule.Known:
		return e.twoValued(e.encode(tree.Expr, at).met)
	case rule.If:
		return e.conditional(e.encode(tree.Condition, at), e.encode(tree.Then, at))
	case rule.Graded:
		return e.unknownIfFailed(e.encode(tree.Expr, at), e.encode(tree.When, at).unknown)
	case rule.Unless:
		when := e.encode(tree.When, at)
		return e.or(e.twoValued(when.met), e.unknownIfFailed(e.encode(tree.Expr, at), when.unknown))
	case rule.Counting:
		return e.counting(tree, at)
	case rule.Exists:
		return e.someRow(tree.Table, tree.Expr, at)
	case rule.Every:
		return e.someRow(tree.Table, rule.Not{Expr: tree.Expr}, at).not()
	case rule.WellFormed:
		if e.sources == oneRowEach {
			return e.opaque(tree, at) // no value is malformed there, and yet a rule may provide for one
		}
	}
	if !rule.IsPredicate(tree) || rule.TraitsOf(tree).Reach != rule.Cells {
		return e.opaque(tree, at)
	}
	return e.predicate(tree, at)
}

func (e *encoder) conditional(condition, then verdicts) verdicts {
	failed := AllOf(condition.met, then.failed)
	unknown := AnyOf(AllOf(condition.met, then.unknown), AllOf(condition.unknown, AnyOf(then.failed, then.unknown)))
	return verdicts{e.not(AnyOf(failed, unknown)), failed, unknown}
}

// unknownIfFailed turns a failure into "not checked" where the doubt holds.
func (e *encoder) unknownIfFailed(v verdicts, doubt *Formula) verdicts {
	return verdicts{v.met, AllOf(v.failed, e.not(doubt)), AnyOf(v.unknown, AllOf(v.failed, doubt))}
}

func (e *encoder) counting(tree rule.Counting, at binding) verdicts {
	when, filed := e.encode(tree.When, at), e.encode(filedSymbol(tree), at).met
	inner := at
	inner.counted = append(slices.Clip(at.counted), countedSymbol{at.name(rule.Value{Field: tree.Field}), tree.As})
	plain, changed := e.encode(tree.Expr, at), e.encode(tree.Expr, inner)

	applies, doubt := AllOf(filed, when.met), AllOf(filed, when.unknown)
	either := func(changed, plain *Formula) *Formula { return AllOf(e.not(doubt), e.choose(applies, changed, plain)) }
	return verdicts{either(changed.met, plain.met), either(changed.failed, plain.failed), AnyOf(doubt, either(changed.unknown, plain.unknown))}
}

// filedSymbol is met where the field holds the symbol that counts as another.
func filedSymbol(tree rule.Counting) rule.Expr {
	return rule.OneOf{Field: tree.Field, Symbols: []string{tree.Symbol}}
}
