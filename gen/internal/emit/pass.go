package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// A table's pass is one function that tests a row against all the rules of the table. It only clears rules: where
// it does not, the engine calls the rule's own function for the outcome. So it needs no more than a Go condition
// that implies "True or NoValue", which can stop early where And, Or and Then evaluate both sides.

// passWriter writes the passes of all tables, which share their conditions.
type passWriter struct {
	model *model.Model
	// The rules are written twice. The first time, with counting set, only counts the uses of each condition.
	counting bool
	uses     map[conditionKey]int
	// shared lists the conditions that are worked out once, each at its index in the generated slice.
	shared []condition
}

// condition is an expression, with the highest table on whose row it can be worked out.
type condition struct {
	conditionKey
	expr rule.Expr
}

type conditionKey struct {
	table *runtime.Table
	key   string
}

// passSet is the rules of one pass for each table. The advice has a set of its own, so that a run without it pays nothing.
type passSet struct {
	// name is that of the generated list, and prefix starts the name of each function.
	name, prefix string
	rules        []*model.Rule
	// address writes the pointer by which the engine knows a rule.
	address func(*model.Rule) *jen.Statement
	// after lists the rules whose passes run first. The numbers of the set's own rules follow theirs.
	after []*model.Rule
}

// passesFile holds the document's passes, and then the advice's, which use the document's conditions too.
func passesFile(m *model.Model) *jen.File {
	file := newFile(rulesPath)
	comment(file, "Each pass tests a row against all the rules of its table at once. A rule that it does not clear is then run")
	comment(file, "by its own function, so every finding comes from there.")
	w := &passWriter{model: m}
	document := slices.Collect(m.Rules())
	w.add(file, passSet{name: "passes", prefix: "pass", rules: document, address: ruleAddress})
	if m.Advice != nil {
		address := func(r *model.Rule) *jen.Statement {
			return jen.Op("&").Id("advice").Index(jen.Lit(slices.Index(m.Advice, r))).Dot("Rules").Index(jen.Lit(0))
		}
		w.add(file, passSet{name: "advicePasses", prefix: "advicePass", rules: m.Advice, address: address, after: document})
	}
	return file
}

func ruleAddress(r *model.Rule) *jen.Statement {
	return jen.Op("&").Add(itemVar(r.Item)).Dot("Rules").Index(jen.Lit(slices.Index(r.Item.Rules, r)))
}

func (w *passWriter) add(file *jen.File, set passSet) {
	m, firstCondition := w.model, len(w.shared)
	w.counting, w.uses = true, map[conditionKey]int{}
	for _, shared := range w.shared {
		w.uses[shared.conditionKey]++
	}
	for _, table := range m.Tables {
		w.ruleStatements(set, table)
	}
	w.counting = false
	statements := map[*runtime.Table][]jen.Code{}
	for _, table := range m.Tables {
		statements[table] = w.ruleStatements(set, table)
	}

	var descriptions []jen.Code
	for _, table := range m.Tables {
		conditions := w.conditionStatements(table, firstCondition)
		if len(conditions)+len(statements[table]) == 0 && set.after != nil {
			descriptions = append(descriptions, jen.Values())
			continue
		}
		name := set.prefix + rowType(table)
		file.Line()
		file.Func().Id(name).Add(passParameters(jen.Id(variable(table)).Qual(srsPath, rowType(table)))).Block(slices.Concat(conditions, statements[table])...)

		var description members
		description.add("Run", jen.Func().Add(passParameters(jen.Id("row").Op("*").Add(rt("Row")))).Block(
			jen.Id(name).Call(jen.Qual(srsPath, rowType(table)).Values(jen.Id("Row").Op(":").Id("row")), jen.Id("conditions"), jen.Id("mayFail")),
		))
		description.add("Conditions", jen.Lit(len(conditions)))
		description.add("Rules", listOf[*runtime.Rule](each(rulesInPass(set.rules, table), set.address)))
		descriptions = append(descriptions, lines(description...))
	}
	file.Line()
	file.Var().Id(set.name).Op("=").Add(listOf[runtime.TablePass](descriptions))
}

