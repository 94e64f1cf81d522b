package grammar

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
)

// remarks skips the explanations that follow a phrase.
func (p *parser) remarks() {
	for p.try(p.enclosedRemark) {
		continue
	}
}

func (p *parser) enclosedRemark() bool {
	if p.accept("(") {
		return p.remark() && p.accept(")")
	}
	p.accept("-|,")
	return p.remark()
}

// remark reads an explanation: one that the glossary has for this rule, a citation, or a note on who checks and when.
func (p *parser) remark() bool {
	start := p.at
	switch {
	case p.accept("if none of these ,? then? validation is stopped"):
		p.sentence.Stops = true
		return true
	case p.accept("br internal validation"):
		p.sentence.Internal = p.sentence.Internal || !p.accept(",? to be done")
		return true
	case p.accept("for? br internal data|use"),
		slices.ContainsFunc(p.Glossary.asides, p.acceptAside),
		p.try(p.citation),
		p.try(p.announcement):
		p.noteAside(start)
		return true
	}
	return false
}

func (p *parser) acceptAside(entry aside) bool {
	fits := entry.fields == nil || slices.Contains(entry.fields, p.Self) && Says(p.text, entry.says)
	return fits && p.acceptTokens(entry.phrase, token.same)
}

func (p *parser) noteAside(start int) {
	if words := strings.TrimSpace(p.written(start)); words != "" {
		p.sentence.Asides = append(slices.Clip(p.sentence.Asides), words)
	}
}

// citation reads "corresponding to Table 1B and Table 2 in the Preface" and "refer No. 5.502".
func (p *parser) citation() bool {
	if p.acceptAny("refer|see to? rr? no .?", "refer|see to? resolution|article") {
		return p.designation()
	}
	if p.acceptAny("in accordance with rr? no .?", "as? per rr? no .?") {
		// A provision under which notices are filed may be meant as a condition.
		start := p.at
		return p.designation() && (p.Glossary.Provision == nil ||
			!slices.ContainsFunc(p.Glossary.Provision.Meanings, func(meaning runtime.Meaning) bool { return meaning.Symbol == p.written(start) }))
	}
	if !p.acceptAny("this corresponds to", "corresponding to", "as indicated in", "see") {
		return false
	}
	for more := true; more; more = p.accept("and|,") {
		if !p.accept("table|tables no? .?") || !p.designation() {
			return false
		}
	}
	return p.accept("in|of the preface")
}

// designation reads "12A/12B" or "5.509C".
func (p *parser) designation() bool {
	if p.peek().kind != numberToken {
		return false
	}
	_, ok := p.symbol()
	return ok
}

// announcement reads "check against item 5 for the corresponding values", which other words carry out.
func (p *parser) announcement() bool {
	if !p.accept("check this? symbol|value? against|with") {
		return false
	}
	fields := p.subjectFields()
	if fields == nil {
		return false
	}
	p.accept("for the corresponding values")
	p.sentence.Announced = append(slices.Clip(p.sentence.Announced), fields...)
	return true
}
