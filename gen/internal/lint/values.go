package lint

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/srsval/srsval/gen/internal/model"
)

// checkValues holds each number and symbol of a sentence against its own range and its item's data format.
func (a *analysis) checkValues() {
	for rule := range a.Model.Rules() {
		for test := range model.Walk(rule.Stated) {
			switch test := test.(type) {
			case model.Between:
				if isEmpty(test) {
					a.add(inRule(rule, emptyRange), model.Describe(test), "no value lies between %s and %s", test.Low, test.High)
				}
				a.checkBounds(rule, test.Value, test.Low, test.High)
			case model.Compare:
				if limit, fixed := test.Right.(model.Constant); fixed {
					a.checkBounds(rule, test.Left, model.Bound{Limit: float64(limit), Inclusive: test.Relation != model.Below && test.Relation != model.Above})
				}
			case model.NumberIn:
				for _, number := range test.Numbers {
					a.checkBounds(rule, test.Value, model.Bound{Limit: number, Inclusive: true})
				}
			case model.OneOf:
				for _, symbol := range test.Symbols {
					a.checkWidth(rule, test.Field, utf8.RuneCountInString(symbol), strconv.Quote(symbol))
				}
			case model.Length:
				a.checkLength(rule, test.Field, slices.Max(test.Lengths))
			case model.Code:
				a.checkLength(rule, test.Field, test.Length)
			case model.Characters:
				a.checkLength(rule, test.Field, test.To)
			}
		}
	}
}

func isEmpty(span model.Between) bool {
	return span.Low.Limit > span.High.Limit || span.Low.Limit == span.High.Limit && (!span.Low.Inclusive || !span.High.Inclusive)
}

func (a *analysis) checkBounds(rule *model.Rule, operand model.Operand, bounds ...model.Bound) {
	value, whole := operand.(model.Value)
	if !whole || !value.Field.Format.Numeric {
		return
	}
	format := value.Field.Format
	for _, bound := range bounds {
		number, largest := model.FormatNumber(bound.Limit), format.Largest()
		if !bound.Inclusive {
			largest = math.Pow10(format.Width) // "below 100" fits 9(2)
		}
		_, decimals, _ := strings.Cut(number, ".")
		switch {
		case bound.Limit < 0 && !format.Signed:
			a.exceedsFormat(rule, value.Field, number, "has no sign")
		case math.Abs(bound.Limit) > largest:
			a.exceedsFormat(rule, value.Field, number, "ends at "+model.FormatNumber(format.Largest()))
		case bound.Inclusive && len(decimals) > format.Decimals:
			a.exceedsFormat(rule, value.Field, number, "goes in steps of "+model.FormatNumber(format.Step()))
		}
	}
}

func (a *analysis) checkLength(rule *model.Rule, field *model.Field, length int) {
	a.checkWidth(rule, field, length, "a symbol of "+strconv.Itoa(length)+" characters")
}

func (a *analysis) checkWidth(rule *model.Rule, field *model.Field, length int, what string) {
	if field.Item != nil && !field.Format.Numeric && length > field.Format.Width {
		a.exceedsFormat(rule, field, what, "has room for "+strconv.Itoa(field.Format.Width))
	}
}

func (a *analysis) exceedsFormat(rule *model.Rule, field *model.Field, what, why string) {
	item := itemID(field.Item)
	a.add(inRule(rule, beyondFormat, item), item+" "+what, "%s does not fit item %s, whose format %s %s", what, item, field.Format.Text, why)
}
