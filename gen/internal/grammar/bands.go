package grammar

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/lists"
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
	case p.acceptAny("there are no assigned? frequencies", "there is no assigned? frequency", "the|this group has no assigned? frequencies|frequency"):
		negated, some = true, true
	case p.acceptAny("there are any? assigned? frequencies", "there is a|an|any assigned? frequency", "there is at least one assigned? frequency",
		"the|this group has|contains any? assigned? frequencies", "the|this group has|contains a|an assigned? frequency",
		"for|at|with assigned? frequencies", "for groups with frequencies"),
		p.Self != nil && p.Self.Table == p.Model.Frequency.WidthKHz.Table.Parent &&
			p.accept("the|this "+strings.ToLower(p.Self.Table.Title)+" has assigned? frequencies"):
		some = true
	case p.try(func() bool {
		return p.acceptAny("any of?", "at least one of?", "one of") && p.frequencies() && p.accept("is|are|lies|falls")
	}):
		some = true
	case p.try(func() bool { return p.frequencies() && p.accept("is|are|lie|lies|fall|falls") }),
		p.acceptAny("the|this group is|operates", "the|this earth? station operates"):
		negated = p.accept("not")
	}
	bare := p.at == start
	// "The frequency (item 1753) is above" is about that item, and not about the width around it.
	lead := p.tokens[start:min(p.at, len(p.tokens))]
	namesItem := !some && hasWord(lead, "item") && !hasWord(lead, "frequencies")
	if !namesItem && (!bare || p.peek().is("in|above|below")) {
		if beyond := p.beyond(); beyond != nil {
			return negateIf(negated, p.ownedRows(start, p.overlaps(beyond)))
		}
	}
	if !p.accept("in|within") {
		return nil
	}
	expr := p.first(func() rule.Expr { return p.overlaps(p.spans()) }, p.appendixBands)
	if expr != nil && bare && start > 0 && p.tokens[start-1].is("and") && hasWord(p.tokens[:start], "band|bands") {
		return p.refuse(TwoReadings, start, `"and %s" can be read in two ways: as a further condition, or as another case`, p.written(start))
	}
	return negateIf(negated, p.ownedRows(start, expr))
}

// frequencies reads "the frequencies for the group - item 1753 -". In a rule on one assignment, "the frequency" is
// that one's, and so is not read.
func (p *parser) frequencies() bool {
	frequency := p.Model.Frequency
	item := func() bool {
		if !p.accept("item") {
			return false
		}
		item := p.itemNumber()
		return item != nil && slices.Contains([]*runtime.Column{frequency.Megahertz, frequency.Value}, item.Field)
	}
	ownRow := p.Self != nil && p.Self.Table == frequency.Megahertz.Table
	if !p.accept("the? assigned? frequencies") && (ownRow || !p.accept("the? assigned? frequency")) {
		return !ownRow && p.try(item) && (p.ahead(1).is("in|within") || p.ahead(1).is("not") && p.ahead(2).is("in|within"))
	}
	p.accept("for|of|in the|this group")
	p.try(func() bool { return p.accept("-|(") && item() && p.accept("-|)") })
	return true
}

// bandConsequent reads "the frequencies for the group must be in the band 14 - 14.5 GHz". It is about every
// assignment, with its whole width: no part of one may be elsewhere.
func (p *parser) bandConsequent() rule.Expr {
	if p.Model.Frequency.WidthKHz == nil {
		return nil
	}
	negated := p.acceptAny("there must|should|shall be no assigned? frequencies|frequency", "there must|should|shall not be any? assigned? frequencies|frequency",
		"the|this group must|should|shall not have|contain any? assigned? frequencies")
	if !negated {
		quantified := p.accept("all|each|every of?")
		if !p.frequencies() || !p.modal() {
			return nil
		}
		negated = !quantified && p.accept("not")
		if !p.accept("be|lie|fall") {
			return nil
		}
		// A station transmits in one band and receives in another, so its rule may be about only some of its beams.
		if beam := p.Model.Frequency.WidthKHz.Table.Parent; !negated && !quantified && p.Self != nil && !p.Self.Table.Within(beam) {
			p.ambiguous(p.at, someOrEvery)
		}
	}
	bands := p.beyond()
	if bands == nil && p.accept("in|within") {
		bands = p.spans()
	}
	if !negated {
		bands = complementOf(bands)
	}
	return none(lists.Map(bands, p.inBand))
}

// overlaps returns the predicate that a group has an assignment in one of the bands, or nil for no band.
func (p *parser) overlaps(bands []runtime.Band) rule.Expr {
	return joined(rule.Or, lists.Map(bands, p.inBand)...)
}

