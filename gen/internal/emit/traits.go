package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
)

// addTraits says what the validator needs to know of a rule's test without running it.
func addTraits(description *fields, rule *model.Rule) {
	description.flag("ComparesSymbols", comparesSymbols(rule))
	description.flag("FatalInSomeCases", fatalInSomeCases(rule))
	description.flag("TestsBands", testsBands(rule))
	if rule.Status != model.Generated || rule.Item.General {
		return
	}
	if symbols := symbolsNamed(rule); symbols != nil {
		description.add("Symbols", jen.Index().String().Values(each(symbols, text)...))
	}
	description.flag("ForbidsValue", forbidsValue(rule))
}

func testsBands(rule *model.Rule) bool {
	_, one := model.First[model.InBand](rule.Expr)
	_, listed := model.First[model.InBands](rule.Expr)
	return one || listed
}

func comparesSymbols(rule *model.Rule) bool {
	for test := range model.Consequences(rule.Expr) {
		switch test.(type) {
		case model.OneOf, model.Lookup, model.Code, model.Characters:
			if slices.ContainsFunc(model.OwnFields(test), func(field *model.Field) bool { return field.Kind == model.Symbol }) {
				return true
			}
		}
	}
	return false
}

func fatalInSomeCases(rule *model.Rule) bool {
	for node := range model.Walk(rule.Expr) {
		if graded, ok := node.(model.Graded); ok && graded.Severity == model.Fatal {
			return true
		}
	}
	return false
}

// mainTest leaves out the exceptions and changes of severity that stand round a test.
func mainTest(test model.Expr) model.Expr {
	switch test.(type) {
	case model.Graded, model.Unless, model.Counting:
		return mainTest(model.Parts(test)[0])
	}
	return test
}

func symbolsNamed(rule *model.Rule) (symbols []string) {
	for node := range model.Walk(mainTest(rule.Expr)) {
		if list, ok := node.(model.OneOf); ok && list.Field == rule.Item.Field {
			for _, symbol := range list.Symbols {
				if !slices.Contains(symbols, symbol) {
					symbols = append(symbols, symbol)
				}
			}
		}
	}
	return symbols
}

// forbidsValue knows two forms: "it must not be provided", and "if it is provided, then" a demand on other items.
func forbidsValue(rule *model.Rule) bool {
	own := rule.Item.Field
	var provided model.Expr = model.Provided{Field: own}
	if test, ok := mainTest(rule.Expr).(model.If); ok && test.Condition == provided {
		if others := model.Fields(test.Then); len(others) > 0 && !slices.Contains(others, own) {
			return true
		}
	}
	return slices.ContainsFunc(slices.Collect(model.Consequences(rule.Expr)), func(test model.Expr) bool {
		not, negated := test.(model.Not)
		return negated && not.Test == provided
	})
}
