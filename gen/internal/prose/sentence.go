package prose

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Sentence is what a rule says.
type Sentence struct {
	// Expr is nil for a sentence that only declares or explains.
	Expr     rule.Expr
	Declares []string
	Asides   []string
	// Internal marks a check that is BR's own business.
	Internal bool
	// Stops marks "validation is stopped".
	Stops bool
	// OtherTypes marks a rule about items outside their notice type.
	OtherTypes bool
	// Announced holds the items of "check against item N", which promises a test without stating it.
	Announced []*runtime.Column
	// NewValue is what a filer enters for a value that BR has yet to register.
	NewValue *float64
}

// NotValidated is among Declares when the sentence exempts its item from validation.
const NotValidated = "not validated"

// Parse compiles a sentence.
func Parse(text string, scope Scope) (Sentence, *Error) {
	p, test, err := unambiguous(text, scope, (*parser).clauses)
	if err != nil {
		return Sentence{}, err
	}
	if field := splitsComparedRows(test); field != nil {
		return Sentence{}, &Error{Cause: TwoReadings, Message: "it has two readings: only the rows that meet the condition on " + field.String() + " are compared, or each of those with all rows"}
	}
	return Sentence{
		Expr: test, Declares: p.declares, Asides: p.asides, Internal: p.flags.internal, Stops: p.flags.stops,
		OtherTypes: p.flags.otherTypes, Announced: p.announced, NewValue: p.flags.newValue,
	}, nil
}

// ParseCondition compiles what could follow "if".
func ParseCondition(text string, scope Scope) (rule.Expr, *Error) {
	_, condition, err := unambiguous(text, scope, func(p *parser) (rule.Expr, bool) {
		condition := p.condition()
		return condition, condition != nil
	})
	return condition, err
}

// clauses reads a whole rule.
func (p *parser) clauses() (rule.Expr, bool) {
	var tests []rule.Expr
	for {
		if !p.clause(&tests) {
			return nil, false
		}
		p.remarks()
		p.say("-")
		stop := p.say(".")
		if p.done() {
			break
		}
		if !stop && !p.say(";") && (len(tests) > 0 || !p.say(",|:")) && !p.turns() {
			return nil, false
		}
	}
	if len(tests) == 0 {
		return nil, true
	}
	return rule.And(tests...), true
}

// turns reads the comma, if any, before a word that opens a clause of its own.
func (p *parser) turns() bool {
	return p.try(func() bool {
		p.say(",")
		return p.peek().is("otherwise|else|however") || p.peek().is("and|but") && p.ahead(1).is("if|when|for")
	})
}

// clause reads what stands between semicolons or full stops, and adds it to the tests so far.
func (p *parser) clause(tests *[]rule.Expr) bool {
	if len(*tests) == 0 {
		if test := p.first(p.optionalCases); test != nil {
			*tests = append(*tests, test)
			return true
		}
	}
	if p.try(p.declaration) || p.try(p.newValue) || p.try(p.remark) {
		return true
	}
	start, governing := p.at, p.governing
	if len(*tests) == 0 {
		*tests = append(*tests, p.requirement())
		return (*tests)[0] != nil
	}
	contrast := p.sayAny("however ,?", "but")
	before := rule.And(*tests...)
	whole := p.first(
		func() rule.Expr { return p.grading(before) },
		func() rule.Expr { return p.restriction(before) },
		func() rule.Expr { return p.otherwise(*tests) },
	)
	if whole != nil {
		*tests = []rule.Expr{whole}
		return true
	}
	joined := p.sayAny("and", "in addition ,?", "also|furthermore|moreover ,?")
	p.governing = nil
	test := p.requirement()
	if test == nil {
		return false
	}
	own, conditional := test.(rule.If)
	// "if A, B; C": a condition in front may govern what follows, unless that opens with its own.
	if governing != nil && (p.governing == nil || joined) && (!conditional || !exclusive(own.Condition, governing)) && p.other(reachOfCondition, start) {
		test = rule.When(governing, test)
	}
	if conditional {
		p.makeRoom(*tests, own, contrast, start)
	}
	*tests = append(*tests, test)
	return true
}