func passParameters(row jen.Code) *jen.Statement {
	return jen.Params(row, jen.Id("conditions").Index().Add(rt("Verdict")), jen.Id("mayFail").Func().Params(jen.Id("rule").Int()))
}

func rulesInPass(all []*model.Rule, table *runtime.Table) (rules []*model.Rule) {
	for _, r := range all {
		runs := r.Status == runtime.Generated || r.Status == runtime.Extended
		if runs && !r.Item.General && r.Item.Field.Table == table {
			rules = append(rules, r)
		}
	}
	return rules
}

func (w *passWriter) ruleStatements(set passSet, table *runtime.Table) (statements []jen.Code) {
	first := len(rulesInPass(set.after, table))
	for i, r := range rulesInPass(set.rules, table) {
		cleared := w.implies(table, r.InPractice().Expr, wanted{runtime.True, true})
		mayFail := jen.Id("mayFail").Call(jen.Lit(first + i)).Comment(r.ID())
		statements = append(statements, jen.If(jen.Id("cleared").Op(":=").Add(cleared.code), jen.Op("!").Id("cleared")).Block(mayFail))
	}
	return statements
}

// conditionStatements works out a table's shared conditions, but for those before first, which an earlier pass has set.
func (w *passWriter) conditionStatements(table *runtime.Table, first int) (statements []jen.Code) {
	for i, shared := range w.shared {
		if i >= first && shared.table == table {
			statements = append(statements, jen.Id("conditions").Index(jen.Lit(i)).Op("=").Add(w.verdict(table, shared.expr)))
		}
	}
	return statements
}

// wanted is True or False, and says whether NoValue will do as well.
type wanted struct {
	verdict   runtime.Verdict
	orNoValue bool
}

// implies writes a Go condition that holds only if the expression has the wanted verdict on a row of the table.
// A connective that it does not know is evaluated as in the rule's own function.
func (w *passWriter) implies(table *runtime.Table, expr rule.Expr, want wanted) boolean {
	if highestTable(table, expr) != table {
		return w.compare(table, expr, want)
	}
	part := func(expr rule.Expr, want wanted) boolean { return w.implies(table, expr, want) }
	switch expr := expr.(type) {
	case rule.Not:
		want.verdict = runtime.Holds(want.verdict == runtime.False).Verdict()
		return part(expr.Expr, want)
	case rule.All:
		return w.impliesOfList(table, expr, runtime.False, want)
	case rule.Any:
		return w.impliesOfList(table, expr, runtime.True, want)
	}
	if want.verdict == runtime.True {
		unmet := wanted{runtime.False, true}
		switch expr := expr.(type) {
		case rule.If:
			return part(expr.Condition, unmet).or(part(expr.Then, wanted{runtime.True, true}))
		case rule.Unless:
			return part(expr.Expr, want).or(part(expr.When, wanted{verdict: runtime.True}))
		case rule.Counting:
			return part(expr.When, unmet).and(part(expr.Expr, want))
		case rule.Graded:
			return part(expr.Expr, want)
		}
	}
	return w.compare(table, expr, want)
}

// impliesOfList is implies for All or Any. One part with the decisive verdict gives that to the whole list.
func (w *passWriter) impliesOfList(table *runtime.Table, parts []rule.Expr, decisive runtime.Verdict, want wanted) boolean {
	if len(parts) == 0 {
		return boolean{code: jen.Lit(want.verdict != decisive)}
	}
	join := boolean.and
	if want.verdict == decisive {
		join, want.orNoValue = boolean.or, false
	}
	whole := w.implies(table, parts[0], want)
	for _, part := range parts[1:] {
		whole = join(whole, w.implies(table, part, want))
	}
	return whole
}

