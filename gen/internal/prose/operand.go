package prose

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/rule"
)

var (
	counts   = strings.Fields("one two three four five six seven eight nine ten eleven twelve")
	ordinals = strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth")
)

// otherItem reads one item.
func (p *parser) otherItem() rule.Operand {
	if p.peek().is("that") && p.ahead(2).is("item") {
		p.say("that of|in")
	}
	about, ok := p.plainSubject()
	if !ok || len(about.operands) != 1 || about.smallest || about.operands[0] == (rule.Value{}) {
		return nil
	}
	return about.operands[0]
}

func (p *parser) integer() (int, bool) {
	number, err := strconv.Atoi(p.peek().text)
	if p.peek().kind != numberToken || err != nil {
		return 0, false
	}
	p.advance()
	return number, true
}

// maxCount bounds positions, lengths and years, which are small in any real rule.
const maxCount = 1000

// count reads a small positive number, in digits or as a word.
func (p *parser) count() (int, bool) {
	if i := slices.Index(counts, p.peek().text); i >= 0 && p.peek().kind == wordToken {
		p.advance()
		return i + 1, true
	}
	number, ok := p.integer()
	return number, ok && number > 0 && number <= maxCount
}

func (p *parser) ordinal() (int, bool) {
	if i := slices.Index(ordinals, p.peek().text); i >= 0 && p.peek().kind == wordToken {
		p.advance()
		return i + 1, true
	}
	number, ok := p.count()
	return number, ok && p.say("st|nd|rd|th")
}

// positions reads "5th", "2nd and 3rd", "4th to 6th" or "first four".
func (p *parser) positions() (from, to int, ok bool) {
	if p.try(func() bool { ok = p.say("first"); to, _ = p.count(); return ok && to > 0 && to <= maxCount }) {
		return 1, to, true
	}
	if from, ok = p.ordinal(); !ok {
		return 0, 0, false
	}
	if !p.say("and|to") {
		return from, from, true
	}
	adjacent := p.tokens[p.at-1].is("and")
	to, ok = p.ordinal()
	return from, to, ok && to > from && (!adjacent || to == from+1)
}
