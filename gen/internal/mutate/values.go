package mutate

import (
	"fmt"
	"strings"
	"time"

	"github.com/srsval/srsval/gen/internal/model"
)

// valueVariants changes the numbers and symbols of a test that has no parts.
func valueVariants(test model.Expr) []variant {
	switch test := test.(type) {
	case model.Between:
		within := func(low, high model.Bound) model.Expr { return model.Between{Value: test.Value, Low: low, High: high} }
		return append(
			boundVariants("lower bound", test.Low, stepOf(test.Value), func(low model.Bound) model.Expr { return within(low, test.High) }),
			boundVariants("upper bound", test.High, stepOf(test.Value), func(high model.Bound) model.Expr { return within(test.Low, high) })...)
	case model.Compare:
		return compareVariants(test)
	case model.MultipleOf:
		return []variant{{model.MultipleOf{Value: test.Value, Step: 2 * test.Step}, MoveBound, "step doubled"}}
	case model.NumberIn:
		return movedEach("value", test.Numbers, stepOf(test.Value), func(numbers []float64) model.Expr { return model.NumberIn{Value: test.Value, Numbers: numbers} })
	case model.Length:
		return movedEach("length", test.Lengths, 1, func(lengths []int) model.Expr { return model.Length{Field: test.Field, Lengths: lengths} })
	case model.Code:
		return moved(MoveBound, "length", test.Length, 1, func(length int) model.Expr { return model.Code{Field: test.Field, Length: length} })
	case model.OneOf:
		blank := variant{model.OneOf{Field: test.Field, Symbols: test.Symbols, OrBlank: !test.OrBlank}, SwapBlank, test.Field.String() + " with blank"}
		if test.OrBlank {
			blank.change = test.Field.String() + " without blank"
		}
		return append(dropped(test.Field.String(), test.Symbols, func(symbols []string) model.Expr {
			return model.OneOf{Field: test.Field, Symbols: symbols, OrBlank: test.OrBlank}
		}), blank)
	case model.Characters:
		return dropped(fmt.Sprintf("characters %d to %d", test.From, test.To), strings.Split(test.Set, ""), func(set []string) model.Expr {
			changed := test
			changed.Set = strings.Join(set, "")
			return changed
		})
	case model.Unique:
		return uniqueVariants(test)
	case model.InBand:
		in := func(low, high float64) model.Expr {
			return model.InBand{Group: test.Group, Band: model.Band{Low: low, High: high}}
		}
		var all []variant
		if test.Band.Low != 0 {
			all = moved(MoveBound, "lower edge in MHz", test.Band.Low, 1, func(low float64) model.Expr { return in(low, test.Band.High) })
		}
		if test.Band.High != model.NoUpperEdge {
			all = append(all, moved(MoveBound, "upper edge in MHz", test.Band.High, 1, func(high float64) model.Expr { return in(test.Band.Low, high) })...)
		}
		return all
	case model.InBands:
		return appendixVariants(test.Appendix, func(appendix *model.Appendix) model.Expr {
			return model.InBands{Group: test.Group, Appendix: appendix, Unlisted: test.Unlisted}
		})
	case model.Call:
		return callVariants(test)
	}
	return nil
}

func boundVariants(name string, bound model.Bound, step float64, with func(model.Bound) model.Expr) []variant {
	swapped := model.Bound{Limit: bound.Limit, Inclusive: !bound.Inclusive}
	return append(
		moved(MoveBound, name, bound.Limit, step, func(limit float64) model.Expr { return with(model.Bound{Limit: limit, Inclusive: bound.Inclusive}) }),
		variant{with(swapped), SwapInclusive, fmt.Sprintf("%s %s -> %s", name, bound, swapped)})
}

var otherStrictness = map[model.Relation]model.Relation{
	model.Below: model.AtMost, model.AtMost: model.Below, model.Above: model.AtLeast, model.AtLeast: model.Above,
}

func compareVariants(test model.Compare) (all []variant) {
	against := func(right model.Operand) model.Expr {
		return model.Compare{Left: test.Left, Relation: test.Relation, Right: right}
	}
	switch right := test.Right.(type) {
	case model.Constant:
		all = moved(MoveBound, "limit", right, model.Constant(stepOf(test.Left)), func(limit model.Constant) model.Expr { return against(limit) })
	case model.Arithmetic:
		if amount, fixed := right.Right.(model.Constant); fixed {
			all = moved(MoveBound, "amount", amount, model.Constant(stepOf(test.Left)), func(amount model.Constant) model.Expr {
				return against(model.Arithmetic{Left: right.Left, Operator: right.Operator, Right: amount})
			})
		}
	case model.Shifted:
		if right.Days != 0 {
			all = moved(MoveBound, "days", right.Days, 1, func(days int) model.Expr { return against(model.Shifted{Date: right.Date, Days: days}) })
			break
		}
		all = moved(MoveBound, "months", right.Months, 1, func(months int) model.Expr { return against(model.Shifted{Date: right.Date, Months: months}) })
	case model.Day:
		day := time.Date(right.Year, time.Month(right.Month), right.Day, 0, 0, 0, 0, time.UTC)
		for _, other := range []time.Time{day.AddDate(0, 0, -1), day.AddDate(0, 0, 1)} {
			changed := against(model.Day{Year: other.Year(), Month: int(other.Month()), Day: other.Day()})
			all = append(all, variant{changed, MoveBound, day.Format(time.DateOnly) + " -> " + other.Format(time.DateOnly)})
		}
	}
	if relation, ordered := otherStrictness[test.Relation]; ordered {
		changed := model.Compare{Left: test.Left, Relation: relation, Right: test.Right}
		all = append(all, variant{changed, SwapInclusive, model.Describe(test) + " -> " + string(relation)})
	}
	return all
}

// uniqueVariants keeps the first field, which is the rule's own and says which rows take part.
func uniqueVariants(test model.Unique) (all []variant) {
	for i := 1; i < len(test.Fields); i++ {
		all = append(all, variant{model.Unique{Fields: without(test.Fields, i), EveryRow: test.EveryRow, Within: test.Within}, DropPart, "unique without " + test.Fields[i].String()})
	}
	return all
}

// stepOf is the smallest change that the operand's data format can show.
func stepOf(operand model.Operand) float64 {
	if value, isField := operand.(model.Value); isField {
		return value.Field.Format.Step()
	}
	return 1
}

type number interface{ ~int | ~float64 }

// moved makes a number one step smaller, and one step larger.
func moved[N number](kind Kind, name string, from, step N, with func(N) model.Expr) (all []variant) {
	for _, sum := range []N{from - step, from + step} {
		to := model.Exact(float64(sum))
		all = append(all, variant{with(N(to)), kind, fmt.Sprintf("%s %s -> %s", name, model.FormatNumber(float64(from)), model.FormatNumber(to))})
	}
	return all
}

func movedEach[N number](name string, list []N, step N, with func([]N) model.Expr) (all []variant) {
	for i, from := range list {
		all = append(all, moved(MoveBound, name, from, step, func(to N) model.Expr { return with(replaced(list, i, to)) })...)
	}
	return all
}

func dropped(name string, symbols []string, with func([]string) model.Expr) (all []variant) {
	for i, symbol := range symbols {
		all = append(all, variant{with(without(symbols, i)), DropSymbol, fmt.Sprintf("%s without %q", name, symbol)})
	}
	return all
}
