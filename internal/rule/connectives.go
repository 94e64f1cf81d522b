package rule

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

// All is met when every part is; with no part, always.
type All []Expr

func (All) operator() operator { return &allEntry }

var allEntry = connective[All]{
	call:    func(n All) Term { return joinCalls(n, "And", true) },
	eval:    func(n All, env Env) runtime.Outcome { return env.join(n, runtime.Outcome.And, true) },
	english: say[All]("always"),
}

// Any is met when one part is.
type Any []Expr

func (Any) operator() operator { return &anyEntry }

var anyEntry = connective[Any]{
	call:    func(n Any) Term { return joinCalls(n, "Or", false) },
	eval:    func(n Any, env Env) runtime.Outcome { return env.join(n, runtime.Outcome.Or, false) },
	english: say[Any]("never"),
}

func joinCalls(parts []Expr, name string, whenEmpty bool) Term {
	if len(parts) == 0 {
		return function("Holds", whenEmpty)
	}
	var whole Term = parts[0]
	for _, part := range parts[1:] {
		whole = method(whole, name, part)
	}
	return whole
}

func (e Env) join(parts []Expr, combine func(a, b runtime.Outcome) runtime.Outcome, whenEmpty bool) runtime.Outcome {
	if len(parts) == 0 {
		return runtime.Holds(whenEmpty)
	}
	whole := e.Eval(parts[0])
	for _, part := range parts[1:] {
		whole = combine(whole, e.Eval(part))
	}
	return whole
}

// Not negates an expression.
type Not struct{ Expr Expr }

func (Not) operator() operator { return &notEntry }

var notEntry = connective[Not]{
	call: func(n Not) Term {
		if provided, ok := n.Expr.(Provided); ok {
			return method(Value(provided), "NotProvided")
		}
		return method(n.Expr, "Not")
	},
	eval:    func(n Not, env Env) runtime.Outcome { return env.Eval(n.Expr).Not() },
	english: say[Not]("it <is not> the case that {Expr:condition}"),
	level:   Open,
}

// If fails when its condition is met and its consequent is not.
type If struct{ Condition, Then Expr }

func (If) operator() operator { return &ifEntry }

var ifEntry = connective[If]{
	call:    func(n If) Term { return method(function("If", n.Condition), "Then", n.Then) },
	eval:    func(n If, env Env) runtime.Outcome { return runtime.If(env.Eval(n.Condition)).Then(env.Eval(n.Then)) },
	english: say[If]("if {Condition:condition}, then {Then}"),
	level:   Conditional,
}

// Exists is met when some row of a table below meets the expression.
type Exists struct {
	Table *runtime.Table
	Expr  Expr
}

func (Exists) operator() operator { return &existsEntry }

var existsEntry = connective[Exists]{
	call: func(n Exists) Term { return Search{"Any", n.Table, n.Expr} },
	eval: func(n Exists, env Env) runtime.Outcome { return env.search(n, n.Expr, runtime.AnyRow[rowView]) },
	english: forms[Exists]{
		{pattern: "the {Table.Parent} <has some> {Table}", fill: func(n *Exists) { n.Expr = All{} }},
		{pattern: "the {Table.Parent} <has some> {Table} where {Expr:condition}"},
	},
	level:    Open,
	validate: func(n Exists) error { return validateSearch(n.Table) },
}

// Every is met when all the rows of a table below meet the expression.
type Every struct {
	Table *runtime.Table
	Expr  Expr
}

func (Every) operator() operator { return &everyEntry }

var everyEntry = connective[Every]{
	call:     func(n Every) Term { return Search{"Every", n.Table, n.Expr} },
	eval:     func(n Every, env Env) runtime.Outcome { return env.search(n, n.Expr, runtime.EveryRow[rowView]) },
	english:  say[Every]("for every {Table} of the {Table.Parent} (if it has any): {Expr}"),
	level:    Conditional,
	validate: func(n Every) error { return validateSearch(n.Table) },
}

func validateSearch(table *runtime.Table) error {
	return require(table.Parent != nil && !table.Single, "there is just one "+table.Title+", so name its items directly")
}

// rowView is a runtime.View of any table.
type rowView struct{ *runtime.Row }

type searchFunc func(parent *runtime.Row, table *runtime.Table, try func(rowView) runtime.Outcome) runtime.Outcome

func (e Env) search(quantifier, body Expr, search searchFunc) runtime.Outcome {
	table := Searched(quantifier)
	parent := e.Row(table.Parent)
	run := func() runtime.Outcome {
		return search(parent, table, func(row rowView) runtime.Outcome { return e.With(row.Row).Eval(body) })
	}
	inScope := lists.Map(e.rows, func(row *runtime.Row) *runtime.Table { return row.Table })
	if !parent.HasManyBelow() || !SharesSearch(inScope, table, body) {
		return run()
	}
	return parent.Remember(Key(quantifier), run)
}

// Searched returns the table of a quantifier, and nil for any other expression.
func Searched(expr Expr) *runtime.Table {
	if IsPredicate(expr) {
		return nil
	}
	return memberOfType[*runtime.Table](expr)
}

