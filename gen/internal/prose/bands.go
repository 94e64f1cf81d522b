package prose

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// band reads the condition "in the band 13.75 - 14 GHz", with any words that lead up to it.
func (p *parser) band() rule.Expr {
	if p.Model.Frequency.WidthKHz == nil {
		return nil
	}
	start := p.at
	negated, some := false, false
	switch {
	case p.sayAny("there are no assigned? frequencies", "there is no assigned? frequency", "the|this group has no assigned? frequencies|frequency"):
		negated, some = true, true
	case p.sayAny("there are any? assigned? frequencies", "there is a|an|any assigned? frequency", "there is at least one assigned? frequency",
		"the|this group has|contains any? assigned? frequencies", "the|this group has|contains a|an assigned? frequency",
		"for|at|with assigned? frequencies", "for groups with frequencies"),
		p.Self != nil && p.Self.Table == p.Model.Frequency.WidthKHz.Table.Parent &&
			p.say("the|this "+strings.ToLower(p.Self.Table.Title)+" has assigned? frequencies"):
		some = true
	case p.try(func() bool {
		return p.sayAny("any of?", "at least one of?", "one of") && p.frequencies() && p.say("is|are|lies|falls|overlaps")
	}):
		some = true
	case p.try(func() bool { return p.frequencies() && p.say("is|are|lie|lies|fall|falls|overlap|overlaps") }),
		p.sayAny("the|this group is|operates", "the|this earth? station operates"):
		negated = p.say("not")
	}
	bare := p.at == start
	if some && p.say("outside of?") {
		return negateIf(negated, p.overlaps(complementOf(p.spans())))
	}
	// "The frequency (item 1753) is above" is about that item, and not about the width around it.
	lead := p.tokens[start:min(p.at, len(p.tokens))]
	namesItem := !some && slices.ContainsFunc(lead, isWord("item")) && !slices.ContainsFunc(lead, isWord("frequencies"))
	if !namesItem && (!bare || p.peek().is("in|above|below")) {
		if beyond := p.beyond(); beyond != nil {
			return negateIf(negated, p.overlaps(beyond))
		}
	}
	if !p.say("in|within") && (bare || !p.tokens[p.at-1].is("overlap|overlaps")) {
		return nil
	}
	test := p.first(func() rule.Expr { return p.overlaps(p.spans()) }, p.appendixBands)
	// Bands after "mandatory" are cases of the rule. In a condition, one group may have to be in both.
	for test != nil && p.sayAny(",? and in|within", ",? or in|within") {
		both, joint := p.tokens[p.at-2].is("and"), p.at-2
		next := p.overlaps(p.spans())
		if next == nil {
			p.at = joint
			if p.tokens[joint-1].is(",") {
				p.at--
			}
			break
		}
		if both && (!bare || slices.ContainsFunc(p.tokens[:start], isWord("if|when|unless|where|except"))) {
			return p.refuse(TwoReadings, joint, "%q can be read in two ways: in both bands, or in either", p.written(start))
		}
		test = rule.Or(test, next)
	}
	if test != nil && bare && start > 0 && p.tokens[start-1].is("and") && slices.ContainsFunc(p.tokens[:start], isWord("band|bands")) {
		return p.refuse(TwoReadings, start, `"and %s" can be read in two ways: as a further condition, or as another case`, p.written(start))
	}
	return negateIf(negated, test)
}

// frequencies reads "the frequencies for the group - item 1753 -". In a rule on one assignment, "the frequency" is
// that one's, and so is not read.
func (p *parser) frequencies() bool {
	frequency := p.Model.Frequency
	item := func() bool {
		if !p.say("item") {
			return false
		}
		item := p.itemNumber()
		return item != nil && slices.Contains([]*runtime.Column{frequency.Megahertz, frequency.Value}, item.Field)
	}
	ownRow := p.Self != nil && p.Self.Table == frequency.Megahertz.Table
	if !p.say("the? assigned? frequencies") {
		if ownRow || !p.say("the? assigned? frequency") {
			return !ownRow && p.try(item) && (p.ahead(1).is("in|within") || p.ahead(1).is("not") && p.ahead(2).is("in|within"))
		}
	}
	p.say("for|of|in the|this group")
	p.try(func() bool { return p.say("-|(") && item() && p.say("-|)") })
	return true
}

