package check

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// checkValues holds each number and symbol of a sentence against its own range and its item's data format.
func (a *analysis) checkValues() {
	for r := range a.Model.Rules() {
		for tree := range rule.Walk(r.Stated) {
			switch tree := tree.(type) {
			case rule.Between:
				if isEmpty(tree) {
					a.add(inRule(r, emptyRange), rule.Describe(tree), "no value lies between %s and %s", tree.Low, tree.High)
				}
				a.checkBounds(r, tree.Value, tree.Low, tree.High)
			case rule.Compare:
				if limit, fixed := tree.Right.(rule.Constant); fixed {
					a.checkBounds(r, tree.Left, rule.Bound{Limit: float64(limit), Inclusive: tree.Relation != rule.Below && tree.Relation != rule.Above})
				}
			case rule.NumberIn:
				for _, number := range tree.Numbers {
					a.checkBounds(r, tree.Value, rule.Bound{Limit: number, Inclusive: true})
				}
			case rule.OneOf:
				for _, symbol := range tree.Symbols {
					a.checkWidth(r, tree.Field, utf8.RuneCountInString(symbol), strconv.Quote(symbol))
				}
			case rule.Prefix:
				a.checkWidth(r, tree.Field, utf8.RuneCountInString(tree.Text), strconv.Quote(tree.Text))
			case rule.Contains:
				a.checkWidth(r, tree.Field, utf8.RuneCountInString(tree.Text), strconv.Quote(tree.Text))
			case rule.Length:
				a.checkLength(r, tree.Field, slices.Max(tree.Lengths))
			case rule.Code:
				a.checkLength(r, tree.Field, tree.Length)
			case rule.Characters:
				a.checkLength(r, tree.Field, tree.To)
			}
		}
	}
}

func isEmpty(span rule.Between) bool {
	return span.Low.Limit > span.High.Limit || span.Low.Limit == span.High.Limit && (!span.Low.Inclusive || !span.High.Inclusive)
}

func (a *analysis) checkBounds(r *model.Rule, operand rule.Operand, bounds ...rule.Bound) {
	value, whole := operand.(rule.Value)
	if !whole || !value.Field.Format.Numeric {
		return
	}
	format := value.Field.Format
	for _, bound := range bounds {
		number, largest := runtime.FormatNumber(bound.Limit), format.Largest()
		if !bound.Inclusive {
			largest = math.Pow10(format.Width) // "below 100" fits 9(2)
		}
		_, decimals, _ := strings.Cut(number, ".")
		switch {
		case bound.Limit < 0 && !format.Signed:
			a.exceedsFormat(r, value.Field, number, "has no sign")
		case math.Abs(bound.Limit) > largest:
			a.exceedsFormat(r, value.Field, number, "ends at "+runtime.FormatNumber(format.Largest()))
		case bound.Inclusive && len(decimals) > format.Decimals:
			a.exceedsFormat(r, value.Field, number, "goes in steps of "+runtime.FormatNumber(format.Step()))
		}
	}
}

func (a *analysis) checkLength(r *model.Rule, field *runtime.Column, length int) {
	a.checkWidth(r, field, length, "a symbol of "+strconv.Itoa(length)+" characters")
}

func (a *analysis) checkWidth(r *model.Rule, field *runtime.Column, length int, what string) {
	if field.Item != 0 && !field.Format.Numeric && length > field.Format.Width {
		a.exceedsFormat(r, field, what, "has room for "+strconv.Itoa(field.Format.Width))
	}
}

func (a *analysis) exceedsFormat(r *model.Rule, field *runtime.Column, what, why string) {
	item := strconv.Itoa(field.Item)
	a.add(inRule(r, beyondFormat, item), item+" "+what, "%s does not fit item %s, whose format %s %s", what, item, field.Format.Text, why)
}
