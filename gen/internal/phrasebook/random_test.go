package phrasebook_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/phrasebook"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// maker makes random trees from the forms of the table, so that it needs nothing of a new operator.
type maker struct {
	*rand.Rand
	model *model.Model
	check rule.Call
}

func pick[T any](m maker, choices ...T) T { return choices[m.IntN(len(choices))] }

func several[T any](m maker, element func() T) []T {
	list := make([]T, 1+m.IntN(3))
	for i := range list {
		list[i] = element()
	}
	return list
}

// node fills a form's holes until their values make sense together. It returns nil if they never do.
func (m maker) node(form *rule.Form, depth int) rule.Node {
	for range 2000 {
		values := make([]any, len(form.Parts))
		table := pick(m, m.model.Tables...)
		for i, part := range form.Parts {
			for part.Hole != nil && !part.Hole.Derived && (values[i] == nil || !part.Hole.Admits(values[i])) {
				values[i] = m.value(part.Hole.Slot, pick(m, table, table, table, pick(m, m.model.Tables...)), depth)
			}
		}
		if node, err := form.Build(values); err == nil && hasDerivedValues(form, node) {
			return node
		}
	}
	return nil
}

func hasDerivedValues(form *rule.Form, node rule.Node) bool {
	for _, part := range form.Parts {
		if part.Hole != nil && part.Hole.Derived && part.Hole.Of(node) == (*runtime.Table)(nil) {
			return false
		}
	}
	return true
}

func (m maker) expr(depth int) rule.Expr {
	forms, _ := rule.Forms()
	part := func() rule.Expr { return m.expr(depth - 1) }
	if depth > 0 && m.IntN(2) == 0 {
		return pick(m, rule.And, rule.Or)(append(several(m, part), part())...)
	}
	form := pick(m, forms...)
	for isClause := depth <= 0 || m.IntN(2) == 0; isClause != (form.Level == rule.Closed); {
		form = pick(m, forms...)
	}
	expr := m.node(form, depth-1).(rule.Expr)
	return pick(m, expr, expr, rule.Negate(expr))
}

func (m maker) value(slot rule.Slot, table *runtime.Table, depth int) any {
	field := func() *runtime.Column { return pick(m, table.Columns...) }
	number := func() float64 { return pick(m, 0, 1, 2, 10, -6, 0.001, -99.9, 13750, 1e21) }
	count := func() int { return 1 + m.IntN(9) }
	text := func() string { return pick(m, "A", "9.7A", "RES SPA2-3AA", "AP5#6.E.1", `a "b" or \`, "É") }
	switch slot {
	case rule.ExprSlot, rule.ConditionSlot:
		return m.expr(depth)
	case rule.OperandSlot:
		if depth < -1 || m.IntN(2) == 0 {
			// A few fields come often, so that neighbouring clauses have one subject.
			return rule.Value{Field: pick(m, field(), m.model.Item(1034).Field)}
		}
		_, forms := rule.Forms()
		return m.node(pick(m, forms...), depth-1)
	case rule.FieldSlot:
		return pick(m, field(), m.model.Item(1034).Field, m.model.Item(1030).Field)
	case rule.FieldsSlot:
		return several(m, field)
	case rule.TableSlot, rule.PluralSlot:
		return pick(m, m.model.Tables...)
	case rule.ReferenceSlot:
		return pick(m, m.model.References...).Reference
	case rule.AppendixSlot:
		return pick(m, m.model.Appendices...)
	case rule.RegulationsSlot:
		return m.model.Regulations
	case rule.NumberSlot, rule.QuantitySlot:
		return number()
	case rule.QuantitiesSlot:
		return several(m, number)
	case rule.BoundSlot:
		return rule.Bound{Limit: number(), Inclusive: m.IntN(2) == 0}
	case rule.CountSlot:
		return count()
	case rule.CountsSlot:
		return several(m, count)
	case rule.TextSlot:
		return text()
	case rule.TextsSlot:
		return several(m, text)
	case rule.CharactersSlot:
		return pick(m, "A", "0123X-", `É"`)
	case rule.DaySlot:
		return rule.Day{Year: 1950 + m.IntN(100), Month: 1 + m.IntN(12), Day: 1 + m.IntN(28)}
	case rule.DaysSlot, rule.MonthsSlot:
		return pick(m, 0, 1, -1, 12, -36, 18)
	case rule.CheckSlot:
		return m.check
	}
	panic(fmt.Sprint("no random value for slot ", slot))
}

func TestARandomTreeParsesBackFromItsReading(t *testing.T) {
	edition := edition(t)
	m := maker{rand.New(rand.NewPCG(1, 17)), edition, rule.Call{Func: "Check", Reading: "the dish suits the band, or is large"}}
	exprs, operands := rule.Forms()
	var trees []rule.Expr
	for _, form := range append(exprs[:len(exprs):len(exprs)], operands...) {
		if m.node(form, 0) == nil {
			t.Fatalf("no values make sense in %s", form)
		}
	}
	for _, form := range exprs {
		expr := m.node(form, 0).(rule.Expr)
		trees = append(trees, expr, rule.Negate(expr))
	}
	for i := range 600 {
		trees = append(trees, m.expr(i%4))
	}
	scope := phrasebook.Scope{Model: edition, Checks: []rule.Call{m.check}}
	for _, tree := range trees {
		reading := rule.Reading{Expr: rule.Simplified(tree)}
		for _, text := range []string{reading.String(), reading.Stable()} {
			if got, err := phrasebook.ParseAnywhere(text, scope); err != nil {
				t.Errorf("%s^%s\n%v", text[:err.Offset], text[err.Offset:], err)
			} else if !rule.Same(got.Expr, reading.Expr) {
				t.Errorf("%s\n got %s\nwant %s", text, rule.Key(got.Expr), rule.Key(reading.Expr))
			}
		}
	}
}
