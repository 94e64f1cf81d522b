package grammar

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

const (
	smaller = "less|lower|smaller"
	greater = "greater|higher|larger|bigger|more"
)

var (
	opposite = map[rule.Relation]rule.Relation{rule.Below: rule.AtLeast, rule.AtMost: rule.Above, rule.Above: rule.AtMost, rule.AtLeast: rule.Below}
	mirrored = map[rule.Relation]rule.Relation{rule.Below: rule.Above, rule.AtMost: rule.AtLeast, rule.Above: rule.Below, rule.AtLeast: rule.AtMost}
)

func isUpperLimit(relation rule.Relation) bool {
	return relation == rule.Below || relation == rule.AtMost
}

func isStrict(relation rule.Relation) bool { return relation == rule.Below || relation == rule.Above }

// including returns the relation on the same side that does or does not allow the limit itself.
func including(relation rule.Relation, inclusive bool) rule.Relation {
	strict, loose := rule.Above, rule.AtLeast
	if isUpperLimit(relation) {
		strict, loose = rule.Below, rule.AtMost
	}
	if inclusive {
		return loose
	}
	return strict
}

// relation reads the words of a comparison, such as "not less than", or nothing. It returns "" for nothing.
func (p *parser) relation(kind runtime.Kind) rule.Relation {
	start := p.at
	denied := p.accept("no|not")
	relation := p.plainRelation(kind)
	switch {
	case relation == "":
		p.at = start
	case denied:
		return opposite[relation]
	}
	return relation
}

func (p *parser) plainRelation(kind runtime.Kind) rule.Relation {
	switch {
	case p.acceptAny("<=", "< =", "= <", "< or =", smaller+" than? or equal to", "equal to? or "+smaller+" than", "at|equal to? or below",
		"below or equal to", "at most", "up to and including", "up to", "a maximum of"):
		return rule.AtMost
	case p.acceptAny(">=", "> =", "= >", "> or =", greater+" than? or equal to", "equal to? or "+greater+" than", "at|equal to? or above",
		"above or equal to", "at least equal to", "at least as large|great|high as", "at least", "a minimum of"):
		return rule.AtLeast
	case p.acceptAny("<", "strictly? "+smaller+" than", "strictly? below|under"):
		return rule.Below
	case p.acceptAny(">", "strictly? "+greater+" than", "strictly? above|over|exceeding", "in excess of"):
		return rule.Above
	case kind != runtime.KindDate:
		return ""
	case p.acceptAny("on or before", "on|equal to? or prior to", "equal to or before", "on|equal to? or earlier than", "the same as or earlier than",
		"earlier than or equal to", "before or on", "before or equal to", "prior to or equal to"):
		return rule.AtMost
	case p.acceptAny("on or after", "equal to or after", "on|equal to? or later than", "the same as or later than",
		"later than or equal to", "after or on", "after or equal to"):
		return rule.AtLeast
	case p.acceptAny("prior to", "earlier than", "before"):
		return rule.Below
	case p.acceptAny("later than", "subsequent to", "after"):
		return rule.Above
	}
	return ""
}

// comparison reads a limit in any of its forms.
func (p *parser) comparison(operand rule.Operand) rule.Expr {
	return p.oneOf(operand, p.tense, p.orBeyond, p.related)
}

// related reads a relation and its limit: "at least 5".
func (p *parser) related(operand rule.Operand) rule.Expr {
	start := p.at
	relation := p.relation(rule.KindOf(operand))
	if relation == "" {
		return nil
	}
	return p.compared(operand, relation, start)
}

// compared reads what follows the words of a relation, which begin at start.
func (p *parser) compared(operand rule.Operand, relation rule.Relation, start int) rule.Expr {
	if rule.KindOf(operand) == runtime.KindSymbol {
		if _, ok := p.calculation(); ok {
			p.reject(start, "%q sets a limit, but %s is a symbol, and symbols have no order", p.written(start), nameOf(operand))
		}
		return nil
	}
	expr, isMargin := p.margin(operand, relation, start)
	if isMargin {
		return expr
	}
	if p.unitMayCarryOver(operand) {
		return nil
	}
	right := p.operandFor(operand)
	if right == nil {
		return nil
	}
	if hasNoSign(operand) && right == rule.Constant(0) && relation != rule.Above && relation != rule.AtMost {
		return p.reject(start, "%q is about a sign, but the value has none", p.written(start))
	}
	relation, ok := p.withInclusion(relation, start)
	if !ok {
		return nil
	}
	return rule.Compare{Left: operand, Relation: relation, Right: right}
}

// unitMayCarryOver rejects "at least 1 and at most 500 MHz" where the item is not in that unit.
func (p *parser) unitMayCarryOver(operand rule.Operand) bool {
	defer p.rewind(p.at)
	bare, ok := p.literal()
	p.inclusion()
	if !ok || !p.acceptAny(",? and|or|but|nor", ",") {
		return false
	}
	p.accept("must|should|shall? not? be?")
	if p.relation(rule.KindOf(operand)) == "" && !p.accept("exceed") {
		return false
	}
	named, ok := p.literal()
	if bare.hasUnit {
		bare, named = named, bare
	}
	own := p.unitOf(operand)
	if _, converts := convert(1, named.unit, own); !ok || bare.hasUnit || !named.hasUnit || named.unit == own || !converts {
		return false
	}
	p.refuse(TwoReadings, p.at-1, "%q may be %s or %s", bare.text, named.unit, own)
	return true
}

// withInclusion reads any "(inclusive)" after a limit. It says that the limit itself is allowed, so after
// "must not exceed" it changes nothing.
func (p *parser) withInclusion(relation rule.Relation, start int) (rule.Relation, bool) {
	inclusive, explicit := p.inclusion()
	strict := isStrict(relation)
	direct, remote := p.negationBefore(start)
	switch {
	case !explicit, !direct && !remote && !strict && inclusive, direct && strict && inclusive:
		return relation, true
	case !direct && !remote && strict:
		return including(relation, inclusive), true
	}
	p.refuse(TwoReadings, p.at-1, "%q can be read in two ways: the limit itself passes, or it fails", p.written(start))
	return "", false
}

// negationBefore reports whether the words at start are negated directly, or from further off in their clause.
func (p *parser) negationBefore(start int) (direct, remote bool) {
	const negations = "not|cannot|never|no|none|neither|nor"
	before := p.tokens[:start]
	for len(before) > 0 && before[len(before)-1].is("be|a|numeric|value|number|valid|date|fall|lie|go") {
		before = before[:len(before)-1]
	}
	if len(before) > 0 && before[len(before)-1].is("not|cannot|never") {
		return true, false
	}
	for _, word := range slices.Backward(before) {
		if word.is(";|then|if|when") {
			break
		}
		remote = remote || word.is(negations)
	}
	return false, remote
}

// orBeyond reads "5 or more" and "1 January 2020 or later".
func (p *parser) orBeyond(operand rule.Operand) rule.Expr {
	start := p.at
	right, ok := p.simpleTerm()
	if !ok || rule.KindOf(operand) == runtime.KindSymbol || !p.accept("or") {
		return nil
	}
	relation := rule.AtLeast
	if p.accept(smaller + "|below|earlier|before") {
		relation = rule.AtMost
	} else if !p.accept(greater + "|above|later|after") {
		return nil
	}
	if next := p.peek(); next.kind != endToken && !next.is(",|;|.|)|then|if|when|unless|and|or|for|in") {
		return nil
	}
	return limit(operand, relation, p.asOperandFor(operand, right, start))
}
