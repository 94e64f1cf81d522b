package grammar

import (
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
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
	// Announced holds the items of "check against item N", which announces a check that other words state.
	Announced []*runtime.Column
	// NewValue is what a filer enters for a value that BR has yet to register.
	NewValue *float64
}

// NotValidated is among Declares when the sentence exempts its item from validation.
const NotValidated = "not validated"

// Parse compiles a sentence.
func Parse(text string, scope Scope) (Sentence, *Error) {
	p, expr, err := unambiguous(text, scope, (*parser).clauses)
	if err != nil {
		return Sentence{}, err
	}
	if expr == nil && p.cites && p.sentence.Declares == nil {
		return Sentence{}, &Error{Cause: UnknownPhrase, Message: "it only cites another text, and does not say what to check"}
	}
	if err := p.doubtAbout(expr); err != nil {
		return Sentence{}, err
	}
	p.sentence.Expr = expr
	return p.sentence, nil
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
	var exprs []rule.Expr
	for {
		if !p.clause(&exprs) {
			return nil, false
		}
		p.remarks()
		p.accept("-")
		stop := p.accept(".")
		if p.done() {
			break
		}
		if !stop && !p.accept(";") && (len(exprs) > 0 || !p.accept(",|:")) && !p.opensClause() {
			return nil, false
		}
	}
	if len(exprs) == 0 {
		return nil, true
	}
	return rule.And(exprs...), true
}

// opensClause reads the comma, if any, before a word that opens a clause of its own.
func (p *parser) opensClause() bool {
	return p.try(func() bool {
		p.accept(",")
		return p.peek().is("otherwise|else") || p.peek().is("and") && p.ahead(1).is("if|when|for")
	})
}

// clause reads what stands between semicolons or full stops, and adds it to the expressions so far.
func (p *parser) clause(exprs *[]rule.Expr) bool {
	if p.try(p.declaration) || p.try(p.newValue) || p.try(p.remark) {
		return true
	}
	start, governing := p.at, p.governing
	if len(*exprs) == 0 {
		*exprs = append(*exprs, p.requirement())
		return (*exprs)[0] != nil
	}
	before := rule.And(*exprs...)
	whole := p.first(
		func() rule.Expr { return p.grading(before) },
		func() rule.Expr { return under(p.applicability(), before) },
		func() rule.Expr { return p.otherwise(*exprs) },
	)
	if whole != nil {
		*exprs = []rule.Expr{whole}
		return true
	}
	contrast := p.accept("however ,?")
	linked := p.acceptAny("and", "in addition ,?", "also|furthermore|moreover ,?")
	p.governing = nil
	expr := p.requirement()
	if expr == nil {
		return false
	}
	own, conditional := expr.(rule.If)
	// "if A, B; C": a condition in front may govern what follows, unless that opens with its own.
	if governing != nil && (p.governing == nil || linked) && (!conditional || !exclusive(own.Condition, governing)) {
		p.ambiguous(start, reachOfCondition)
	}
	if contrast && conditional {
		p.ambiguous(start, replacesOrAdds)
	}
	*exprs = append(*exprs, expr)
	return true
}

// otherwise reads the consequent that applies where none of the earlier conditions is met.
func (p *parser) otherwise(exprs []rule.Expr) rule.Expr {
	start := p.at
	if !p.acceptAny("otherwise|else ,?", "in all? other cases ,?") {
		return nil
	}
	var conditions []rule.Expr
	for _, expr := range slices.Backward(exprs) {
		conditional, ok := expr.(rule.If)
		if !ok {
			break
		}
		conditions = slices.Insert(conditions, 0, conditional.Condition)
	}
	nested := conditions != nil && p.governing != nil && !rule.Same(p.governing, conditions[len(conditions)-1])
	if conditions == nil || nested || hasWord(p.tokens[:start], "unless|except") {
		return p.refuse(TwoReadings, start, "%q does not follow a plain condition, so it is not clear which cases are left", p.written(start))
	}
	if !sameFields(conditions[0], conditions[len(conditions)-1]) {
		p.ambiguous(start, reachOfCondition)
	}
	if p.acceptAny("optional", "it is optional", "this item is optional") {
		return rule.And(exprs...)
	}
	last, _ := exprs[len(exprs)-1].(rule.If)
	expr := p.first(func() rule.Expr { return p.underCondition(p.consequents) }, func() rule.Expr { return p.elliptical(last.Then) })
	return joined(rule.And, rule.And(exprs...), p.govern(none(conditions), expr))
}

