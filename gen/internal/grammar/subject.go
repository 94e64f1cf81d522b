package grammar

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// subject is the grammatical subject of a predicate: one value, or several items.
type subject struct {
	operands []rule.Operand
	// either is set for "items A or B", tuple for items taken together, and smallest for "the first value".
	either, tuple, smallest bool
}

func subjectOf(fields ...*runtime.Column) subject {
	return subject{operands: lists.Map(fields, func(field *runtime.Column) rule.Operand { return rule.Value{Field: field} })}
}

// self is this item. Where there is none, its operand has no field, and no predicate accepts that.
func (p *parser) self() subject { return subjectOf(p.Self) }

// field returns the subject's field if it is exactly one field's value, or nil.
func (s subject) field() *runtime.Column {
	if len(s.operands) != 1 {
		return nil
	}
	return fieldOf(s.operands[0])
}

// fields returns the subject's fields, or nil unless each operand is a field's value.
func (s subject) fields() []*runtime.Column {
	fields := lists.Map(s.operands, fieldOf)
	if slices.Contains(fields, nil) {
		return nil
	}
	return fields
}

func fieldOf(operand rule.Operand) *runtime.Column {
	value, _ := operand.(rule.Value)
	return value.Field
}

func (p *parser) subject() (subject, bool) { return firstMatch(p, p.calculatedSubject, p.plainSubject) }

// subjectFields reads a subject that is only items, and returns them or nil.
func (p *parser) subjectFields() []*runtime.Column {
	about, _ := p.subject()
	return about.fields()
}

// subjectField reads a subject that is one item, and returns it or nil.
func (p *parser) subjectField() *runtime.Column {
	about, _ := p.subject()
	return about.field()
}

// plainSubject reads a subject without arithmetic.
func (p *parser) plainSubject() (subject, bool) {
	about, ok := firstMatch(p, p.tuple, p.itemList, p.namedItem, p.column, p.digits, p.firstValue, p.pronoun)
	p.otherItemNamed = p.otherItemNamed || ok && about.field() != p.Self
	if ok && about.field() != p.Self && about.field() != p.topic.field() {
		p.topic = topic{subject: about}
	}
	return about, ok
}

// topic is the item named last, which "it" may mean instead of this item.
type topic struct {
	subject
	// open is set if the sentence has not yet constrained its value, so that "the value" may mean it too.
	open bool
}

func (p *parser) pronoun() (subject, bool) {
	start := p.at
	var vague bool
	switch {
	case p.acceptAny("it", "its value|symbol", "that item|value|symbol|date"):
		vague = true
	case p.accept("the symbol|value|date"):
		vague = p.topic.open || p.inCondition
	case p.accept("this? value|symbol|date"):
		vague = p.topic.open && p.inCondition
	case !p.acceptAny("this item|field|flag", "each|a symbol|value|date"):
		return subject{}, false
	}
	if p.accept("of|in|for this item") {
		vague = false
	}
	if vague && len(p.topic.operands) == 1 && p.topic.field() != p.Self {
		p.pronouns = append(slices.Clip(p.pronouns), start)
		if p.pronounIsTopic {
			return p.topic.subject, true
		}
	}
	return p.self(), true
}

// tuple reads "the special section information consisting of items 1611 and 1612" or "the combination of items ...".
func (p *parser) tuple() (subject, bool) {
	if !p.accept("the|each") {
		return subject{}, false
	}
	var name span
	if !p.accept("combination|pair of") {
		name = p.nameSpan(clauseWords)
		if !p.peek().is("consisting") || !p.accept("consisting of") {
			return subject{}, false
		}
	}
	listed, ok := p.listedSubjects()
	about := listed.subject
	about.tuple = true
	return about, ok && !about.either && about.fields() != nil && p.isNameOf(name, about.fields(), "information data combination pair record entry")
}

// itemList reads "item 5" or "items 1000, 1003 to 1010 and 1011".
func (p *parser) itemList() (subject, bool) {
	p.accept("the? value|values|symbol|symbols|date in|of")
	if !p.accept("item|items") {
		return subject{}, false
	}
	plural := p.tokens[p.at-1].text == "items"
	var fields []*runtime.Column
	var either, both bool
	for {
		next := p.itemRange(plural)
		if next == nil {
			return subject{}, false
		}
		fields = append(fields, next...)
		separator := p.at
		if !plural || !p.acceptAny(",? and|or|nor", ",") || p.peek().kind != numberToken {
			p.at = separator
			break
		}
		either = either || p.tokens[p.at-1].is("or")
		both = both || p.tokens[p.at-1].is("and")
	}
	p.nameAfter(fields)
	about := subjectOf(fields...)
	about.either = either
	return about, !either || !both
}

