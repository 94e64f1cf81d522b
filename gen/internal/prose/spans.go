package prose

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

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
func (p *parser) beyond() (bands []runtime.Band) {
	p.try(func() bool {
		if p.say("between") {
			bands = p.edges("and")
			return bands != nil
		}
		p.sayAny("in the? frequency? band|bands", "at|on frequencies")
		relation, ok := p.relation(runtime.KindNumber)
		if !ok && p.say("exceed") {
			relation, ok = rule.Above, true
		}
		if !ok || relation != including(relation, false) {
			return false
		}
		written, ok := p.literal()
		if !ok {
			return false
		}
		edge, ok := p.edge(written)
		if ok && relation == rule.Above {
			bands = []runtime.Band{{Low: edge, High: rule.NoUpperEdge}}
			p.try(func() bool {
				if !p.sayAny("and|but below", "and|but "+smaller+" than") {
					return false
				}
				written, _ := p.literal()
				high, ok := p.edge(written)
				if ok = ok && high > edge; ok {
					bands[0].High = high
				}
				return ok
			})
		} else if ok {
			bands = []runtime.Band{{High: edge}}
		}
		return ok
	})
	return bands
}

// spans reads "the band 13.75 - 14 GHz", "the 13.75 - 14 GHz band" or "the bands A, B and C".
func (p *parser) spans() (bands []runtime.Band) {
	const noun = "frequency? band|bands|range|ranges"
	p.sayAny("any|one|either of", "either")
	p.say("the")
	named := p.say(noun)
	next := func() bool {
		var more []runtime.Band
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

func (p *parser) edges(joint string) []runtime.Band {
	start := p.at
	from, ok := p.literal()
	if !ok || !p.say(joint) {
		return nil
	}
	to, ok := p.literal()
	if !ok {
		return nil
	}
	if !to.hasUnit && !from.hasUnit {
		to.unit, to.hasUnit = p.sharedUnit()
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