func (p *parser) inBand(band runtime.Band) rule.Expr {
	return rule.InBand{Group: p.Model.Frequency.WidthKHz.Table, Band: band}
}

// appendixBands reads "the bands of Appendix 4", or a description of the bands and "- frequency table provided in Appendix 4".
func (p *parser) appendixBands() rule.Expr {
	if !p.acceptAny("the|a frequency? band|bands", "any|one of the frequency? bands") {
		return nil
	}
	unlisted := ""
	if !p.accept("listed|given|provided? of|in appendix") {
		unlisted = lookUp(p, p.Glossary.partlyListed, token.same)
		p.remarks()
		if !p.accept("- frequency? table provided|given in appendix") {
			return nil
		}
	}
	number, ok := p.integer()
	if !ok {
		return nil
	}
	appendix := p.Model.Appendix(number)
	if appendix == nil {
		return p.reject(p.at-1, "there is no Appendix %d", number)
	}
	p.accept("of the annex")
	return rule.InBands{Group: p.Model.Frequency.WidthKHz.Table, Appendix: appendix, Unlisted: unlisted}
}

// complementOf returns the rest of the spectrum, or nil for no band.
func complementOf(bands []runtime.Band) (rest []runtime.Band) {
	if bands == nil {
		return nil
	}
	low := 0.0
	for _, band := range slices.SortedFunc(slices.Values(bands), func(a, b runtime.Band) int { return cmp.Compare(a.Low, b.Low) }) {
		if band.Low > low {
			rest = append(rest, runtime.Band{Low: low, High: band.Low})
		}
		low = max(low, band.High)
	}
	if low < rule.NoUpperEdge {
		rest = append(rest, runtime.Band{Low: low, High: rule.NoUpperEdge})
	}
	return rest
}

// beyond reads "above 1 GHz", "below 1 GHz" or "between 1 and 3 GHz", or nothing.
func (p *parser) beyond() []runtime.Band {
	start := p.state
	bands := p.limitedBand()
	if bands == nil {
		p.state = start
	}
	return bands
}

func (p *parser) limitedBand() []runtime.Band {
	if p.accept("between") {
		return p.edges("and")
	}
	p.acceptAny("in the? frequency? band|bands", "at|on frequencies")
	relation := p.relation(runtime.KindNumber)
	if !isStrict(relation) {
		return nil
	}
	written, _ := p.literal()
	edge, ok := p.edge(written)
	switch {
	case !ok:
		return nil
	case relation == rule.Below:
		return []runtime.Band{{High: edge}}
	}
	return []runtime.Band{{Low: edge, High: rule.NoUpperEdge}}
}

// spans reads "the band 13.75 - 14 GHz", "the 13.75 - 14 GHz band" or "the bands A, B and C".
func (p *parser) spans() (bands []runtime.Band) {
	const noun = "frequency? band|bands|range|ranges"
	p.acceptAny("any|one|either of", "either")
	p.accept("the")
	named := p.accept(noun)
	next := func() bool {
		var more []runtime.Band
		if p.accept("between") {
			more = p.edges("and")
		} else {
			p.accept("from")
			more = p.edges("-|to")
		}
		bands = append(bands, more...)
		return more != nil
	}
	for more := next(); more; {
		more = p.try(func() bool {
			return p.acceptAny("and / or", ",? and|or", ",") && p.accept("the? frequency? band?") && next()
		})
	}
	if !named && bands != nil {
		p.accept(noun)
	}
	return bands
}

// edges reads the two frequencies of a band, with the joint between them.
func (p *parser) edges(joint string) []runtime.Band {
	start := p.at
	from, ok := p.literal()
	if !ok || !p.accept(joint) {
		return nil
	}
	to, ok := p.literal()
	if !ok {
		return nil
	}
	if !from.hasUnit && from.number > 0 && to.number > farApart*from.number {
		p.refuse(TwoReadings, start, "%q may or may not be in the unit of %q", from.text, to.text)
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
		p.reject(start, "the band %q does not ascend", p.written(start))
		return nil
	}
	return []runtime.Band{{Low: low, High: high}}
}

// edge gives a frequency in MHz. It must name its unit.
func (p *parser) edge(written literal) (float64, bool) {
	if written.unit.dimension != megahertz.dimension {
		return 0, false
	}
	edge, ok := p.valueIn(megahertz, written, rule.Value{Field: p.Model.Frequency.Megahertz})
	return edge, ok && edge >= 0 && edge < rule.NoUpperEdge
}
