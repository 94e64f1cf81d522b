package prose

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
)

func (p *parser) unique(operand model.Operand) model.Expr {
	field := fieldOf(operand)
	if field == nil {
		return nil
	}
	return p.first(
		func() model.Expr {
			if p.say("unique in the set of all") && p.sayFieldName(field) && p.say("values") {
				return model.UniqueInTable{Field: field}
			}
			return nil
		},
		func() model.Expr { return p.uniqueTuple([]*model.Field{field}) },
	)
}

// uniqueTuple reads "unique and ascending ..." or "duplicated ...". Rows have no order, so ascending adds nothing.
func (p *parser) uniqueTuple(fields []*model.Field) model.Expr {
	duplicated := p.say("duplicated|repeated")
	if !duplicated && !p.say("unique") {
		return nil
	}
	p.say("and ascending")
	// Several items as the subject are one record, which a blank in one of them does not take away.
	return negateIf(duplicated, p.amongRows(fields, len(fields) > 1))
}

// noDuplicates reads "there must be no duplicate A / B pairs (items N / M) ...".
func (p *parser) noDuplicates() model.Expr {
	if !p.say("there") || !p.modal() || !p.sayAny("be no", "not be any?") || !p.say("duplicate|duplicated") {
		return nil
	}
	var fields []*model.Field
	numbered := p.try(func() bool {
		// "item 1631 / 1632" is a list although its noun is singular.
		if p.label(2*maxLabel) == 0 || !p.say("( item|items") {
			return false
		}
		for more := true; more; more = p.say("/|,|and") {
			item := p.itemNumber()
			if item == nil {
				return false
			}
			fields = append(fields, item.Field)
		}
		return p.say(")")
	})
	if !numbered {
		if fields = p.name(); fields == nil && p.say("values") {
			fields = []*model.Field{p.Self}
		}
		p.say("pairs|values")
	}
	if fields == nil || fields[0] == nil {
		return nil
	}
	p.try(func() bool {
		if !p.say("in the list of") {
			return false
		}
		list := p.name()
		return list != nil && slices.Contains(fields, list[0])
	})
	return p.amongRows(fields, false)
}

// amongRows reads which rows are compared: "for all occurrences of a particular value of item 1621 for this group".
func (p *parser) amongRows(fields []*model.Field, everyRow bool) model.Expr {
	start := p.at
	fields = slices.Clone(fields)
	p.say("for all occurrences")
	for p.sayAny("of|for a particular value of", "for the same") {
		shared, ok := p.subject()
		if !ok || shared.fields() == nil {
			return nil
		}
		fields = append(fields, shared.fields()...)
	}
	table := fields[0].Table
	if table.Parent == nil || slices.ContainsFunc(fields, func(field *model.Field) bool { return field.Table != table }) {
		return p.object(start, "only items of one table below the notice can be compared for duplicates")
	}
	if p.try(func() bool { return p.say("for|in|within this|the|each") && p.say(table.Parent.Title) }); p.at == start {
		return nil
	}
	// The rule's own item comes first: rows without it may be skipped.
	if own := slices.Index(fields, p.Self); own > 0 {
		fields = slices.Insert(slices.Delete(fields, own, own+1), 0, p.Self)
	}
	return model.Unique{Fields: fields, EveryRow: everyRow}
}

// sameValue reads "the same value for all groups within this receiving beam".
func (p *parser) sameValue(operand model.Operand) model.Expr {
	field := fieldOf(operand)
	if field == nil || field.Table.Parent == nil || !p.say("the same value for|in all") {
		return nil
	}
	if !p.say(field.Table.Title+"s") || !p.say("within|in|of|for this|the") {
		return nil
	}
	test := model.Uniform{Field: field}
	if p.say(field.Table.Parent.Title) {
		return test
	}
	if which := p.term(); which != nil && p.tokens[p.at-1].is(field.Table.Parent.Title) {
		return model.When(which, test)
	}
	return nil
}
