package prose

import (
	"math"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
)

var megahertzPerUnit = map[string]float64{"khz": 0.001, "mhz": 1, "ghz": 1000}

// Megahertz converts a frequency in kHz, MHz or GHz. The unit is in lower case.
func Megahertz(number float64, unit string) (float64, bool) {
	factor, known := megahertzPerUnit[unit]
	return math.Round(number*factor*1e9) / 1e9, known
}

// band reads "in the band 13.75 - 14 GHz", with any words that lead up to it.
func (p *parser) band() model.Expr {
	frequency := p.Model.Frequency
	if frequency.WidthKHz == nil {
		return nil
	}
	negated := false
	switch {
	case p.say("there are no frequencies"):
		negated = true
	case p.say("there are frequencies"):
	case p.say("the frequencies"):
		p.say("for|of the|this group")
		p.try(func() bool {
			if !p.say("-|( item") {
				return false
			}
			item := p.itemNumber()
			return item != nil && slices.Contains([]*model.Field{frequency.Megahertz, frequency.Value}, item.Field) && p.say("-|)")
		})
		if !p.say("are") {
			return nil
		}
		negated = p.say("not")
	case p.sayAny("the|this group is", "the|this earth? station operates"):
		negated = p.say("not")
	}
	if !p.say("in|within the frequency? band|bands") {
		return nil
	}
	return negateIf(negated, p.first(p.edges, p.appendixBands))
}

func (p *parser) edges() model.Expr {
	start := p.at
	low, ok := p.number()
	lowUnit := ""
	if p.peek().is("khz|mhz|ghz") {
		lowUnit = p.advance().text
	}
	if !ok || !p.say("-|to") {
		return nil
	}
	high, ok := p.number()
	if !ok || !p.peek().is("khz|mhz|ghz") {
		return nil
	}
	unit := p.advance().text
	if lowUnit == "" {
		lowUnit = unit
	}
	low, _ = Megahertz(low, lowUnit)
	high, _ = Megahertz(high, unit)
	if low >= high {
		return p.object(start, "the band %q does not ascend", p.written(start))
	}
	return model.InBand{Group: p.Model.Frequency.WidthKHz.Table, Band: model.Band{Low: low, High: high}}
}

// appendixBands reads "of Appendix 4", or a description of the bands and "- frequency table provided in Appendix 4".
func (p *parser) appendixBands() model.Expr {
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
