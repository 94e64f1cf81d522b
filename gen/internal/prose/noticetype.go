package prose

import (
	"strings"

	"github.com/srsval/srsval/internal/rule"
)

// ParseNoticeType compiles the description of a notice type into a test of an earth-station notice.
func ParseNoticeType(text string, scope Scope) (rule.Expr, *Error) {
	p := newParser(text, scope)
	if test := p.first(p.allNotices, p.someNotices); test != nil && p.say(".?") && p.done() {
		return test, nil
	}
	return nil, p.failure()
}

// allNotices reads "all earth notices except those submitted under 9.7a and radio-astronomy".
func (p *parser) allNotices() rule.Expr {
	switch {
	case p.say("all space notices"):
		// No earth station is among them, whatever exceptions follow.
		p.at = len(p.tokens)
		return rule.Any{}
	case !p.sayAny("all notice types", "all earth? station? notices", "optional for notice"):
		return nil
	case !p.say(",? except for?"):
		return rule.All{}
	}
	return p.noticeClasses(rule.And, true)
}

// someNotices reads "radio-astronomy notices only".
func (p *parser) someNotices() rule.Expr {
	p.say("only")
	test := p.noticeClasses(rule.Or, false)
	p.say("only")
	return test
}

func (p *parser) noticeClasses(join func(...rule.Expr) rule.Expr, negated bool) rule.Expr {
	return p.series(join, ",? and|or?", func() rule.Expr {
		return negateIf(negated, p.first(p.submittedUnder, func() rule.Expr {
			p.say("the")
			meaning := p.term()
			p.say("notices")
			return meaning
		}))
	})
}

// submittedUnder reads "those submitted under 9.7a". The list of types writes provisions in lower case.
func (p *parser) submittedUnder() rule.Expr {
	if p.Glossary.Provision == nil || !p.say("those|notices? submitted|filed under") {
		return nil
	}
	test := rule.OneOf{Field: p.Glossary.Provision}
	provision := func() bool {
		p.say("no|nos .")
		symbol, ok := p.symbol()
		if ok {
			test.Symbols = append(test.Symbols, strings.ToUpper(symbol))
		}
		return ok
	}
	for more := p.try(provision); more; {
		more = p.try(func() bool { return p.sayAny(",? and|or", ",") && provision() })
	}
	if test.Symbols == nil {
		return nil
	}
	return test
}