// makeRoom deals with a special case that may take the place of an earlier demand: "; however, if ...".
func (p *parser) makeRoom(tests []rule.Expr, special rule.If, contrast bool, start int) {
	for i, earlier := range tests {
		general, conditional := earlier.(rule.If)
		switch {
		case conditional && exclusive(general.Condition, special.Condition):
		case contrast && len(tests) == 1 && !conditional && rivals(special.Then, earlier),
			(contrast || !conditional && relaxes(special.Then, earlier)) && p.other(replacesOrAdds, start):
			tests[i] = rule.When(rule.Negate(special.Condition), earlier)
		}
	}
}

// otherwise reads what is demanded where none of the conditions before is met.
func (p *parser) otherwise(tests []rule.Expr) rule.Expr {
	start := p.at
	if !p.sayAny("otherwise|else ,?", "in all? other cases ,?") {
		return nil
	}
	var conditions []rule.Expr
	for _, test := range slices.Backward(tests) {
		if conditional, ok := test.(rule.If); ok {
			conditions = slices.Insert(conditions, 0, conditional.Condition)
		} else {
			break
		}
	}
	nested := conditions != nil && p.governing != nil && !rule.Same(p.governing, conditions[len(conditions)-1])
	if conditions == nil || nested || holds(p.tokens[:start], "unless|except") {
		return p.refuse(TwoReadings, start, "%q does not follow a plain condition, so it is not clear which cases are left", p.written(start))
	}
	if last := conditions[len(conditions)-1]; !sameFields(conditions[0], last) && p.other(reachOfCondition, start) {
		conditions = []rule.Expr{last}
	}
	if p.sayAny("optional", "it is optional", "this item is optional") {
		return rule.And(tests...)
	}
	last, _ := tests[len(tests)-1].(rule.If)
	test := p.first(p.consequences, func() rule.Expr { return p.elliptical(last.Then) })
	if test == nil {
		return nil
	}
	p.governing = none(conditions)
	return rule.And(rule.And(tests...), rule.When(p.governing, test))
}

// optionalCases reads "optional unless A" and "optional if A, otherwise mandatory".
func (p *parser) optionalCases() rule.Expr {
	if p.Self == nil || !p.sayAny("optional", "this item is optional") {
		return nil
	}
	if when := p.first(p.exception); when != nil {
		return rule.When(rule.Negate(when), rule.Provided{Field: p.Self})
	}
	when := p.proviso()
	if when == nil || !p.say(",|;|.? otherwise ,?") {
		return nil
	}
	test := p.consequences()
	if test == nil {
		return nil
	}
	p.governing = rule.Negate(when)
	return rule.When(p.governing, test)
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
func (p *parser) grading(test rule.Expr) rule.Expr {
	if !p.say("if") {
		return nil
	}
	when := p.condition()
	if when == nil || !p.say(",? then? the severity of the error is") || !p.peek().is("f|w") {
		return nil
	}
	severity := map[string]runtime.Severity{"f": runtime.Fatal, "w": runtime.Warning}[p.advance().text]
	return rule.Graded{Expr: test, When: when, Severity: severity}
}

// restriction reads "this rule does not apply to ...", which covers all the clauses before it.
func (p *parser) restriction(test rule.Expr) rule.Expr {
	condition := p.first(p.applicability, func() rule.Expr {
		exempt := p.cases()
		if exempt == nil || !p.say("is|are exempt|exempted|excluded") {
			return nil
		}
		p.say("from this rule|check|requirement")
		return rule.Negate(exempt)
	})
	if condition == nil {
		return nil
	}
	return rule.When(condition, test)
}

// requirement reads consequences, with any conditions before them.
func (p *parser) requirement() rule.Expr {
	return p.first(p.conditional, p.consequences)
}

func (p *parser) conditional() rule.Expr {
	condition := p.first(p.exception, p.enclosedQualifier, func() rule.Expr {
		condition := p.proviso()
		p.say("only")
		return condition
	}, func() rule.Expr {
		// "typical stations only: ..."
		if !holds(p.tokens[p.at:], ":") {
			return nil
		}
		if condition := p.cases(); condition != nil && p.say("only") && p.peek().is(":") {
			return condition
		}
		return nil
	})
	if condition == nil || !p.sayAny(",? then", ",|:") && !p.peek().is("this|the|item|items|value|symbol|there|it") {
		return nil
	}
	then := p.requirement()
	if then == nil {
		return nil
	}
	p.governing = condition
	return rule.When(condition, then)
}
