package grammar

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// A gloss says what a symbol stands for. Its words must be those that spec/fields.toml gives for that symbol.

func namesOfMeaning(meaning runtime.Meaning) []string {
	return append([]string{meaning.Means}, meaning.Names...)
}

// isCalled reports whether the stems are exactly a name of a symbol.
func isCalled(meaning runtime.Meaning, words []string) bool {
	return words != nil && slices.ContainsFunc(namesOfMeaning(meaning), func(name string) bool { return slices.Equal(stems(name), words) })
}

// wordsForSymbols returns the words that may describe some symbols of a field. A word of the field's own names
// does not count if it is the meaning of another symbol, as in "emission/reception indicator".
func (p *parser) wordsForSymbols(field *runtime.Column, symbols ...string) vocabulary {
	known := p.wordsFor(field)
	for _, meaning := range field.Meanings {
		for word := range (vocabulary{}).addNames(namesOfMeaning(meaning)...) {
			delete(known, word)
		}
	}
	return known.addNames(field.Table.Title).addNames(p.Glossary.titles[field.Table]...).addSymbols(field, symbols...)
}

// describesOther rejects words that are exactly the name of a symbol other than the given ones, although each is known:
// "geostationary satellite" for the non-geostationary one.
func (p *parser) describesOther(run span, field *runtime.Column, symbols []string) bool {
	words := slices.DeleteFunc(stems(p.words(run)), func(word string) bool { return among(word, linkingWords) })
	other := ""
	for _, meaning := range field.Meanings {
		if isCalled(meaning, words) && slices.Contains(symbols, meaning.Symbol) {
			return false
		} else if isCalled(meaning, words) {
			other = meaning.Symbol
		}
	}
	if other != "" {
		p.reject(run.from, "%q is the meaning of %q, and not of the symbol beside it", p.words(run), other)
	}
	return other != ""
}

// gloss reads what the last of some symbols stands for: "E" (emission), "S" or "T" - specific or typical station.
func (p *parser) gloss(field *runtime.Column, symbols []string) {
	if p.try(p.enclosedRemark) || field == nil || len(symbols) == 0 {
		return
	}
	p.try(func() bool {
		bracket := p.peek().is("(")
		if !p.accept("(|-") {
			return false
		}
		start, last := p.at, symbols[len(symbols)-1]
		known, ofAll := p.wordsForSymbols(field, last), vocabulary{}.addSymbols(field, symbols...)
		if len(symbols) > 1 && ofAll[stem(p.peek().text)] {
			known.addSymbols(field, symbols...)
		}
		for next := p.peek(); next.kind == wordToken || next.kind == numberToken || next.is("/"); next = p.peek() {
			listing := next.is("or|and") && len(symbols) > 1 && ofAll[stem(p.ahead(1).text)]
			if !listing && (!known.has(next) || !bracket && next.is("the|value|symbol|in|for|under")) {
				break
			}
			p.at++
		}
		if unknown := p.at; bracket && !p.peek().is(")") {
			p.nameSpan(")")
			if p.peek().is(")") {
				p.unknownWord(unknown, span{start, p.at}, known, fmt.Sprintf("the symbol %q of %s", last, labels([]*runtime.Column{field}, "")))
			}
			return false
		}
		// "- uplink only" is a qualifier.
		if p.at == start || p.peek().is("only") {
			return false
		}
		p.recordProgress()
		if p.describesOther(span{start, p.at}, field, symbols) {
			return false
		}
		if p.isOtherTerm(span{start, p.at}, field, last) {
			p.refuse(TwoReadings, start, "%q has two readings: it explains the symbol, or limits the rule", p.written(start))
			return false
		}
		p.noteAside(start)
		return !bracket || p.accept(")")
	})
}

// isOtherTerm reports whether a gloss is a term about another item, and not just what its symbol means.
func (p *parser) isOtherTerm(gloss span, field *runtime.Column, symbol string) bool {
	defer p.rewind(gloss.to)
	p.at = gloss.from
	term := withoutProgress(p, p.term)
	if term == nil || p.at != gloss.to || slices.Contains(rule.Fields(term), field) {
		return false
	}
	words := stems(p.words(gloss))
	return !slices.ContainsFunc(field.Meanings, func(meaning runtime.Meaning) bool {
		return meaning.Symbol == symbol && isCalled(meaning, words)
	})
}
