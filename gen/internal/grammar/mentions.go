package grammar

import "strconv"

// Mention is a number by which a text refers to an item, a rule or an appendix.
type Mention struct {
	Offset int
	Number int
	// Rule is the part after the slash in "rule 1011/3".
	Rule     string
	Appendix bool
}

// Mentions finds a text's references without understanding the text.
func Mentions(text string) []Mention {
	p := newParser(text, Scope{})
	var mentions []Mention
	numbered := func() bool {
		offset := p.peek().start
		number, ok := p.integer()
		if ok {
			mentions = append(mentions, Mention{Offset: offset, Number: number})
		}
		return ok
	}
	for p.peek().kind != endToken {
		switch word := p.advance(); {
		case word.is("appendix") && numbered():
			mentions[len(mentions)-1].Appendix = true
		case word.is("rule") && p.ahead(1).is("/") && p.ahead(2).kind == numberToken && numbered():
			p.advance()
			mentions[len(mentions)-1].Rule = p.advance().text
		case word.is("item|items"):
			separators := []string{"/"}
			if word.is("items") {
				separators = []string{",? and|or", ",|/|to|-", ". . .?"}
			}
			for more := p.splitGroups(&mentions) || numbered(); more; {
				more = p.try(func() bool { return p.acceptAny(separators...) && numbered() })
			}
		}
	}
	return mentions
}

// splitGroups reads "102,103", which is one token because it looks like thousands.
func (p *parser) splitGroups(mentions *[]Mention) bool {
	next := p.peek()
	written := p.text[next.start:next.end]
	if next.kind != numberToken || written == next.text {
		return false
	}
	for at := 0; at < len(written); {
		digits := numberPattern.FindString(written[at:])
		number, _ := strconv.Atoi(digits)
		*mentions = append(*mentions, Mention{Offset: next.start + at, Number: number})
		at += len(digits) + 1
	}
	p.advance()
	return true
}

// LooksCutOff reports whether a sentence ends on a word that needs another after it.
func LooksCutOff(sentence string) bool {
	tokens := lex(sentence)
	open := 0
	for _, token := range tokens {
		if token.is("(") {
			open++
		} else if token.is(")") {
			open--
		}
	}
	return len(tokens) == 0 || open > 0 ||
		tokens[len(tokens)-1].is("and|or|if|then|the|of|to|in|from|than|between|be|must|should|item|items|is|not|,|=|<|>")
}
