package grammar

import (
	"strings"

	"github.com/srsval/srsval/internal/rule"
)

// ParseNoticeType compiles the description of a notice type into a condition on an earth-station notice.
func ParseNoticeType(text string, scope Scope) (rule.Expr, *Error) {
	p := newParser(text, scope)
	if expr := p.first(p.allNotices, p.someNotices); expr != nil && p.accept(".?") && p.done() {
		return expr, nil
	}
	return nil, p.failure()
}

// allNotices reads "all earth notices except those submitted under 9.7a and radio-astronomy".
func (p *parser) allNotices() rule.Expr {
	switch {
	case p.accept("all space notices"):
		// No earth station is among them, whatever exceptions follow.
		p.at = len(p.tokens)
		return rule.Any{}
	case !p.acceptAny("all notice types", "all earth? station? notices", "optional for notice"):
		return nil
	case !p.accept(",? except for?"):
		return rule.All{}
	}
	return p.noticeClasses(rule.And, true)
}

// someNotices reads "radio-astronomy notices only".
func (p *parser) someNotices() rule.Expr {
	p.accept("only")
	expr := p.noticeClasses(rule.Or, false)
	p.accept("only")
	return expr
}

func (p *parser) noticeClasses(join func(...rule.Expr) rule.Expr, negated bool) rule.Expr {
	return p.series(join, ",? and|or?", func() rule.Expr {
		return negateIf(negated, p.first(p.submittedUnder, func() rule.Expr {
			p.accept("the")
			meaning := p.term()
			p.accept("notices")
			return meaning
		}))
	})
}

// submittedUnder reads "those submitted under 9.7a". The list of types writes provisions in lower case.
func (p *parser) submittedUnder() rule.Expr {
	if p.Glossary.Provision == nil || !p.accept("those|notices? submitted|filed under") {
		return nil
	}
	expr := rule.OneOf{Field: p.Glossary.Provision}
	provision := func() bool {
		p.accept("no|nos .")
		symbol, ok := p.symbol()
		if ok {
			expr.Symbols = append(expr.Symbols, strings.ToUpper(symbol))
		}
		return ok
	}
	if !p.list(provision, ",? and|or", ",") {
		return nil
	}
	return expr
}
