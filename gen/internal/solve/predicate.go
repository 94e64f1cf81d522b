package solve

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// combination is one case of each operand. several and fractions are set if any of their classes has that flag.
type combination struct {
	when               *Formula
	cells              []runtime.Cell
	several, fractions bool
}

// valued reports whether every operand has a value.
func (c combination) valued() bool {
	return !slices.ContainsFunc(c.cells, func(cell runtime.Cell) bool { return !cell.HasValue() })
}

// combinations returns every combination of the operands' cases. With merge, all the values of an operand are one case.
func (e *encoder) combinations(operands []rule.Operand, at binding, merge bool) []combination {
	all := []combination{{when: always}}
	for _, operand := range operands {
		cases := e.casesOf(operand, at)
		if merge {
			cases = mergeValues(cases)
		}
		var longer []combination
		for _, start := range all {
			for _, next := range cases {
				longer = append(longer, combination{
					when: AllOf(start.when, next.when), cells: append(slices.Clip(start.cells), next.cell),
					several: start.several || next.several, fractions: start.fractions || next.fractions,
				})
			}
		}
		all = longer
	}
	return all
}

// mergeValues joins the cases that have a value into the first case.
func mergeValues(cases []valueCase) []valueCase {
	if len(cases) == 1 {
		return cases
	}
	merged := []valueCase{{never, class{several: true}}}
	for _, c := range cases {
		if c.cell.HasValue() {
			merged[0].when, merged[0].cell = AnyOf(merged[0].when, c.when), c.cell
		} else {
			merged = append(merged, c)
		}
	}
	return merged
}

// predicate evaluates a predicate of cells on each combination that decides it. On the others it is opaque.
func (e *encoder) predicate(predicate rule.Expr, at binding) verdicts {
	operands, traits := rule.Operands(predicate), rule.TraitsOf(predicate)
	variables := slices.DeleteFunc(slices.Clone(operands), func(operand rule.Operand) bool {
		cases := e.casesOf(operand, at)
		return len(cases) == 1 && !cases[0].several
	})
	combinations := e.combinations(operands, at, len(variables) > 1)
	// exact says that any value of a class gives the verdict of the whole class. collectLimits divides symbols by length too.
	_, byLength := predicate.(rule.Length)
	exact := traits.Exact || byLength
	for _, operand := range operands {
		// A counted symbol is no boundary value, so the classes of another operand may not tell it apart.
		if _, counted := at.countedAs(operand); counted && len(operands) > 1 {
			exact = false
		}
	}
	if len(variables) > 1 {
		exact = traits.Exact && len(operands) == 2 && len(boundariesOf(predicate)) == 0
		if exact {
			combinations = e.splitByOrder(combinations, operands[0], operands[1], at)
		}
	}

	scratch := newScratch(predicate)
	var where [runtime.Unknown + 1][]*Formula
	var undecided []*Formula
	for _, c := range combinations {
		if exact || !c.several || traits.WholeNumbers && c.fractions {
			verdict := scratch.with(c.cells...).Eval(scratch.node).Verdict()
			where[verdict] = append(where[verdict], c.when)
		} else {
			undecided = append(undecided, c.when)
		}
	}
	v := verdicts{AnyOf(where[runtime.True]...), AnyOf(where[runtime.False]...), AnyOf(where[runtime.Unknown]...)}
	if undecided == nil {
		return v
	}
	open, free := AnyOf(undecided...), e.opaque(predicate, at)
	return verdicts{AnyOf(v.met, AllOf(open, free.met)), AnyOf(v.failed, AllOf(open, free.failed)), AnyOf(v.unknown, AllOf(open, free.unknown))}
}

// splitByOrder divides the combination in which both operands have a value by which is the greater.
func (e *encoder) splitByOrder(combinations []combination, left, right rule.Operand, at binding) (split []combination) {
	values := [2]runtime.Cell{runtime.NumberCell(1), runtime.NumberCell(2)}
	switch kindOf(left) {
	case runtime.KindSymbol:
		values = [2]runtime.Cell{runtime.SymbolCell("A"), runtime.SymbolCell("B")}
	case runtime.KindDate:
		values = [2]runtime.Cell{runtime.DateCell(2000, 1, 1), runtime.DateCell(2000, 1, 2)}
	case runtime.KindNumber:
	}
	for _, c := range combinations {
		if !c.valued() {
			split = append(split, c)
			continue
		}
		for order := -1; order <= 1; order++ {
			cells := []runtime.Cell{values[max(order, 0)], values[max(-order, 0)]}
			split = append(split, combination{when: AllOf(c.when, e.ordered(left, right, order, at)), cells: cells})
		}
	}
	return split
}

// ordered holds where two values have the order, as cmp.Compare gives it.
func (e *encoder) ordered(left, right rule.Operand, order int, at binding) *Formula {
	if later, shifted := right.(rule.Shifted); shifted && at.name(later.Date) == at.name(left) {
		return constant(order == cmp.Compare(0, later.Months+later.Days))
	}
	a, b := at.name(left), at.name(right)
	if a == b {
		return constant(order == 0)
	}
	// "a < b" and "b > a" must be about one variable.
	return e.variable(min(a, b)+" against "+max(a, b), 3).is(1 + order*cmp.Compare(b, a))
}

// anyRun leaves the day of the run unknown. An operand that depends on that day evaluates to anyRun.AsOf.
var anyRun = &runtime.Inputs{External: true, AsOf: runtime.Date{Cell: runtime.UnavailableCell("it depends on the run")}}

// scratch is a predicate or an operand whose operands are the cells of a row of its own, so that it can be evaluated on any values.
type scratch[N rule.Node] struct {
	node N
	row  *runtime.Row
}

func newScratch[N rule.Node](node N) scratch[N] {
	table, operands := &runtime.Table{}, slices.Clone(rule.Operands(node))
	for i, operand := range operands {
		column := &runtime.Column{Kind: kindOf(operand), Table: table, Index: i}
		if value, plain := operand.(rule.Value); plain && value.Field != nil {
			column.Format = value.Field.Format
		}
		operands[i] = rule.Value{Field: column}
	}
	return scratch[N]{rule.WithOperands(node, operands), &runtime.Row{Table: table, Inputs: anyRun}}
}

func (s scratch[N]) with(cells ...runtime.Cell) rule.Env {
	s.row.Cells = cells
	return rule.At(s.row)
}

// ReadsDayOfRun reports whether an operand, or one inside it, is the day of the run or is worked out from that alone.
func ReadsDayOfRun(operand rule.Operand) bool {
	if _, plain := operand.(rule.Value); plain {
		return false
	}
	if inputs := rule.Operands(operand); len(inputs) > 0 {
		return slices.ContainsFunc(inputs, ReadsDayOfRun)
	}
	return rule.IsFixed(operand) && newScratch(operand).with().Value(operand) == anyRun.AsOf.Cell
}