// boolean is a Go condition. isOr marks one that needs parentheses beside &&, and costly one that makes a search or
// calls a hand-written check. A costly side goes last, where the other may make it needless.
type boolean struct {
	code         *jen.Statement
	isOr, costly bool
}

func (b boolean) or(other boolean) boolean {
	if b.costly && !other.costly {
		return other.or(b)
	}
	return boolean{jen.Add(b.code).Op("||").Line().Add(other.code), true, other.costly}
}

func (b boolean) and(other boolean) boolean {
	return boolean{b.operand().Op("&&").Line().Add(other.operand()), false, b.costly || other.costly}
}

func (b boolean) operand() *jen.Statement {
	if b.isOr {
		return jen.Parens(b.code)
	}
	return jen.Add(b.code)
}

// compare tests the verdict of a whole expression. It is shared if it is needed twice, or depends only on rows above.
func (w *passWriter) compare(table *runtime.Table, expr rule.Expr, want wanted) boolean {
	key := conditionKey{highestTable(table, expr), rule.Key(expr)}
	verdict, costly := w.verdict(table, expr), slices.ContainsFunc(slices.Collect(rule.Walk(expr)), isCostly)
	if w.counting {
		w.uses[key]++
	} else if w.uses[key] > 1 || key.table != table {
		verdict, costly = jen.Id("conditions").Index(jen.Lit(w.share(condition{key, expr}))), false
	}
	name := "False"
	if want.verdict == runtime.True {
		name = "True"
	}
	if want.orNoValue {
		return boolean{code: verdict.Dot("IsOrNoValue").Call(rt(name)), costly: costly}
	}
	return boolean{code: verdict.Op("==").Add(rt(name)), costly: costly}
}

func isCostly(node rule.Expr) bool {
	return rule.Searched(node) != nil || rule.TraitsOf(node).Reach == rule.HandWritten
}

// share returns a condition's index among the shared ones.
func (w *passWriter) share(c condition) int {
	index := slices.IndexFunc(w.shared, func(other condition) bool { return other.conditionKey == c.conditionKey })
	if index < 0 {
		index = len(w.shared)
		w.shared = append(w.shared, c)
	}
	return index
}

func (w *passWriter) verdict(table *runtime.Table, expr rule.Expr) *jen.Statement {
	writer := exprWriter{w.model, []*runtime.Table{table}}
	oneOf, isOneOf := expr.(rule.OneOf)
	if !isOneOf || oneOf.OrBlank || len(oneOf.Symbols) == 0 {
		return writer.term(expr).Dot("Verdict").Call()
	}
	// Go refuses a switch that repeats a case.
	symbols := each(lists.AppendNew(nil, oneOf.Symbols...), func(symbol string) *jen.Statement { return jen.Lit(symbol) })
	listed := jen.Func().Params(jen.Id("symbol").String()).Bool().Block(
		jen.Switch(jen.Id("symbol")).Block(jen.Case(symbols...).Block(jen.Return(jen.True())), jen.Default().Block(jen.Return(jen.False()))),
	)
	return writer.value(oneOf.Field).Dot("IsWhere").Call(listed).Dot("Verdict").Call()
}

// highestTable returns the highest of a table and its ancestors whose row settles an expression.
func highestTable(table *runtime.Table, expr rule.Expr) *runtime.Table {
	var read []*runtime.Table
	for node := range rule.Walk(expr) {
		if rule.TraitsOf(node).Reach == rule.HandWritten {
			return table
		}
		read = append(read, rule.TablesRead(node)...)
		if searched := rule.Searched(node); searched != nil {
			read = append(read, searched)
		}
		if counting, ok := node.(rule.Counting); ok {
			read = append(read, counting.Field.Table)
		}
	}
	for table.Parent != nil && !slices.ContainsFunc(read, func(other *runtime.Table) bool { return other.Within(table) }) {
		table = table.Parent
	}
	return table
}