// SharesSearch reports whether a search of the table has the same outcome for all the rows below the table's parent,
// as when each emission of a group searches the group's assignments. Such a search is made once for the parent,
// or a large group would take quadratic time.
func SharesSearch(inScope []*runtime.Table, table *runtime.Table, body Expr) bool {
	belowParent := func(other *runtime.Table) bool {
		return other != table.Parent && other.Within(table.Parent) && !other.Single
	}
	inside := func(other *runtime.Table) bool { return other.Within(table) }
	if !slices.ContainsFunc(inScope, belowParent) || slices.ContainsFunc(inScope, inside) {
		return false
	}
	for node := range Walk(body) {
		if slices.ContainsFunc(TablesRead(node), func(read *runtime.Table) bool { return !inside(read) }) {
			return false
		}
	}
	return true
}

// Graded gives a failure another severity under a condition.
type Graded struct {
	Expr, When Expr
	Severity   runtime.Severity
}

func (Graded) operator() operator { return &gradedEntry }

var gradedEntry = connective[Graded]{
	call: func(n Graded) Term { return method(n.Expr, "SeverityIf", n.Severity, n.When) },
	eval: func(n Graded, env Env) runtime.Outcome {
		return env.Eval(n.Expr).SeverityIf(n.Severity, env.Eval(n.When))
	},
	english: forms[Graded]{
		{pattern: "{Expr}; a failure is fatal if {When:condition}", fill: func(n *Graded) { n.Severity = runtime.Fatal }},
		{pattern: "{Expr}; a failure is a warning if {When:condition}", fill: func(n *Graded) { n.Severity = runtime.Warning }},
	},
	level: Trailing,
}

// Unless is met where When is, and is Expr elsewhere.
type Unless struct{ Expr, When Expr }

func (Unless) operator() operator { return &unlessEntry }

var unlessEntry = connective[Unless]{
	call:    func(n Unless) Term { return method(n.Expr, "Unless", n.When) },
	eval:    func(n Unless, env Env) runtime.Outcome { return env.Eval(n.Expr).Unless(env.Eval(n.When)) },
	english: say[Unless]("{Expr}; this does not apply when {When:condition}"),
	level:   Trailing,
}

// Counting is Expr with one symbol of a field taken for another, where When is met.
type Counting struct {
	Expr, When Expr
	Field      *runtime.Column `outline:"field"`
	Symbol     string
	As         string `outline:"counts as"`
}

func (Counting) operator() operator { return &countingEntry }

var countingEntry = connective[Counting]{
	call: func(n Counting) Term {
		return function("CountAs", Selector{RowOf{n.Field.Table}, "Row"}, n.Field, n.Symbol, n.As, n.When, Closure{n.Expr})
	},
	eval: func(n Counting, env Env) runtime.Outcome {
		body := func() runtime.Outcome { return env.Eval(n.Expr) }
		return runtime.CountAs(env.Row(n.Field.Table), n.Field, n.Symbol, n.As, env.Eval(n.When), body)
	},
	english: say[Counting]("{Expr}; in {Field:symbol}, {Symbol} counts as {As} when {When:condition}"),
	level:   Trailing,
}

// Change says in English what is taken for what.
func (n Counting) Change() string {
	return fmt.Sprintf("in %s, %q counts as %q when %s", FieldName(n.Field), n.Symbol, n.As, Describe(n.When))
}

// Known is not met, rather than not checked, where the source lacks a column that Expr reads.
type Known struct{ Expr Expr }

func (Known) operator() operator { return &knownEntry }

var knownEntry = connective[Known]{
	call:    func(n Known) Term { return function("Holds", method(n.Expr, "Met")) },
	eval:    func(n Known, env Env) runtime.Outcome { return runtime.Holds(env.Eval(n.Expr).Met()) },
	english: say[Known]("it <is> known that {Expr:condition}"),
	level:   Open,
}

// Modified returns the expression inside an exception, a change of severity or a symbol that counts as another.
func Modified(expr Expr) (inner Expr, ok bool) {
	if expr == nil || expr.operator().levelOf() != Trailing {
		return nil, false
	}
	return Parts(expr)[0], true
}

// And joins expressions, without nesting or a wrapper for one.
func And(parts ...Expr) Expr { return flatten[All](parts) }

// Or joins alternatives, without nesting or a wrapper for one.
func Or(parts ...Expr) Expr { return flatten[Any](parts) }

func flatten[List interface {
	All | Any
	Expr
}](parts []Expr) Expr {
	list := List{}
	for _, part := range parts {
		if nested, same := part.(List); same {
			list = append(list, nested...)
		} else {
			list = append(list, part)
		}
	}
	if len(list) == 1 {
		return list[0]
	}
	return list
}

// Negate returns the opposite expression.
func Negate(expr Expr) Expr {
	if not, negated := expr.(Not); negated {
		return not.Expr
	}
	return Not{expr}
}

// When puts an expression under a condition, which is joined with any that it has already.
func When(condition, expr Expr) Expr {
	if inner, conditional := expr.(If); conditional {
		return If{And(condition, inner.Condition), inner.Then}
	}
	return If{condition, expr}
}

// Simplified returns the expression without nested lists of one kind, lists of one part, and double negations.
func Simplified(expr Expr) Expr { return Rewrite(expr, func(part Expr) Expr { return part }) }

// Conjuncts returns the parts that must all be met.
func Conjuncts(expr Expr) []Expr {
	if all, joined := expr.(All); joined {
		return all
	}
	return []Expr{expr}
}