// itemRange reads an item's number or, after "items", a range of them. It returns nil for neither.
func (p *parser) itemRange(plural bool) []*runtime.Column {
	low := p.itemNumber()
	if low == nil {
		return nil
	}
	high, before := low, p.at
	if plural && p.acceptAny("to|-|through", ". . .?") {
		high = p.itemNumber()
	}
	if high != nil && high.Number > low.Number {
		p.acceptAny("inclusive", "( inclusive )")
		// Only items can be provided, and not their difference.
		if next := p.tokens[p.at:min(p.at+5, len(p.tokens))]; p.tokens[before].is("-") && !hasWord(next, "provided|mandatory|required|blank|missing") {
			p.ambiguous(before, rangeOrMinus)
		}
	} else {
		high, p.at = low, before
	}
	var fields []*runtime.Column
	for _, item := range p.Model.Items {
		if item.Number >= low.Number && item.Number <= high.Number && item.Field != nil {
			fields = append(fields, item.Field)
		}
	}
	return fields
}

func (p *parser) itemNumber() *model.Item {
	number, err := strconv.Atoi(p.peek().text)
	if p.peek().kind != numberToken || err != nil {
		return nil
	}
	item := p.Model.Item(number)
	switch {
	case item == nil:
		p.reject(p.at, "there is no item %d", number)
	case item.Field == nil:
		p.reject(p.at, "item %d has no field that can be read", number)
	default:
		p.advance()
		return item
	}
	return nil
}

// column reads "grp.f_nfd_lnk".
func (p *parser) column() (subject, bool) {
	table := p.Model.Table(p.peek().text)
	if table == nil || !p.ahead(1).is(".") || p.ahead(2).kind != wordToken || !p.ahead(2).tight {
		return subject{}, false
	}
	name := p.ahead(2).text
	p.at += 3
	field := table.Column(name)
	if field == nil {
		field = &runtime.Column{Table: table, Name: name, Kind: p.kindOfColumn(name)}
	}
	return subjectOf(field), true
}

// kindOfColumn gives a column that is no item its kind: by its name, or else by what it is compared with.
func (p *parser) kindOfColumn(name string) runtime.Kind {
	if prefix := p.Glossary.DatePrefix; prefix != "" && strings.HasPrefix(name, prefix) {
		return runtime.KindDate
	}
	for _, table := range p.Model.Tables {
		if namesake := table.Column(name); namesake != nil {
			return namesake.Kind
		}
	}
	for i := 0; ; i++ {
		switch next := p.ahead(i); {
		case next.kind == numberToken:
			return runtime.KindNumber
		case next.kind == quotedToken || next.kind == endToken || next.is(",|;|then|provided|if|and") || p.upperCase(next):
			return runtime.KindSymbol
		}
	}
}

// digits reads "the 4th to 6th digits" and "the value represented by the last 6 digits".
func (p *parser) digits() (subject, bool) {
	p.accept("the? value represented by")
	p.accept("the")
	var count, from, to int
	var ok bool
	if p.accept("last") {
		count, ok = p.count()
	} else {
		from, to, ok = p.positions()
	}
	if !ok || !p.accept("digit|digits") {
		return subject{}, false
	}
	field := p.owner()
	if field == nil || field.Kind != runtime.KindNumber || max(count, to) > field.Format.Width {
		p.reject(p.at-1, "those are not digits of a number of that item's format")
		return subject{}, false
	}
	if count == 0 && field != p.Model.Tables[0].Key[0] {
		p.refuse(TwoReadings, p.at-1, "it has two readings: digits are counted in the number as it is written, or in its %d places with leading zeros", field.Format.Width)
		return subject{}, false
	}
	if count > 0 {
		return subject{operands: []rule.Operand{rule.LastDigits{Field: field, Count: count}}}, true
	}
	return subject{operands: []rule.Operand{rule.Digits{Field: field, From: from, To: to}}}, true
}

// owner reads "of item N", and otherwise returns this item.
func (p *parser) owner() *runtime.Column {
	before := p.state
	if p.accept("of") {
		if about, ok := p.subject(); ok {
			return about.field()
		}
	}
	p.state = before
	return p.Self
}

// firstValue reads "the first azm value". Rows have no order of their own, so the first is the smallest, but only
// of a number that they are sorted by.
func (p *parser) firstValue() (subject, bool) {
	start := p.at
	if p.Self == nil || p.Self.Table.Parent == nil || !p.accept("the first|smallest|lowest") {
		return subject{}, false
	}
	p.acceptAny(append([]string{p.Self.Name}, p.Self.Aliases...)...)
	if !p.accept("value") {
		return subject{}, false
	}
	if p.Self.Kind == runtime.KindSymbol || p.tokens[start+1].is("first") && !slices.Contains(p.Self.Table.Key, p.Self) {
		p.refuse(TwoReadings, start, "%q has two readings, since it does not say in which order the rows are taken", p.written(start))
		return subject{}, false
	}
	about := p.self()
	about.smallest = true
	return about, true
}

// otherItem reads one item.
func (p *parser) otherItem() rule.Operand {
	about, ok := p.plainSubject()
	if !ok || len(about.operands) != 1 || about.smallest || about.operands[0] == (rule.Value{}) {
		return nil
	}
	return about.operands[0]
}

func nameOf(operand rule.Operand) string {
	if field := fieldOf(operand); field != nil {
		return field.String()
	}
	return "the value"
}
