package prose

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
)

// band reads the condition "in the band 13.75 - 14 GHz", with any words that lead up to it.
func (p *parser) band() model.Expr {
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
		"for|at|with assigned? frequencies", "for groups with frequencies"):
		some = true
	case p.try(func() bool {
		return p.sayAny("any of?", "at least one of?", "one of") && p.frequencies() && p.say("is|are|lies|falls")
	}):
		some = true
	case p.try(func() bool { return p.frequencies() && p.say("is|are|lie|lies|fall|falls") }),
		p.sayAny("the|this group is|operates", "the|this earth? station operates"):
		negated = p.say("not")
	}
	bare := p.at == start
	if some && p.say("outside of?") {
		return negateIf(negated, p.overlaps(complementOf(p.spans())))
	}
	if !bare {
		if beyond := p.beyond(); beyond != nil {
			return negateIf(negated, p.overlaps(beyond))
		}
	}
	if !p.say("in|within") {
		return nil
	}
	test := p.first(func() model.Expr { return p.overlaps(p.spans()) }, p.appendixBands)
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
		if both && (!bare || slices.ContainsFunc(p.tokens[:start], func(word token) bool { return word.is("if|when|unless|where|except") })) {
			return p.refuse(TwoReadings, joint, "%q can be read in two ways: in both bands, or in either", p.written(start))
		}
		test = model.Or(test, next)
	}
	if test != nil && bare && start > 0 && p.tokens[start-1].is("and") && slices.ContainsFunc(p.tokens[:start], func(word token) bool { return word.is("band|bands") }) {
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
		return item != nil && slices.Contains([]*model.Field{frequency.Megahertz, frequency.Value}, item.Field)
	}
	ownRow := p.Self != nil && p.Self.Table == frequency.Megahertz.Table
	if !p.say("the? assigned? frequencies") {
		if ownRow || !p.say("the? assigned? frequency") {
			return !ownRow && p.try(item) && p.ahead(1).is("in|within|not")
		}
	}
	p.say("for|of|in the|this group")
	p.try(func() bool { return p.say("-|(") && item() && p.say("-|)") })
	return true
}

// bandDemand reads "the frequencies for the group must be in the band 14 - 14.5 GHz". It is about every
// assignment, with its whole width: no part of one may be elsewhere.
func (p *parser) bandDemand() model.Expr {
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
		if negated = p.say("not"); negated && quantified || !p.say("be|lie|fall") {
			return nil
		}
	}
	bands := p.beyond()
	if bands == nil {
		outside := p.say("outside of?")
		if !outside && !p.say("in|within") {
			return nil
		}
		negated = negated != outside
		if listed := p.first(p.appendixBands); listed != nil && negated {
			return model.Negate(listed)
		} else if listed != nil {
			return nil
		}
		bands = p.spans()
	}
	if !negated {
		bands = complementOf(bands)
	}
	var parts []model.Expr
	for _, band := range bands {
		parts = append(parts, model.Negate(p.overlaps([]model.Band{band})))
	}
	if parts == nil {
		return nil
	}
	return model.And(parts...)
}

// overlaps is met by a group with an assignment in one of the bands. It is nil for no band.
func (p *parser) overlaps(bands []model.Band) model.Expr {
	var parts []model.Expr
	for _, band := range bands {
		parts = append(parts, model.InBand{Group: p.Model.Frequency.WidthKHz.Table, Band: band})
	}
	if parts == nil {
		return nil
	}
	return model.Or(parts...)
}

// complementOf returns the rest of the spectrum, or nil for no band.
func complementOf(bands []model.Band) (rest []model.Band) {
	if bands == nil {
		return nil
	}
	low := 0.0
	for _, band := range slices.SortedFunc(slices.Values(bands), func(a, b model.Band) int { return cmp.Compare(a.Low, b.Low) }) {
		if band.Low > low {
			rest = append(rest, model.Band{Low: low, High: band.Low})
		}
		low = max(low, band.High)
	}
	if low < model.NoUpperEdge {
		rest = append(rest, model.Band{Low: low, High: model.NoUpperEdge})
	}
	return rest
}

// beyond reads "above 1 GHz", "below 1 GHz" or "between 1 and 3 GHz", or nothing.
func (p *parser) beyond() (bands []model.Band) {
	p.try(func() bool {
		if p.say("between") {
			bands = p.edges("and")
			return bands != nil
		}
		p.sayAny("in the? frequency? band|bands", "at|on frequencies")
		relation, ok := p.relation(model.Number)
		if !ok || relation != including(relation, false) {
			return false
		}
		written, ok := p.literal()
		if !ok {
			return false
		}
		edge, ok := p.edge(written)
		if ok && relation == model.Above {
			bands = []model.Band{{Low: edge, High: model.NoUpperEdge}}
		} else if ok {
			bands = []model.Band{{High: edge}}
		}
		return ok
	})
	return bands
}

// spans reads "the band 13.75 - 14 GHz", "the 13.75 - 14 GHz band" or "the bands A, B and C".
func (p *parser) spans() (bands []model.Band) {
	const noun = "frequency? band|bands|range|ranges"
	p.sayAny("any|one|either of", "either")
	p.say("the")
	named := p.say(noun)
	next := func() bool {
		var more []model.Band
		if p.say("between") {
			more = p.edges("and")
		} else {
			p.say("from")
			more = p.edges("-|to")
		}
		bands = append(bands, more...)
		return more != nil
	}
	for more := next(); more; {
		more = p.try(func() bool { return p.sayAny("and / or", ",? and|or", ",") && p.say("the? frequency? band?") && next() })
	}
	if !named && bands != nil {
		p.say(noun)
	}
	return bands
}

func (p *parser) edges(joint string) []model.Band {
	start := p.at
	from, ok := p.literal()
	if !ok || !p.say(joint) {
		return nil
	}
	to, ok := p.literal()
	if !ok {
		return nil
	}
	if !from.hasUnit {
		from.unit, from.hasUnit = to.unit, to.hasUnit
	}
	low, lowOK := p.edge(from)
	high, highOK := p.edge(to)
	if !lowOK || !highOK {
		return nil
	}
	if low >= high {
		p.object(start, "the band %q does not ascend", p.written(start))
		return nil
	}
	return []model.Band{{Low: low, High: high}}
}

// edge gives a frequency in MHz. It must name its unit.
func (p *parser) edge(written literal) (float64, bool) {
	if written.unit.dimension != megahertz.dimension {
		return 0, false
	}
	edge, ok := p.valueIn(megahertz, written, model.Value{Field: p.Model.Frequency.Megahertz})
	return edge, ok && edge >= 0 && edge < model.NoUpperEdge
}

// appendixBands reads "the bands of Appendix 4", or a description of the bands and "- frequency table provided in Appendix 4".
func (p *parser) appendixBands() model.Expr {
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
	return model.InBands{Group: p.Model.Frequency.WidthKHz.Table, Appendix: appendix, Unlisted: unlisted}
}
