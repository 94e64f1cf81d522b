package grammar

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// An unknown word is never skipped. Words beside an item's number or a symbol must be among those that
// spec/fields.toml gives for that item or symbol.

const (
	// neutralWords may occur in any name.
	neutralWords = "the|of|earth|station|value|symbol|s"
	// logicalWords never count as part of a name, although a label may hold one.
	logicalWords = "and|or|no|not"
	// clauseWords end the words that may be a name. They only keep an error from quoting too many words.
	clauseWords = "must|should|shall|may|cannot|is|are|if|then|unless|when|and|item|items|consisting|indicated|given|than"

	maxName = 12
)

var spellings = map[string]string{"max": "maximum", "min": "minimum", "temp": "temperature", "freq": "frequency", "antennae": "antenna"}

// stem maps a word's plural and its other usual spellings to one form.
func stem(word string) string {
	if full, short := spellings[word]; short {
		return full
	}
	word = strings.Replace(word, "isation", "ization", 1)
	switch {
	case len(word) <= 3, strings.HasSuffix(word, "ss"):
		return word
	case strings.HasSuffix(word, "ies"):
		return strings.TrimSuffix(word, "ies") + "y"
	case strings.HasSuffix(word, "sses"):
		return strings.TrimSuffix(word, "es")
	}
	return strings.TrimSuffix(word, "s")
}

func among(word, choices string) bool { return token{kind: wordToken, text: word}.is(choices) }

// stems returns the words of a name that tell it from others.
func stems(name string) (words []string) {
	apart := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '.' }
	for _, word := range strings.FieldsFunc(strings.ToLower(name), apart) {
		word = stem(strings.Trim(word, "."))
		if word != "" && !among(word, neutralWords) {
			words = append(words, word)
		}
	}
	return words
}

// vocabulary is a set of stems.
type vocabulary map[string]bool

func (v vocabulary) addNames(names ...string) vocabulary {
	for _, name := range names {
		for _, word := range stems(name) {
			if !among(word, logicalWords) {
				v[word] = true
			}
		}
	}
	return v
}

func namesOf(field *runtime.Column) []string {
	return slices.Concat([]string{field.Label, field.Name}, field.Names, field.Aliases)
}

func (p *parser) wordsFor(fields ...*runtime.Column) vocabulary {
	words := vocabulary{}
	for _, field := range fields {
		words.addNames(namesOf(field)...).addNames(field.Table.Title).addNames(p.Glossary.titles[field.Table]...)
	}
	return words
}

func (v vocabulary) addSymbols(field *runtime.Column, symbols ...string) vocabulary {
	for _, meaning := range field.Meanings {
		if slices.Contains(symbols, meaning.Symbol) {
			v.addNames(namesOfMeaning(meaning)...)
		}
	}
	return v
}

func (v vocabulary) has(word token) bool {
	return v[stem(word.text)] || among(stem(word.text), neutralWords) || word.is("/|'|’")
}

// span is the tokens from one place up to another.
type span struct{ from, to int }

func (p *parser) words(run span) string {
	if run.from >= run.to {
		return ""
	}
	return p.text[p.tokens[run.from].start:p.tokens[run.to-1].end]
}

// nameSpan consumes words that may be a name, up to one of the ends. The caller must check that they are known.
func (p *parser) nameSpan(ends string) span {
	start := p.at
	for next := p.peek(); p.at-start < maxName && !next.is(ends); next = p.peek() {
		if next.kind != wordToken && (p.at == start || !next.is("/|'|’")) {
			break
		}
		p.at++
	}
	return span{start, p.at}
}

// allKnown reports whether every word of a span is known, and rejects the first that is not.
func (p *parser) allKnown(run span, known vocabulary, what string) bool {
	for at := run.from; at < run.to; at++ {
		if !known.has(p.tokens[at]) {
			p.unknownWord(at, run, known, what)
			return false
		}
	}
	return true
}

func (p *parser) unknownWord(at int, run span, known vocabulary, what string) rule.Expr {
	message := fmt.Sprintf("%q is not known to mean %s, because of %q", p.words(run), what, p.words(span{at, at + 1}))
	if near := nearest(p.tokens[at], slices.Sorted(maps.Keys(known))); near != "" {
		return p.refuse(Misprint, at, "%s; did you mean %q?", message, near)
	}
	return p.refuse(UnknownName, at, "%s", message)
}

// isNameOf reports whether a run of words is a name of the fields.
func (p *parser) isNameOf(run span, fields []*runtime.Column, also ...string) bool {
	if name := stems(p.words(run)); len(fields) == 1 && name != nil {
		named := p.fieldsNamed(name)
		switch {
		case p.namesWholeAngle(run, fields[0]):
			return false
		case slices.Contains(named, fields[0]):
			return true
		case named != nil && !slices.ContainsFunc(namesOf(fields[0]), func(own string) bool { return subset(name, stems(own)) }):
			p.refuse(UnknownName, run.from, "%q is the name of %s, and not of %s", p.words(run), labels(named, "or"), labels(fields, ""))
			return false
		}
	}
	return p.allKnown(run, p.wordsFor(fields...).addNames(also...), labels(fields, "and"))
}

