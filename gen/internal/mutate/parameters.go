package mutate

import (
	"fmt"
	"math"
	"strings"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// predicateVariants changes each parameter of a predicate in the ways that its type allows, so a new operator needs nothing here.
func predicateVariants(predicate rule.Expr) []variant {
	c := changer{predicate, 1}
	if operands := rule.Operands(predicate); len(operands) > 0 {
		if value, plain := operands[0].(rule.Value); plain && value.Field != nil {
			c.step = value.Field.Format.Step()
		} else if summary, ok := operands[0].(rule.Summary); ok && !summary.Counts() {
			c.step = summary.Field.Format.Step()
		}
	}
	all := c.parameters(predicate, func(changed rule.Node) rule.Expr { return changed.(rule.Expr) })
	if unique, ok := predicate.(rule.Unique); ok {
		// The first field stays: it is the rule's own, and says which rows take part.
		for i := 1; i < len(unique.Fields); i++ {
			changed := unique
			changed.Fields = without(unique.Fields, i)
			all = append(all, variant{changed, DropPart, "unique without " + unique.Fields[i].String()})
		}
	}
	return all
}

// changer makes the variants of one predicate.
type changer struct {
	predicate rule.Expr
	// step is the smallest change that the data format of its subject can show.
	step float64
}

// parameters changes the parameters of the predicate, or of an operand in it. whole puts the changed node into the predicate.
func (c changer) parameters(node rule.Node, whole func(rule.Node) rule.Expr) (all []variant) {
	for _, parameter := range rule.Parameters(node) {
		all = append(all, c.value(parameter.Name, parameter.Value, func(value any) rule.Expr { return whole(parameter.With(value)) })...)
	}
	return all
}

func (c changer) value(name string, value any, with func(any) rule.Expr) []variant {
	switch value := value.(type) {
	case float64:
		return moved(MoveBound, name, value, c.step, typed[float64](with))
	case rule.Constant:
		return moved(MoveBound, name, value, rule.Constant(c.step), typed[rule.Constant](with))
	case int:
		// 0 marks an unused parameter, and a moved position could lie outside the value.
		if value != 0 && name != "from" && name != "to" {
			return moved(MoveBound, name, value, 1, typed[int](with))
		}
	case []float64:
		return movedEach(name, value, c.step, typed[[]float64](with))
	case []int:
		return movedEach(name, value, 1, typed[[]int](with))
	case []string:
		return dropped(c.subject(), value, typed[[]string](with))
	case string:
		if name == "characters" {
			return dropped(rule.Describe(c.predicate)+",", strings.Split(value, ""), func(set []string) rule.Expr { return with(strings.Join(set, "")) })
		}
	case bool:
		if name == "at the end" || name == "per cent" {
			return []variant{{with(!value), SwapOperator, fmt.Sprintf("%s: %v -> %v", name, value, !value)}}
		}
		return c.blankVariants(with(!value))
	case rule.Bound:
		return boundVariants(name, value, c.step, with)
	case rule.Relation:
		if other, ordered := otherStrictness[value]; ordered {
			return []variant{{with(other), SwapInclusive, rule.Describe(c.predicate) + " -> " + string(other)}}
		}
	case rule.Operator:
		return swapped(value, otherOperator, with)
	case rule.Function:
		return swapped(value, otherFunction, with)
	case *runtime.Table:
		// A row further down might not be in view.
		if name == "within" && value != nil && value.Parent != nil {
			return []variant{{with(value.Parent), WidenScope, "in the " + value.Title + " -> in the " + value.Parent.Title}}
		}
	case rule.Day:
		return dayVariants(value, with)
	case rule.Operand:
		return c.parameters(value, func(changed rule.Node) rule.Expr { return with(changed) })
	case runtime.Band:
		return bandVariants(value, with)
	case *rule.Appendix:
		return appendixVariants(value, typed[*rule.Appendix](with))
	case []rule.Argument:
		return argumentVariants(value, with)
	}
	return nil
}

func typed[T any](with func(any) rule.Expr) func(T) rule.Expr {
	return func(value T) rule.Expr { return with(value) }
}

func (c changer) subject() string { return rule.OwnFields(c.predicate)[0].String() }

// blankVariants keeps a predicate whose flag was swapped, if that allows or forbids a blank.
func (c changer) blankVariants(changed rule.Expr) []variant {
	allowsBlank := func(predicate rule.Expr) bool {
		blanks := rule.Blanks(predicate)
		return len(blanks) > 0 && blanks[0].Verdict == runtime.True
	}
	switch {
	case allowsBlank(changed) == allowsBlank(c.predicate):
		return nil
	case allowsBlank(changed):
		return []variant{{changed, SwapBlank, c.subject() + " with blank"}}
	}
	return []variant{{changed, SwapBlank, c.subject() + " without blank"}}
}

var otherStrictness = map[rule.Relation]rule.Relation{
	rule.Below: rule.AtMost, rule.AtMost: rule.Below, rule.Above: rule.AtLeast, rule.AtLeast: rule.Above,
}

// These give the operator or the function that is most easily mistaken for each.
var (
	otherOperator = map[rule.Operator]rule.Operator{
		rule.Lesser: rule.Greater, rule.Greater: rule.Lesser, rule.AngleBetween: rule.Clockwise, rule.Clockwise: rule.AngleBetween,
	}
	otherFunction = map[rule.Function]rule.Function{
		rule.Highest: rule.Lowest, rule.Lowest: rule.Highest, rule.Total: rule.Highest, rule.CountDifferent: rule.CountValues,
	}
)

func swapped[T ~string](value T, others map[T]T, with func(any) rule.Expr) []variant {
	if other, ok := others[value]; ok {
		return []variant{{with(other), SwapOperator, fmt.Sprintf("%s -> %s", value, other)}}
	}
	return nil
}

func boundVariants(name string, bound rule.Bound, step float64, with func(any) rule.Expr) []variant {
	other := rule.Bound{Limit: bound.Limit, Inclusive: !bound.Inclusive}
	return append(
		moved(MoveBound, name, bound.Limit, step, func(limit float64) rule.Expr { return with(rule.Bound{Limit: limit, Inclusive: bound.Inclusive}) }),
		variant{with(other), SwapInclusive, fmt.Sprintf("%s %s -> %s", name, bound, other)})
}

func dayVariants(day rule.Day, with func(any) rule.Expr) (all []variant) {
	from := runtime.Day(day.Year, day.Month, day.Day)
	for _, to := range []runtime.Date{from.PlusDays(-1), from.PlusDays(1)} {
		digits := int(to.Float())
		changed := rule.Day{Year: digits / 10000, Month: digits / 100 % 100, Day: digits % 100}
		all = append(all, variant{with(changed), MoveBound, from.String() + " -> " + to.String()})
	}
	return all
}

// bandVariants leaves alone the open end of "below" or "above" a frequency.
func bandVariants(band runtime.Band, with func(any) rule.Expr) (all []variant) {
	if band.Low != 0 {
		all = moved(MoveBound, "lower edge in MHz", band.Low, 1, func(low float64) rule.Expr { return with(runtime.Band{Low: low, High: band.High}) })
	}
	if band.High != rule.NoUpperEdge {
		all = append(all, moved(MoveBound, "upper edge in MHz", band.High, 1, func(high float64) rule.Expr { return with(runtime.Band{Low: band.Low, High: high}) })...)
	}
	return all
}

// argumentVariants changes the arguments of a hand-written check.
func argumentVariants(arguments []rule.Argument, with func(any) rule.Expr) (all []variant) {
	for i, argument := range arguments {
		changed := argument
		switch argument.Kind {
		case rule.NumberArgument:
			all = append(all, moved(MoveArgument, argument.Name, argument.Number, lastPlace(argument.Number), func(number float64) rule.Expr {
				changed.Number = number
				return with(replaced(arguments, i, changed))
			})...)
		case rule.SymbolsArgument:
			all = append(all, dropped(argument.Name, argument.Symbols, func(symbols []string) rule.Expr {
				changed.Symbols = symbols
				return with(replaced(arguments, i, changed))
			})...)
		case rule.LimitsArgument, rule.PairsArgument:
			all = append(all, appendixVariants(argument.Appendix, func(appendix *rule.Appendix) rule.Expr {
				changed.Appendix = appendix
				return with(replaced(arguments, i, changed))
			})...)
		}
	}
	return all
}

// lastPlace is one unit of a number's last digit: 0.1 for 7.7.
func lastPlace(number float64) float64 {
	_, decimals, _ := strings.Cut(runtime.FormatNumber(number), ".")
	return math.Pow10(-len(decimals))
}

// appendixVariants drops each band and each pair, and moves each limit.
func appendixVariants(appendix *rule.Appendix, with func(*rule.Appendix) rule.Expr) (all []variant) {
	changed := func(edit func(*rule.Appendix)) rule.Expr {
		other := *appendix
		edit(&other)
		return with(&other)
	}
	for i, band := range appendix.Bands {
		change := fmt.Sprintf("%s without %s to %s MHz", appendix.Name(), runtime.FormatNumber(band.Low), runtime.FormatNumber(band.High))
		all = append(all, variant{changed(func(a *rule.Appendix) { a.Bands = without(a.Bands, i) }), ChangeAppendix, change})
	}
	for i, pair := range appendix.Pairs {
		change := fmt.Sprintf("%s without %s, %s", appendix.Name(), pair.From, pair.To)
		all = append(all, variant{changed(func(a *rule.Appendix) { a.Pairs = without(a.Pairs, i) }), ChangeAppendix, change})
	}
	for i, limit := range appendix.Limits {
		withLimit := func(megahertz, widthKHz float64) rule.Expr {
			row := runtime.Limit{Megahertz: megahertz, Above: limit.Above, WidthKHz: widthKHz}
			return changed(func(a *rule.Appendix) { a.Limits = replaced(a.Limits, i, row) })
		}
		row := fmt.Sprintf("%s, row %d:", appendix.Name(), i+1)
		all = append(all, moved(ChangeAppendix, row+" MHz", limit.Megahertz, 1, func(to float64) rule.Expr { return withLimit(to, limit.WidthKHz) })...)
		all = append(all, moved(ChangeAppendix, row+" kHz", limit.WidthKHz, 1, func(to float64) rule.Expr { return withLimit(limit.Megahertz, to) })...)
	}
	return all
}

type number interface{ ~int | ~float64 }

// moved makes a number one step smaller, and one step larger.
func moved[N number](kind Kind, name string, from, step N, with func(N) rule.Expr) (all []variant) {
	for _, sum := range []N{from - step, from + step} {
		to := runtime.Exact(float64(sum))
		all = append(all, variant{with(N(to)), kind, fmt.Sprintf("%s %s -> %s", name, runtime.FormatNumber(float64(from)), runtime.FormatNumber(to))})
	}
	return all
}

func movedEach[N number](name string, list []N, step N, with func([]N) rule.Expr) (all []variant) {
	for i, from := range list {
		all = append(all, moved(MoveBound, name, from, step, func(to N) rule.Expr { return with(replaced(list, i, to)) })...)
	}
	return all
}

func dropped(name string, symbols []string, with func([]string) rule.Expr) (all []variant) {
	for i, symbol := range symbols {
		all = append(all, variant{with(without(symbols, i)), DropSymbol, fmt.Sprintf("%s without %q", name, symbol)})
	}
	return all
}
