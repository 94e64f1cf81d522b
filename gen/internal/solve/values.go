package solve

import (
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// limits is what the predicates compare one operand with.
type limits struct {
	cells []runtime.Cell
	// lengths has each length that a predicate names, and the next. The unnamed symbols are divided by them.
	lengths []int
}

// class is a set of values that no exact predicate tells apart.
type class struct {
	// cell is one of them.
	cell runtime.Cell
	// several is set unless the cell is the only one, or has no value.
	several bool
	// fractions is set for numbers among which none is whole.
	fractions bool
}

// valueCase says where an operand's value is in a class.
type valueCase struct {
	when *Formula
	class
}

var (
	malformedCell   = runtime.MalformedCell("abc")
	unavailableCell = runtime.UnavailableCell("the source lacks the column")
	droppedCell     = runtime.DroppedCell("the layout has dropped the column")
)

func (e *encoder) limitsOf(operand rule.Operand) *limits {
	key := binding{}.name(operand)
	if e.limits[key] == nil {
		e.limits[key] = &limits{}
	}
	return e.limits[key]
}

func (e *encoder) collectLimits(node rule.Expr) {
	switch node := node.(type) {
	case rule.Counting:
		e.collectLimits(filedSymbol(node))
	case rule.Length:
		own := e.limitsOf(rule.Value{Field: node.Field})
		for _, length := range node.Lengths {
			own.lengths = append(own.lengths, max(length, 1), length+1)
		}
	}
	if rule.TraitsOf(node).Exact {
		boundaries := boundariesOf(node)
		for _, operand := range rule.Operands(node) {
			e.addLimits(operand, boundaries)
		}
	}
}

func (e *encoder) addLimits(operand rule.Operand, cells []runtime.Cell) {
	if absolute, ok := operand.(rule.Absolute); ok {
		mirrored := append(slices.Clone(cells), runtime.NumberCell(0))
		for _, cell := range cells {
			mirrored = append(mirrored, runtime.NumberCell(-cell.Float()))
		}
		e.addLimits(absolute.Value, mirrored)
		return
	}
	own := e.limitsOf(operand)
	own.cells = append(own.cells, cells...)
}

// boundariesOf returns the boundary values that are the same on every day.
func boundariesOf(predicate rule.Expr) []runtime.Cell {
	cells := rule.At(&runtime.Row{Inputs: anyRun}).Boundaries(predicate, runtime.Cell{})
	return slices.DeleteFunc(slices.Clone(cells), func(cell runtime.Cell) bool { return !cell.HasValue() })
}

// classes divides all the values of a kind: each limit is a class, and so is what lies between two.
func (l *limits) classes(kind runtime.Kind) (all []class) {
	named := slices.Compact(slices.SortedFunc(slices.Values(l.cells), runtime.Cell.Compare))
	for _, cell := range named {
		all = append(all, class{cell: cell})
	}
	if kind == runtime.KindSymbol {
		// No sentence names a symbol of control characters.
		for _, length := range slices.Compact(slices.Sorted(slices.Values(append(l.lengths, 1)))) {
			all = append(all, class{cell: runtime.SymbolCell(strings.Repeat("\x01", length)), several: true})
		}
		return all
	}
	low := math.Inf(-1)
	for _, cell := range named {
		all = append(all, between(kind, low, cell.Float()))
		low = cell.Float()
	}
	return append(all, between(kind, low, math.Inf(1)))
}

// between is the class of the numbers or dates strictly between two.
func between(kind runtime.Kind, low, high float64) class {
	if kind == runtime.KindDate {
		// Dates are ordered as yyyymmdd, and an exact predicate does not mind that there is no 32nd day.
		return class{cell: runtime.DateCell(0, 0, int(max(low+1, 1))), several: true}
	}
	return class{cell: runtime.NumberCell(math.Nextafter(low, high)), several: true, fractions: math.Floor(low)+1 >= high}
}

// casesOf returns the cases of an operand, of which exactly one holds.
func (e *encoder) casesOf(operand rule.Operand, at binding) []valueCase {
	if symbol, counted := at.countedAs(operand); counted {
		return []valueCase{{always, class{cell: runtime.SymbolCell(symbol)}}}
	}
	name := at.name(operand)
	if e.values[name] != nil {
		return e.values[name]
	}
	switch operand := operand.(type) {
	case rule.Value:
		e.values[name] = e.freeCases(operand, name, e.missingValues(operand)...)
	case rule.Absolute:
		e.values[name] = e.absoluteCases(operand, at)
	default:
		e.values[name] = e.calculatedCases(operand, at)
	}
	return e.values[name]
}

// missingValues lists the ways in which a field may lack a value.
func (e *encoder) missingValues(value rule.Value) []runtime.Cell {
	cells := []runtime.Cell{{}}
	if e.sources == anySource || e.sources == everyColumn && kindOf(value) != runtime.KindSymbol {
		cells = append(cells, malformedCell)
	}
	if e.sources == anySource {
		cells = append(cells, unavailableCell)
		if value.Field == nil || value.Field.DroppedIn > 0 {
			cells = append(cells, droppedCell)
		}
	}
	return cells
}

// freeCases makes an operand a variable, which may have any value or be one of the missing ones.
func (e *encoder) freeCases(operand rule.Operand, name string, missing ...runtime.Cell) []valueCase {
	classes := e.limitsOf(operand).classes(kindOf(operand))
	for _, cell := range missing {
		classes = append(classes, class{cell: cell})
	}
	own := e.variable(name, len(classes))
	cases := make([]valueCase, len(classes))
	for i, class := range classes {
		cases[i] = valueCase{own.is(i), class}
	}
	return cases
}

// absoluteCases keeps the classes of the inner operand, whose limits addLimits has mirrored.
func (e *encoder) absoluteCases(operand rule.Absolute, at binding) []valueCase {
	scratch, cases := newScratch(operand), slices.Clone(e.casesOf(operand.Value, at))
	for i := range cases {
		cases[i].cell = scratch.with(cases[i].cell).Value(scratch.node)
	}
	return cases
}

// calculatedCases evaluates an operand where its inputs are constant or missing. Elsewhere it is a variable of its own.
// An operand that reads other rows never gets here, since its predicate has that reach.
func (e *encoder) calculatedCases(operand rule.Operand, at binding) (cases []valueCase) {
	scratch, inputs := newScratch(operand), rule.Operands(operand)
	open := never
	for _, c := range e.combinations(inputs, at, true) {
		result := scratch.with(c.cells...).Value(scratch.node)
		if result != anyRun.AsOf.Cell && (!c.several || !c.valued() && !result.HasValue()) {
			cases = append(cases, valueCase{c.when, class{cell: result}})
		} else {
			open = AnyOf(open, c.when)
		}
	}
	if open == never {
		return cases
	}
	// A calculation may have no result, or be impossible. The day of the run and a shifted date always have one.
	missing := []runtime.Cell{{}, unavailableCell}
	if _, shifted := operand.(rule.Shifted); shifted || inputs == nil {
		missing = nil
	}
	for _, free := range e.freeCases(operand, at.name(operand), missing...) {
		cases = append(cases, valueCase{AllOf(open, free.when), free.class})
	}
	return cases
}

// kindOf takes the cell of a rule about every item for a symbol.
func kindOf(operand rule.Operand) runtime.Kind {
	if operand == (rule.Value{}) {
		return runtime.KindSymbol
	}
	return rule.KindOf(operand)
}
