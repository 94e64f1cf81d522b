package mutate

import (
	"fmt"
	"strings"
	"time"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// valueVariants changes the numbers and symbols of a test that has no parts.
func valueVariants(test rule.Expr) []variant {
	switch test := test.(type) {
	case rule.Between:
		within := func(low, high rule.Bound) rule.Expr { return rule.Between{Value: test.Value, Low: low, High: high} }
		return append(
			boundVariants("lower bound", test.Low, stepOf(test.Value), func(low rule.Bound) rule.Expr { return within(low, test.High) }),
			boundVariants("upper bound", test.High, stepOf(test.Value), func(high rule.Bound) rule.Expr { return within(test.Low, high) })...)
	case rule.Compare:
		return compareVariants(test)
	case rule.MultipleOf:
		return []variant{{rule.MultipleOf{Value: test.Value, Step: 2 * test.Step}, MoveBound, "step doubled"}}
	case rule.NumberIn:
		return movedEach("value", test.Numbers, stepOf(test.Value), func(numbers []float64) rule.Expr { return rule.NumberIn{Value: test.Value, Numbers: numbers} })
	case rule.Length:
		return movedEach("length", test.Lengths, 1, func(lengths []int) rule.Expr { return rule.Length{Field: test.Field, Lengths: lengths} })
	case rule.Code:
		return moved(MoveBound, "length", test.Length, 1, func(length int) rule.Expr { return rule.Code{Field: test.Field, Length: length} })
	case rule.OneOf:
		blank := variant{rule.OneOf{Field: test.Field, Symbols: test.Symbols, OrBlank: !test.OrBlank}, SwapBlank, test.Field.String() + " with blank"}
		if test.OrBlank {
			blank.change = test.Field.String() + " without blank"
		}
		return append(dropped(test.Field.String(), test.Symbols, func(symbols []string) rule.Expr {
			return rule.OneOf{Field: test.Field, Symbols: symbols, OrBlank: test.OrBlank}
		}), blank)
	case rule.Characters:
		return dropped(fmt.Sprintf("characters %d to %d", test.From, test.To), strings.Split(test.Set, ""), func(set []string) rule.Expr {
			changed := test
			changed.Set = strings.Join(set, "")
			return changed
		})
	case rule.Unique:
		return uniqueVariants(test)
	case rule.InBand:
		in := func(low, high float64) rule.Expr {
			return rule.InBand{Group: test.Group, Band: runtime.Band{Low: low, High: high}}
		}
		var all []variant
		if test.Band.Low != 0 {
			all = moved(MoveBound, "lower edge in MHz", test.Band.Low, 1, func(low float64) rule.Expr { return in(low, test.Band.High) })
		}
		if test.Band.High != rule.NoUpperEdge {
			all = append(all, moved(MoveBound, "upper edge in MHz", test.Band.High, 1, func(high float64) rule.Expr { return in(test.Band.Low, high) })...)
		}
		return all
	case rule.InBands:
		return appendixVariants(test.Appendix, func(appendix *rule.Appendix) rule.Expr {
			return rule.InBands{Group: test.Group, Appendix: appendix, Unlisted: test.Unlisted}
		})
	case rule.Call:
		return callVariants(test)
	}
	return nil
}

func boundVariants(name string, bound rule.Bound, step float64, with func(rule.Bound) rule.Expr) []variant {
	swapped := rule.Bound{Limit: bound.Limit, Inclusive: !bound.Inclusive}
	return append(
		moved(MoveBound, name, bound.Limit, step, func(limit float64) rule.Expr { return with(rule.Bound{Limit: limit, Inclusive: bound.Inclusive}) }),
		variant{with(swapped), SwapInclusive, fmt.Sprintf("%s %s -> %s", name, bound, swapped)})
}

var otherStrictness = map[rule.Relation]rule.Relation{
	rule.Below: rule.AtMost, rule.AtMost: rule.Below, rule.Above: rule.AtLeast, rule.AtLeast: rule.Above,
}

func compareVariants(test rule.Compare) (all []variant) {
	against := func(right rule.Operand) rule.Expr {
		return rule.Compare{Left: test.Left, Relation: test.Relation, Right: right}
	}
	switch right := test.Right.(type) {
	case rule.Constant:
		all = moved(MoveBound, "limit", right, rule.Constant(stepOf(test.Left)), func(limit rule.Constant) rule.Expr { return against(limit) })
	case rule.Arithmetic:
		if amount, fixed := right.Right.(rule.Constant); fixed {
			all = moved(MoveBound, "amount", amount, rule.Constant(stepOf(test.Left)), func(amount rule.Constant) rule.Expr {
				return against(rule.Arithmetic{Left: right.Left, Operator: right.Operator, Right: amount})
			})
		}
	case rule.Shifted:
		if right.Days != 0 {
			all = moved(MoveBound, "days", right.Days, 1, func(days int) rule.Expr { return against(rule.Shifted{Date: right.Date, Days: days}) })
			break
		}
		all = moved(MoveBound, "months", right.Months, 1, func(months int) rule.Expr { return against(rule.Shifted{Date: right.Date, Months: months}) })
	case rule.Day:
		day := time.Date(right.Year, time.Month(right.Month), right.Day, 0, 0, 0, 0, time.UTC)
		for _, other := range []time.Time{day.AddDate(0, 0, -1), day.AddDate(0, 0, 1)} {
			changed := against(rule.Day{Year: other.Year(), Month: int(other.Month()), Day: other.Day()})
			all = append(all, variant{changed, MoveBound, day.Format(time.DateOnly) + " -> " + other.Format(time.DateOnly)})
		}
	}
	if relation, ordered := otherStrictness[test.Relation]; ordered {
		changed := rule.Compare{Left: test.Left, Relation: relation, Right: test.Right}
		all = append(all, variant{changed, SwapInclusive, rule.Describe(test) + " -> " + string(relation)})
	}
	return all
}

// uniqueVariants keeps the first field, which is the rule's own and says which rows take part.
func uniqueVariants(test rule.Unique) (all []variant) {
	for i := 1; i < len(test.Fields); i++ {
		all = append(all, variant{rule.Unique{Fields: without(test.Fields, i), EveryRow: test.EveryRow, Within: test.Within}, DropPart, "unique without " + test.Fields[i].String()})
	}
	return all
}

// stepOf is the smallest change that the operand's data format can show.
func stepOf(operand rule.Operand) float64 {
	if value, isField := operand.(rule.Value); isField {
		return value.Field.Format.Step()
	}
	return 1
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