// bandDemand reads "the frequencies for the group must be in the band 14 - 14.5 GHz". It is about every
// assignment, with its whole width: no part of one may be elsewhere.
func (p *parser) bandDemand() rule.Expr {
	if p.Model.Frequency.WidthKHz == nil {
		return nil
	}
	negated, quantified := true, false
	switch {
	case p.sayAny("there must|should|shall be no assigned? frequencies|frequency", "there must|should|shall not be any? assigned? frequencies|frequency",
		"the|this group must|should|shall not have|contain any? assigned? frequencies"):
	case p.try(func() bool { return p.say("no") && p.frequencies() && p.say("must|should|shall|may be|lie|fall") }):
	default:
		if quantified = p.say("all|each|every of?"); !p.frequencies() || !p.modal() {
			return nil
		}
		negated = p.say("not")
		if negated && !quantified && p.say("overlap with?") {
			return p.avoids(p.spans())
		}
		if negated && !quantified && p.peek().is("exceed") {
			return p.avoids(p.beyond())
		}
		if negated && quantified || !p.say("be|lie|fall") {
			return nil
		}
	}
	bands, outside := p.beyond(), false
	if bands == nil {
		outside = p.say("outside of?")
		if !outside && !p.say("in|within") {
			return nil
		}
		negated = negated != outside
		if listed := p.first(p.appendixBands); listed != nil && negated {
			return rule.Negate(listed)
		} else if listed != nil {
			return nil
		}
		bands = p.spans()
	}
	for more := bands != nil; more; {
		more = p.try(func() bool {
			if outside || !p.say("or") {
				return false
			}
			next := p.beyond()
			if next == nil && p.say("in|within") {
				next = p.spans()
			}
			bands = append(bands, next...)
			return next != nil
		})
	}
	if !negated {
		bands = complementOf(bands)
	}
	return p.avoids(bands)
}

// avoids is met by a group with no assignment in any of the bands. It is nil for no band.
func (p *parser) avoids(bands []runtime.Band) rule.Expr {
	var parts []rule.Expr
	for _, band := range bands {
		parts = append(parts, rule.Negate(p.overlaps([]runtime.Band{band})))
	}
	if parts == nil {
		return nil
	}
	return rule.And(parts...)
}

// overlaps is met by a group with an assignment in one of the bands. It is nil for no band.
func (p *parser) overlaps(bands []runtime.Band) rule.Expr {
	var parts []rule.Expr
	for _, band := range bands {
		parts = append(parts, rule.InBand{Group: p.Model.Frequency.WidthKHz.Table, Band: band})
	}
	if parts == nil {
		return nil
	}
	return rule.Or(parts...)
}

// appendixBands reads "the bands of Appendix 4", or a description of the bands and "- frequency table provided in Appendix 4".
func (p *parser) appendixBands() rule.Expr {
	if !p.sayAny("the|a frequency? band|bands", "any|one of the frequency? bands") {
		return nil
	}
	unlisted := ""
	if !p.say("listed|given|provided? of|in appendix") {
		unlisted = lookUp(p, p.Glossary.partlyListed)
		if p.remarks(); !p.say("- frequency? table provided|given in appendix") {
			return nil
		}
	}
	number, ok := p.integer()
	if !ok {
		return nil
	}
	appendix := p.Model.Appendix(number)
	if appendix == nil {
		return p.object(p.at-1, "there is no Appendix %d", number)
	}
	p.say("of the annex")
	return rule.InBands{Group: p.Model.Frequency.WidthKHz.Table, Appendix: appendix, Unlisted: unlisted}
}

// frequencyIn reads "in the band 14 - 14.5 GHz" in a rule on an assignment's own frequency, which is then a range.
func (p *parser) frequencyIn(operand rule.Operand) rule.Expr {
	if p.Self == nil || fieldOf(operand) != p.Self || p.Self != p.Model.Frequency.Megahertz {
		return nil
	}
	start := p.at
	outside := p.say("outside of?")
	if !outside && !p.say("in|within") {
		return nil
	}
	var parts []rule.Expr
	for _, band := range p.spans() {
		parts = append(parts, rule.Between{Value: operand, Low: rule.Bound{Limit: band.Low, Inclusive: true}, High: rule.Bound{Limit: band.High, Inclusive: true}})
	}
	if parts == nil || !slices.ContainsFunc(p.tokens[start:p.at], isWord("band|bands")) {
		return nil
	}
	return negateIf(outside, rule.Or(parts...))
}

func isWord(choices string) func(token) bool {
	return func(word token) bool { return word.is(choices) }
}
