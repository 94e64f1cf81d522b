package phrasebook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// fields returns the field that is named at a position, if any.
func (p *parser) fields(at int) []match {
	return p.remember(search{at: at, slot: rule.FieldSlot}, func() []match {
		field, end := p.plainField(at)
		if field == nil {
			field, end = p.labelledField(at)
		}
		if field != nil {
			p.mention(field.Table, at)
		}
		return one(field, end, field != nil)
	})
}

func (p *parser) mention(table *runtime.Table, at int) {
	if offset, known := p.mentions[table]; !known || p.token(at).start < offset {
		p.mentions[table] = p.token(at).start
	}
}

// plainField reads "this item", "item 1034", "{e_ant.gain}" or "e_ant.gain". It returns nil for anything else.
func (p *parser) plainField(at int) (field *runtime.Column, end int) {
	if end, ok := p.has(at, "this item"); ok {
		p.thisItemAt = new(p.token(at).start)
		return p.Self, end
	}
	numbered := p.token(at).is("item")
	if numbered {
		at++
	}
	switch name := p.token(at); {
	case name.kind == columnToken:
		field = p.column(name.text)
	case name.kind == numberToken && numbered:
		number, _ := strconv.Atoi(name.text)
		if item := p.Model.Item(number); item != nil {
			field = item.Field
		}
	default:
		return nil, at
	}
	if field == nil {
		p.reject(at, at+1, "there is no item %s", p.token(at).text)
	}
	return field, at + 1
}

// column returns the column called table.field, or nil.
func (p *parser) column(name string) *runtime.Column {
	tableName, name, _ := strings.Cut(name, ".")
	table := p.Model.Table(tableName)
	switch {
	case table == nil:
		return nil
	case table.Column(name) == nil && p.NewField != nil:
		return p.NewField(table, name)
	}
	return table.Column(name)
}

// labelledField reads "the maximum antenna gain (item 1034)". The words must be a name of that item.
func (p *parser) labelledField(at int) (*runtime.Column, int) {
	if p.token(at).is("the") {
		p.expect(at+1, expectation{text: "an item's label with its number"})
	}
	for bracket := at + 1; bracket < len(p.tokens); bracket++ {
		if !p.token(bracket).is("(") {
			continue
		}
		field, end := p.plainField(bracket + 1)
		if field == nil || !p.token(end).is(")") {
			continue
		}
		if p.isNameOf(field, span{at, bracket}) {
			return field, end + 1
		}
		// Otherwise these words may just as well be the start of a longer phrase.
		isClause := slices.ContainsFunc(p.tokens[at+1:bracket], func(word token) bool { return word.is("the") || word.is("must") || word.is("is") })
		if p.token(at).is("the") && !isClause {
			p.reject(at, bracket, "%q is not a name of %s", p.text[p.token(at).start:p.token(bracket-1).end], rule.FieldName(field))
		}
		break
	}
	return nil, at
}

func (p *parser) isNameOf(field *runtime.Column, words span) bool {
	return slices.ContainsFunc(append([]string{field.Phrase, field.Label, field.Name}, field.Names...), func(name string) bool {
		return name != "" && slices.ContainsFunc([]string{"the " + name, name}, func(written string) bool {
			end, ok := p.has(words.from, written)
			return ok && end == words.to
		})
	})
}

// combination reads a field, or "the combination of" several.
func (p *parser) combination(at int) []match {
	field := func(at int) (*runtime.Column, int, bool) {
		if found := p.fields(at); len(found) > 0 {
			return found[0].value.(*runtime.Column), found[0].end, true
		}
		p.expect(at, expectation{text: "an item"})
		return nil, at, false
	}
	if first, ok := p.words(at, "the combination of"); ok {
		return several(p, first, "and", field)
	}
	only, end, ok := field(at)
	return one([]*runtime.Column{only}, end, ok)
}

// tables reads the title of a table.
func (p *parser) tables(at int, plural bool) (matches []match) {
	for _, table := range p.Model.Tables {
		if end, ok := p.words(at, english.Choose(plural, table.PluralTitle(), table.Title)); ok {
			p.mention(table, at)
			matches = append(matches, match{value: table, end: end})
		}
	}
	return matches
}

func (p *parser) reference(at int) (*runtime.Reference, int, bool) {
	for _, reference := range p.Model.References {
		if end, ok := p.words(at, reference.Name); ok {
			return reference.Reference, end, true
		}
	}
	return nil, at, false
}

func (p *parser) appendix(at int) (*rule.Appendix, int, bool) {
	for _, appendix := range p.Model.Appendices {
		if end, ok := p.words(at, appendix.Name()); ok {
			return appendix, end, true
		}
	}
	return nil, at, false
}

func (p *parser) regulations(at int) (*runtime.Regulations, int, bool) {
	end, ok := p.words(at, rule.RegulationsName)
	if ok && p.Model.Regulations == nil {
		p.expect(at, expectation{"no Region, which only advice may name", false})
		return nil, at, false
	}
	return p.Model.Regulations, end, ok
}
