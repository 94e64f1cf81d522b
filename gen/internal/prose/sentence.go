package prose

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
)

// Sentence is what a rule says.
type Sentence struct {
	// Expr is nil for a sentence that only declares or explains.
	Expr     model.Expr
	Declares []string
	Asides   []string
	// Internal marks a check that is BR's own business.
	Internal bool
	// Stops marks "validation is stopped".
	Stops bool
	// OtherTypes marks a rule about items outside their notice type.
	OtherTypes bool
	// Announced holds the items of "check against item N", which promises a test without stating it.
	Announced []*model.Field
	// NewValue is what a filer enters for a value that BR has yet to register.
	NewValue *float64
}

// NotValidated is among Declares when the sentence exempts its item from validation.
const NotValidated = "not validated"

// Parse compiles a sentence.
func Parse(text string, scope Scope) (Sentence, *Error) {
	p := newParser(text, scope)
	var tests []model.Expr
	for {
		if !p.clause(&tests) {
			return Sentence{}, p.failure()
		}
		p.remarks()
		if p.say("-? .?"); p.done() {
			break
		}
		if !p.say(";") && (len(tests) > 0 || !p.say(",|:")) {
			return Sentence{}, p.failure()
		}
	}
	sentence := Sentence{
		Declares: p.declares, Asides: p.asides, Internal: p.flags.internal, Stops: p.flags.stops,
		OtherTypes: p.flags.otherTypes, Announced: p.announced, NewValue: p.flags.newValue,
	}
	if len(tests) > 0 {
		sentence.Expr = model.And(tests...)
	}
	return sentence, nil
}

// ParseCondition compiles what could follow "if".
func ParseCondition(text string, scope Scope) (model.Expr, *Error) {
	p := newParser(text, scope)
	if condition := p.condition(); condition != nil && p.done() {
		return condition, nil
	}
	return nil, p.failure()
}

// clause reads what stands between semicolons, and adds it to the tests so far.
func (p *parser) clause(tests *[]model.Expr) bool {
	if p.try(p.declaration) || p.try(p.newValue) || p.try(p.remark) {
		return true
	}
	if len(*tests) > 0 {
		before := model.And(*tests...)
		whole := p.first(
			func() model.Expr { return p.grading(before) },
			func() model.Expr { return p.restriction(before) },
		)
		if whole != nil {
			*tests = []model.Expr{whole}
			return true
		}
	}
	p.say("however ,?")
	test := p.requirement()
	*tests = append(*tests, test)
	return test != nil
}

func (p *parser) declaration() bool {
	declared := ""
	switch {
	case p.say("optional"):
		declared = "optional"
	case p.say("conditionally required"):
		declared = "conditionally required"
	case p.sayAny("not to be validated", "not validated now?", "rules to be added"):
		declared = NotValidated
	default:
		return false
	}
	if !slices.Contains(p.declares, declared) {
		p.declares = append(slices.Clip(p.declares), declared)
	}
	return true
}

// newValue reads "if providing a new value, please enter 0 (zero) and provide the details as an attachment".
func (p *parser) newValue() bool {
	if !p.say("if providing a new value ,? please? enter") {
		return false
	}
	number, ok := p.number()
	if !ok {
		return false
	}
	if number == 0 {
		p.say("( zero )")
	}
	p.say("and provide the? details as|in an attachment")
	p.flags.newValue = &number
	return true
}

// grading reads "if CONDITION, then the severity of the error is F".
func (p *parser) grading(test model.Expr) model.Expr {
	if !p.say("if") {
		return nil
	}
	when := p.condition()
	if when == nil || !p.say(",? then? the severity of the error is") || !p.peek().is("f|w") {
		return nil
	}
	severity := map[string]model.Severity{"f": model.Fatal, "w": model.Warning}[p.advance().text]
	return model.Graded{Test: test, When: when, Severity: severity}
}

// restriction reads "this applies only if CONDITION", which covers all the clauses before it.
func (p *parser) restriction(test model.Expr) model.Expr {
	if !p.say("this rule? applies only if|when") {
		return nil
	}
	if condition := p.condition(); condition != nil {
		return model.When(condition, test)
	}
	return nil
}

// requirement reads consequences, with a condition before them, after them, or both.
func (p *parser) requirement() model.Expr {
	return p.first(func() model.Expr {
		if !p.say("if|when") {
			return p.trailingCondition(p.consequences())
		}
		condition := p.condition()
		if condition == nil || !p.sayAny(",? then", ",") && !p.startsConsequence() {
			return nil
		}
		if then := p.requirement(); then != nil {
			return model.When(condition, then)
		}
		return nil
	})
}

func (p *parser) startsConsequence() bool {
	return p.peek().is("this|the|item|items|value|symbol|there")
}

func (p *parser) trailingCondition(then model.Expr) model.Expr {
	if then == nil {
		return nil
	}
	condition := p.first(
		func() model.Expr {
			if !p.say(",? if|when") {
				return nil
			}
			return p.condition()
		},
		func() model.Expr {
			if !p.peek().is("for|in") {
				return nil
			}
			return p.condition()
		},
	)
	if condition == nil {
		return then
	}
	return model.When(condition, then)
}
