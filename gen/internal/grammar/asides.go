package grammar

import (
	"slices"
	"strings"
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