// namesWholeAngle refuses a name such as "latitude" for an item that holds only its degrees, minutes or seconds.
func (p *parser) namesWholeAngle(run span, field *runtime.Column) bool {
	const parts = "degrees|minutes|seconds"
	otherPart := func(other *runtime.Column) bool {
		words := p.wordsFor(other)
		return among(other.Unit, parts) && other.Unit != field.Unit && !slices.ContainsFunc(p.tokens[run.from:run.to], func(word token) bool { return !words.has(word) })
	}
	if !among(field.Unit, parts) || field.Format.Decimals > 0 || !slices.ContainsFunc(field.Table.Columns, otherPart) {
		return false
	}
	p.refuse(TwoReadings, run.from, "%q has two readings: the whole angle, or only the %s that item %d holds", p.words(run), field.Unit, field.Item)
	return true
}

func labels(fields []*runtime.Column, conjunction string) string {
	texts := make([]string, len(fields))
	for i, field := range fields {
		texts[i] = field.String()
		if field.Item != 0 {
			texts[i] = fmt.Sprintf("item %d", field.Item)
		}
		if field.Label != "" {
			texts[i] += " (" + field.Label + ")"
		}
	}
	return strings.Join(texts, " "+conjunction+" ")
}

// fieldsNamed returns the fields that have exactly this name.
func (p *parser) fieldsNamed(name []string) []*runtime.Column {
	g := p.Glossary
	g.indexed.Do(func() {
		g.byName = map[string][]*runtime.Column{}
		for _, item := range p.Model.Items {
			if item.Field == nil {
				continue
			}
			for _, name := range namesOf(item.Field) {
				if key := strings.Join(stems(name), " "); key != "" && !slices.Contains(g.byName[key], item.Field) {
					g.byName[key] = append(g.byName[key], item.Field)
				}
			}
		}
	})
	return g.byName[strings.Join(name, " ")]
}

// namedItem reads a name with its number, "the date of receipt (item 11)", or a name alone.
func (p *parser) namedItem() (subject, bool) {
	p.accept("the|an|each")
	if about, ok := firstMatch(p, p.nameAndNumber); ok {
		return about, true
	}
	if fields := p.name(); fields != nil {
		return subjectOf(fields...), true
	}
	field := p.bareName()
	return subjectOf(field), field != nil
}

func (p *parser) nameAndNumber() (subject, bool) {
	name := p.nameSpan(clauseWords)
	closing := ""
	switch {
	case name.to == name.from:
		return subject{}, false
	case p.peek().is("item|items") && p.tokens[p.at-1].is("in|of"):
		name.to--
	case p.peek().is("(|-") && p.ahead(1).is("item|items"):
		closing = map[string]string{"(": ")", "-": "-"}[p.advance().text]
	case !p.peek().is("indicated|given") || !p.accept("indicated|given in"):
		return subject{}, false
	}
	about, ok := p.itemList()
	if ok && closing == "" && name.to > name.from && p.tokens[name.to-1].is("value|values") && among(stem(p.tokens[max(name.from, name.to-2)].text), "maximum|minimum|total") {
		p.refuse(TwoReadings, name.from, "%q has two readings: each row's value, or one that is worked out from all the rows", p.written(name.from))
		return subject{}, false
	}
	return about, ok && (closing == "" || p.accept(closing)) && p.isNameOf(name, about.fields(), "this")
}

// bareName reads the longest name that only one item has. This item may also have a shortened name: "the angle".
func (p *parser) bareName() *runtime.Column {
	start := p.at
	for end := p.nameSpan(clauseWords).to; end > start; end-- {
		last := p.tokens[end-1]
		name := stems(p.words(span{start, end}))
		if name == nil || last.is("the|of|earth|/|'|’|date") && len(name) == 1 || last.is("the|of|earth") {
			continue
		}
		fields := p.fieldsNamed(name)
		if slices.Contains(fields, p.Self) {
			fields = []*runtime.Column{p.Self}
		} else if p.shortForSelf(name) {
			fields = append([]*runtime.Column{p.Self}, fields...)
		}
		p.at = end
		if len(fields) == 1 {
			p.recordProgress()
			if p.namesWholeAngle(span{start, end}, fields[0]) {
				return nil
			}
			return fields[0]
		} else if fields != nil {
			p.refuse(TwoReadings, start, "%q has more than one reading: %s", p.written(start), labels(fields, "or"))
			return nil
		}
	}
	return nil
}

func (p *parser) shortForSelf(name []string) bool {
	return p.Self != nil && slices.ContainsFunc(namesOf(p.Self), func(own string) bool {
		words := stems(own)
		return words != nil && words[len(words)-1] == name[len(name)-1] && subset(name, words)
	})
}

// nameAfter reads the brackets of "item 1034 (antenna gain)".
func (p *parser) nameAfter(fields []*runtime.Column) {
	p.try(func() bool {
		if !p.peek().is("(") {
			return false
		}
		p.at++
		name := p.nameSpan(clauseWords)
		return name.to > name.from && p.peek().is(")") && p.isNameOf(name, fields) && p.accept(")")
	})
}
