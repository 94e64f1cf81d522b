package prose

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
)

// Free text is skipped in only three places: a name before an item's number, a gloss after a symbol,
// and a description before its restatement. None may hold a word that could change a rule.
const (
	operativeWords = "if|then|unless|except|excepted|excluding|including|when|whenever|where|while|otherwise|else|" +
		"must|should|shall|may|can|cannot|be|have|and|or|nor|not|no|non|never|none|neither|either|only|but|also|too|" +
		"all|any|every|each|both|always|item|items|rule|provided|present|absent|missing|blank|null|mandatory|" +
		"required|optional|allowed|forbidden|prohibited|invalid|obsolete|deprecated|valid|unique|without|outside|" +
		"than|less|more|greater|above|below|under|over|between|within|before|after|prior|later|earlier|until|since|" +
		"from|equal|same|different|other|half|twice|double|times|plus|minus|sum|difference|ratio|square|average|" +
		"absolute|highest|lowest|largest|smallest|first|last|next|previous|year|month|digit|digits|character|" +
		"characters|even|odd|positive|negative|zero|integer|whole|inclusive|exclusive|table|consisting|indicated|" +
		"target|fatal|warning"
	// linkingWords may stand in a description, but they end a name or a gloss.
	linkingWords = "the|this|a|an|is|are|has|there|in|for|with|to|at|on|it"

	maxLabel = 6
	maxGloss = 4
)

func (p *parser) plain(word token) bool {
	return word.kind == wordToken && !word.is(operativeWords) && !word.is(linkingWords)
}

// label skips a few plain words that name something, and returns how many.
func (p *parser) label(most int) int {
	count := 0
	for count < most && (p.plain(p.peek()) || count > 0 && p.peek().is("/")) {
		if !p.advance().is("/") {
			count++
		}
	}
	return count
}

// gloss skips what a symbol stands for: "E" (emission), "T" - typical station.
func (p *parser) gloss(field *model.Field) {
	if p.try(p.enclosedRemark) {
		return
	}
	p.try(func() bool {
		bracket := p.say("(")
		if !bracket && !p.say("-") {
			return false
		}
		start := p.at
		for p.at-start < maxGloss {
			if meaning := p.term(); meaning != nil {
				// A term about another item would be a condition of its own.
				if !slices.Contains(model.Fields(meaning), field) && p.Self != field {
					return false
				}
			} else if p.label(1) == 0 {
				break
			}
		}
		words := p.written(start)
		if words == "" || words == "F" || words == "W" || p.plain(p.peek()) {
			return false
		}
		p.explained(start)
		return !bracket || p.say(")")
	})
}

// remarks skips the explanations that follow a phrase.
func (p *parser) remarks() {
	for p.try(p.enclosedRemark) {
		continue
	}
}

func (p *parser) enclosedRemark() bool {
	if p.say("(") {
		return p.remark() && p.say(")")
	}
	p.say("-|,")
	return p.remark()
}

// remark reads an explanation: one from the glossary, a citation, or a note on who checks and when.
func (p *parser) remark() bool {
	start := p.at
	switch {
	case p.say("if none of these ,? then? validation is stopped"):
		p.flags.stops = true
		return true
	case p.say("br internal validation"):
		p.flags.internal = p.flags.internal || !p.say(",? to be done")
		return true
	case p.say("for? br internal data|use"),
		slices.ContainsFunc(p.Glossary.asides, p.sayTokens),
		p.try(p.citation),
		p.try(p.announcement):
		p.explained(start)
		return true
	}
	return false
}

func (p *parser) explained(start int) {
	if words := strings.TrimSpace(p.written(start)); words != "" {
		p.asides = append(slices.Clip(p.asides), words)
	}
}

// citation reads "corresponding to Table 1B and Table 2 in the Preface" and "refer No. 5.502".
func (p *parser) citation() bool {
	if p.say("refer|see to? no .?") {
		return p.designation()
	}
	if !p.sayAny("this corresponds to", "corresponding to", "as indicated in", "see") {
		return false
	}
	for more := true; more; more = p.say("and|,") {
		if !p.say("table|tables no? .?") || !p.designation() {
			return false
		}
	}
	return p.say("in|of the preface")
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
	if !p.say("check this? symbol|value? against|with") {
		return false
	}
	about, ok := p.subject()
	if !ok || about.fields() == nil {
		return false
	}
	p.say("for the corresponding values")
	p.announced = append(slices.Clip(p.announced), about.fields()...)
	return true
}
