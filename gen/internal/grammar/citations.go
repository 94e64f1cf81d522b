package grammar

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
)

// citation reads "refer No. 5.502", "see Resolution 121 (WRC-23)" or "corresponding to Table 1B in the Preface".
// After a bracket, a dash or a semicolon, it needs no word before it.
func (p *parser) citation() bool {
	found := p.try(p.prefaceTables) || p.citedTexts()
	p.cites = p.cites || found
	return found
}

func (p *parser) citedTexts() bool {
	setOff := p.at == 0 || p.at <= len(p.tokens) && p.tokens[p.at-1].is("(|-|;")
	pointer := p.acceptAny("refer|see to|also?", "cf|ref .?")
	if !pointer && !p.acceptAny("in accordance with", "according|pursuant to", "as? per", "as required|specified by|in") && !setOff {
		return false
	}
	start := p.at
	if !p.list(p.citedText, ",? and", ",", "of|to|in") {
		return false
	}
	p.accept("of the radio regulations")
	return pointer || !slices.ContainsFunc(p.tokens[start:p.at], p.isFiledUnder)
}

// isFiledUnder reports whether a number is that of a provision of an Article under which notices are filed. To cite
// one may be meant as a condition.
func (p *parser) isFiledUnder(number token) bool {
	article, _, _ := strings.Cut(number.text, ".")
	return number.kind == numberToken && p.Glossary.Provision != nil &&
		slices.ContainsFunc(p.Glossary.Provision.Meanings, func(meaning runtime.Meaning) bool { return strings.HasPrefix(meaning.Symbol, article+".") }) &&
		article != number.text
}

// citedText reads "Nos. 5.502 and 5.503", "resolves 1.2" or "Resolution 169 (Rev.WRC-23)".
func (p *parser) citedText() bool {
	if !p.acceptAny("rr? no|nos .?", "resolution|resolutions|res|article|annex|resolves .?", "rr") || !p.list(p.designation, ",? and", ",") {
		return false
	}
	conference := func() bool { return p.accept("rev? .? wrc -?") && p.designation() }
	p.try(func() bool { return p.accept("(") && conference() && p.accept(")") })
	p.try(func() bool { return p.accept(",") && conference() })
	return true
}

// prefaceTables reads "corresponding to Table 1B and Table 2 in the Preface".
func (p *parser) prefaceTables() bool {
	if !p.acceptAny("this corresponds to", "corresponding to", "as indicated in", "see") {
		return false
	}
	return p.list(func() bool { return p.accept("table|tables no? .?") && p.designation() }, "and|,") && p.accept("in|of the preface")
}

// designation reads "12A/12B" or "5.509C".
func (p *parser) designation() bool {
	if p.peek().kind != numberToken {
		return false
	}
	_, ok := p.symbol()
	return ok
}