// underCondition reads what is required once a condition has been read.
func (p *parser) underCondition(production func() rule.Expr) rule.Expr {
	outer := p.afterCondition
	p.afterCondition = true
	expr := production()
	p.afterCondition = outer
	return expr
}

// govern puts a clause under the condition that opened it, and notes that condition for the next clause.
func (p *parser) govern(condition, clause rule.Expr) rule.Expr {
	p.governing = condition
	return under(condition, clause)
}

// declaration reads a clause that requires nothing, such as "optional".
func (p *parser) declaration() bool {
	declared := ""
	switch {
	case p.accept("optional"):
		declared = "optional"
	case p.accept("conditionally required"):
		declared = "conditionally required"
	case p.acceptAny("not to be validated", "not validated now?", "rules to be added"):
		declared = NotValidated
	default:
		return false
	}
	if !slices.Contains(p.sentence.Declares, declared) {
		p.sentence.Declares = append(slices.Clip(p.sentence.Declares), declared)
	}
	return true
}

// newValue reads "if providing a new value, please enter 0 (zero) and provide the details as an attachment".
func (p *parser) newValue() bool {
	if !p.accept("if providing a new value ,? please? enter") {
		return false
	}
	number, ok := p.number()
	if !ok {
		return false
	}
	if number == 0 {
		p.accept("( zero )")
	}
	p.accept("and provide the? details as|in an attachment")
	p.sentence.NewValue = &number
	return true
}

// grading reads "if CONDITION, then the severity of the error is F".
func (p *parser) grading(expr rule.Expr) rule.Expr {
	if !p.accept("if") {
		return nil
	}
	when := p.condition()
	if when == nil || !p.accept(",? then? the severity of the error is") || !p.peek().is("f|w") {
		return nil
	}
	return rule.Graded{Expr: expr, When: when, Severity: model.ParseSeverity(strings.ToUpper(p.advance().text))}
}

// requirement reads consequents, with any conditions before them.
func (p *parser) requirement() rule.Expr {
	return p.first(p.conditional, p.consequents)
}

// conditional reads a condition and the requirement that follows it.
func (p *parser) conditional() rule.Expr {
	start := p.at
	condition := p.first(p.exception, p.enclosedQualifier, func() rule.Expr {
		condition := p.proviso()
		p.only(start, condition)
		return condition
	})
	if condition == nil || !p.acceptAny(",? then", ",|:") && !p.peek().is("this|the|item|items|value|symbol|there|it") {
		return nil
	}
	// "If provided, item 9 must be ..." may be about item 9.
	impersonal := !hasWord(p.tokens[start:p.at], "item|value|symbol|date|field") && rule.Same(condition, rule.Provided{Field: p.Self})
	required := p.underCondition(p.requirement)
	if fields := constrained(required); impersonal && fields != nil && !slices.Contains(fields, p.Self) {
		p.ambiguous(start, whichItem)
	}
	return p.govern(condition, required)
}

// Frame is a rule's text taken apart: the letter before the sentence, and the marks after it.
type Frame struct {
	// Sentence starts at Offset in the text.
	Sentence string
	Offset   int
	Severity runtime.Severity
	// Internal is set by a closing "BR internal validation" that is not "to be done".
	Internal bool
}

var (
	letterPattern   = regexp.MustCompile(`^\s*[CDEP]\s?:\s*`)
	severityPattern = regexp.MustCompile(`\s*\(\s*([FW])\s*\)[\s.]*$`)
	internalPattern = regexp.MustCompile(`(?i)\s*[-;,]\s*BR internal validation(\s*[,;-]?\s*to be done)?[\s.]*$`)
)

// Unframe finds the sentence in a rule's text. The letter is dropped: it does not say how a rule is run.
func Unframe(text string) Frame {
	frame := Frame{Offset: len(letterPattern.FindString(text))}
	text = text[frame.Offset:]
	if match := severityPattern.FindStringSubmatch(text); match != nil {
		frame.Severity = model.ParseSeverity(match[1])
		text = strings.TrimSuffix(text, match[0])
	}
	if match := internalPattern.FindStringSubmatch(text); match != nil {
		frame.Internal = match[1] == ""
		text = strings.TrimSuffix(text, match[0])
	}
	frame.Sentence = strings.TrimRight(text, " ")
	return frame
}
