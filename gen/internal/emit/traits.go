package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// addTraits says what the validator needs to know of a rule's test without running it.
func addTraits(description *fields, rule *model.Rule) {
	description.flag("ComparesSymbols", comparesSymbols(rule))
	description.flag("FatalInSomeCases", fatalInSomeCases(rule))
	description.flag("TestsBands", testsBands(rule))
	if rule.Status != runtime.Generated || rule.Item.General {
		return
	}
	if symbols := symbolsNamed(rule); symbols != nil {
		description.add("Symbols", jen.Index().String().Values(each(symbols, text)...))
	}
	description.flag("ForbidsValue", forbidsValue(rule))
}

func testsBands(r *model.Rule) bool {
	_, one := rule.First[rule.InBand](r.Expr)
	_, listed := rule.First[rule.InBands](r.Expr)
	return one || listed
}

func comparesSymbols(r *model.Rule) bool {
	for test := range rule.Consequences(r.Expr) {
		switch test.(type) {
		case rule.OneOf, rule.Lookup, rule.Code, rule.Characters:
			if slices.ContainsFunc(rule.OwnFields(test), func(field *runtime.Column) bool { return field.Kind == runtime.KindSymbol }) {
				return true
			}
		}
	}
	return false
}

func fatalInSomeCases(r *model.Rule) bool {
	for node := range rule.Walk(r.Expr) {
		if graded, ok := node.(rule.Graded); ok && graded.Severity == runtime.Fatal {
			return true
		}
	}
	return false
}

// mainTest leaves out the exceptions and changes of severity that stand round a test.
func mainTest(test rule.Expr) rule.Expr {
	switch test.(type) {
	case rule.Graded, rule.Unless, rule.Counting:
		return mainTest(rule.Parts(test)[0])
	}
	return test
}

func symbolsNamed(r *model.Rule) (symbols []string) {
	for node := range rule.Walk(mainTest(r.Expr)) {
		if list, ok := node.(rule.OneOf); ok && list.Field == r.Item.Field {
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
func forbidsValue(r *model.Rule) bool {
	own := r.Item.Field
	var provided rule.Expr = rule.Provided{Field: own}
	if test, ok := mainTest(r.Expr).(rule.If); ok && test.Condition == provided {
		if others := rule.Fields(test.Then); len(others) > 0 && !slices.Contains(others, own) {
			return true
		}
	}
	return slices.ContainsFunc(slices.Collect(rule.Consequences(r.Expr)), func(test rule.Expr) bool {
		not, negated := test.(rule.Not)
		return negated && not.Expr == provided
	})
}
