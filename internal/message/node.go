package message

import (
	"slices"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// node is a part of a rule's tree, with its outcome on the current row. Only predicates are negated: a negation
// of anything else is pushed down to them.
type node struct {
	shape   shape
	outcome runtime.Outcome

	// Clause and negated are set for a predicate.
	clause.Clause
	negated bool
	// subjectNamed marks a reason whose subject the sentence has named already.
	subjectNamed bool
	// chosenRow is the row of a quantifier that the predicate is about, or nil.
	chosenRow *runtime.Row

	// parts are those of a conjunction or a disjunction, or a conditional's condition and consequent.
	parts []node

	// A quantifier evaluates its body on the rows of a table below a parent.
	parent *runtime.Row
	table  *runtime.Table
	body   func(*runtime.Row) node
}

type shape uint8

const (
	predicate shape = iota
	conjunction
	disjunction
	conditional
	exists
	every
)

// evaluate keeps the outcome of each part of an expression.
func evaluate(expr rule.Expr, env rule.Env) node {
	connective := func(shape shape, parts ...rule.Expr) node {
		return node{shape: shape, outcome: env.Eval(expr), parts: lists.Map(parts, func(part rule.Expr) node { return evaluate(part, env) })}
	}
	quantifier := func(shape shape, table *runtime.Table, body rule.Expr) node {
		onRow := func(row *runtime.Row) node { return evaluate(body, env.With(row)) }
		return node{shape: shape, outcome: env.Eval(expr), parent: env.Row(table.Parent), table: table, body: onRow}
	}
	switch expr := expr.(type) {
	case rule.All:
		if equality, ok := rule.AsEquality(expr); ok {
			return predicateNode(equality, env, env.Eval(expr))
		}
		return connective(conjunction, expr...)
	case rule.Any:
		return connective(disjunction, expr...)
	case rule.If:
		return connective(conditional, expr.Condition, expr.Then)
	case rule.Not:
		return evaluate(expr.Expr, env).not()
	case rule.Exists:
		search := quantifier(exists, expr.Table, expr.Expr)
		// That no row has a value of the field is said as for a blank in a single row.
		if provided, ok := expr.Expr.(rule.Provided); ok && provided.Field.Table == expr.Table && search.outcome.Verdict() == runtime.False {
			return search.bodyOnBlankRow()
		}
		return search
	case rule.Every:
		return quantifier(every, expr.Table, expr.Expr)
	case rule.Counting:
		var inner node
		runtime.CountAs(env.Row(expr.Field.Table), expr.Field, expr.Symbol, expr.As, env.Eval(expr.When), func() runtime.Outcome {
			inner = evaluate(expr.Expr, env)
			return inner.outcome
		})
		return inner
	case rule.Known:
		return evaluate(expr.Expr, env)
	case rule.Graded, rule.Unless:
		// An exception or a change of severity says whether a failure counts, not what failed.
		return evaluate(rule.Parts(expr)[0], env)
	}
	return predicateNode(expr, env, env.Eval(expr))
}

func predicateNode(expr rule.Expr, env rule.Env, outcome runtime.Outcome) node {
	return node{outcome: outcome, Clause: env.Clause(expr, outcome, clause.RowNames{Name: RowName, Values: knownAs})}
}

// not returns the negation.
func (n node) not() node {
	n.outcome = n.outcome.Not()
	switch n.shape {
	case predicate:
		n.negated = !n.negated
	case conjunction:
		n.shape, n.parts = disjunction, lists.Map(n.parts, node.not)
	case disjunction:
		n.shape, n.parts = conjunction, lists.Map(n.parts, node.not)
	case conditional:
		n.shape, n.parts = conjunction, []node{n.parts[0], n.parts[1].not()}
	case exists:
		n.shape, n.body = every, negation(n.body)
	case every:
		n.shape, n.body = exists, negation(n.body)
	}
	return n
}

func negation(body func(*runtime.Row) node) func(*runtime.Row) node {
	return func(row *runtime.Row) node { return body(row).not() }
}

func (n node) isQuantifier() bool { return n.shape == exists || n.shape == every }

func (n node) needsValue() bool { return n.Kind == clause.Presence && !n.negated }

func (n node) needsBlank() bool { return n.Kind == clause.Presence && n.negated }

// needsListedValue reports whether the node asks a field for one of a few values.
func (n node) needsListedValue() bool {
	return (n.Kind == clause.Choice || n.Kind == clause.NumberChoice) && !n.negated && n.Subject.Column != nil
}

// declaresFact reports whether the subject is a declaration, which a message must not simply tell the filer to change.
func (n node) declaresFact() bool {
	return n.Subject.Column != nil && n.Subject.Column.Role == runtime.RoleFact
}

// isUsualRange reports whether the node holds a measured field within limits that depend on no other value.
func (n node) isUsualRange() bool {
	return n.Kind == clause.Limit && !n.negated && n.Others == nil && n.Subject.Column != nil && n.Subject.Unit != ""
}

// excludesSymbols reports whether the node asks a field for none of a few symbols.
func (n node) excludesSymbols() bool { return n.Kind == clause.Choice && n.negated }

func (n node) subjectIsBlank() bool { return !n.Subject.Current().Present() }

// reads reports whether the node or one of its parts reads the column. A quantifier's body does not count.
func (n node) reads(column *runtime.Column) bool {
	return n.Reads(column) || slices.ContainsFunc(n.parts, func(part node) bool { return part.reads(column) })
}

// mostRows bounds the search for an example, which would otherwise take quadratic time in a large faulty group.
const mostRows = 64

// example returns a quantifier's body on a row where it has the verdict.
func (n node) example(verdict runtime.Verdict) (node, bool) {
	if witness := n.outcome.Witness(); witness != nil && witness.Table == n.table {
		if body := n.body(witness); body.outcome.Verdict() == verdict {
			return body.withChosenRow(witness), true
		}
	}
	if n.parent.Below == nil {
		return node{}, false
	}
	rows := n.parent.Below[n.table.Position]
	for i := range min(len(rows), mostRows) {
		if body := n.body(&rows[i]); body.outcome.Verdict() == verdict {
			return body.withChosenRow(&rows[i]), true
		}
	}
	return node{}, false
}

// bodyOnBlankRow returns a quantifier's body without values, to say what any row would need.
func (n node) bodyOnBlankRow() node {
	return n.body(&runtime.Row{
		Table: n.table, Parent: n.parent, Inputs: n.parent.Inputs,
		Cells: make([]runtime.Cell, len(n.table.Columns)), Below: make([][]runtime.Row, len(n.table.Children)),
	})
}

// withChosenRow sets chosenRow in each predicate but those about a field of another row.
func (n node) withChosenRow(row *runtime.Row) node {
	n.parts = lists.Map(n.parts, func(part node) node { return part.withChosenRow(row) })
	if n.Subject.Row == row || n.Subject.Row == nil {
		n.chosenRow = row
	}
	return n
}
