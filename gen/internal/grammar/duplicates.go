package grammar

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

func (p *parser) unique(operand rule.Operand) rule.Expr {
	field := fieldOf(operand)
	if field == nil {
		return nil
	}
	return p.uniqueTuple([]*runtime.Column{field})
}

// aboutDuplicates reports whether the predicate ahead is one of uniqueness.
func (p *parser) aboutDuplicates() bool {
	return p.peek().is("unique|duplicated|repeated") || p.peek().is("be") && p.ahead(1).is("unique|duplicated|repeated")
}

// uniqueTuple reads "unique and ascending ..." or "duplicated ...". Rows have no order, so ascending adds nothing.
func (p *parser) uniqueTuple(fields []*runtime.Column) rule.Expr {
	duplicated := p.accept("duplicated|repeated")
	if !duplicated && !p.accept("unique") {
		return nil
	}
	p.accept("and ascending")
	// Several items as the subject are one record, which a blank in one of them does not take away.
	return negateIf(duplicated, p.amongRows(fields, len(fields) > 1))
}

// onlyOnce reads "must not appear more than once" and "may appear only once", with the rows that are compared.
func (p *parser) onlyOnce(about subjects) rule.Expr {
	fields := about.fields()
	if fields == nil || len(fields) > 1 && !about.tuple || !p.accept("may|can") && !p.modal() {
		return nil
	}
	negated, early := p.accept("not"), p.accept("only")
	if !p.acceptAny("appear|occur", "be listed|used|given|entered|provided") {
		return nil
	}
	if negated && (early || !p.acceptAny("more than once", "twice")) || !negated && (!early || !p.accept("once")) && !p.acceptAny("only once", "at most once") {
		return nil
	}
	return p.amongRows(fields, len(fields) > 1)
}

// noDuplicates reads "there must be no duplicate A / B pairs (items N / M) ...".
func (p *parser) noDuplicates() rule.Expr {
	if !p.thereMust("be no", "not be any?") && !p.accept("no") || !p.accept("duplicate|duplicated|duplicates|repeated") {
		return nil
	}
	fields := p.duplicated()
	if fields == nil || fields[0] == nil {
		return nil
	}
	p.accept("is|are allowed|permitted")
	p.try(func() bool {
		if !p.accept("in the list of") {
			return false
		}
		list := p.name()
		return list != nil && slices.Contains(fields, list[0])
	})
	return p.amongRows(fields, false)
}

// duplicated reads what must not be there twice: "A / B pairs (items N / M)", "values of this item", or nothing for this item.
func (p *parser) duplicated() []*runtime.Column {
	if fields, ok := firstMatch(p, p.namedCombination); ok {
		return fields
	}
	fields := p.name()
	if fields != nil {
		p.accept("pairs|values")
		return fields
	}
	start := p.at
	combined := p.accept("pairs|pair|combinations|combination")
	p.accept("values|value|symbols|entries|occurrences")
	fields = []*runtime.Column{p.Self}
	p.try(func() bool {
		needsOf := p.at > start || p.tokens[p.at-1].is("duplicates")
		if needsOf && !p.accept("of") {
			return false
		}
		about, ok := p.listedSubjects()
		if !ok || about.either {
			return false
		}
		fields = about.fields()
		if len(fields) > 1 && !combined {
			p.ambiguous(start, aloneOrTogether)
		}
		return true
	})
	if combined && len(fields) < 2 {
		return nil
	}
	return fields
}

// namedCombination reads "A / B pairs (item 1631 / 1632)", which is a list even after "item".
func (p *parser) namedCombination() (fields []*runtime.Column, ok bool) {
	name := p.nameSpan(clauseWords)
	if name.to == name.from || !p.peek().is("(") || !p.accept("( item|items") {
		return nil, false
	}
	for more := true; more; more = p.accept("/|,|and") {
		item := p.itemNumber()
		if item == nil {
			return nil, false
		}
		fields = append(fields, item.Field)
	}
	return fields, p.accept(")") && p.isNameOf(name, fields, "pairs combinations entries")
}

// amongRows reads which rows are compared: "for all occurrences of a particular value of item 1621 for this group".
func (p *parser) amongRows(fields []*runtime.Column, everyRow bool) rule.Expr {
	start := p.at
	fields = slices.Clone(fields)
	table := fields[0].Table
	if len(fields) == 1 && p.try(func() bool { return p.wholeTable(fields[0]) }) {
		return rule.UniqueInTable{Field: fields[0]}
	}
	if !p.accept("for|among|across all occurrences") {
		p.try(func() bool {
			return p.acceptAny("for|among|across all the?", "among|across the") && p.tableTitle() == table
		})
	}
	within := p.owningTable()
	for p.acceptAny("of|for a particular|given value of", "for the same", "for each value of", "for a given|particular", "for each") {
		shared := p.subjectFields()
		if shared == nil {
			return nil
		}
		fields = append(fields, shared...)
	}
	if within == nil {
		within = p.owningTable()
	}
	switch {
	case table.Parent == nil || table.Single || slices.ContainsFunc(fields, func(field *runtime.Column) bool { return field.Table != table }):
		return p.reject(start, "only items of one table below the notice can be compared for duplicates")
	case within == nil && p.at == start:
		return p.refuse(TwoReadings, start, "it does not say where duplicates are looked for: in one %s, or in the whole table", table.Parent.Title)
	case within == nil:
		within = table.Parent
	case !table.Parent.Within(within):
		return p.reject(start, "a %s does not hold several rows of %s", within.Title, table.Name)
	}
	// The rule's own item comes first: rows without it may be skipped.
	if own := slices.Index(fields, p.Self); own > 0 {
		fields = slices.Insert(slices.Delete(fields, own, own+1), 0, p.Self)
	}
	expr := rule.Unique{Fields: fields, EveryRow: everyRow}
	if within != table.Parent {
		expr.Within = within
	}
	return expr
}

// wholeTable reads "in the set of all grp_id values" or "in the database".
func (p *parser) wholeTable(field *runtime.Column) bool {
	if p.accept("in|within the set of all") {
		name := p.nameSpan("values|" + clauseWords)
		p.accept("values")
		return name.to > name.from && p.isNameOf(name, []*runtime.Column{field})
	}
	if !p.accept("in|within|across|throughout the whole|entire?") {
		return false
	}
	return p.accept("srs? database") || p.accept(field.Table.Name+"? table") && p.accept(field.Table.Name+"?")
}

// sameValue reads "the same value for all groups within this receiving beam".
func (p *parser) sameValue(operand rule.Operand) rule.Expr {
	field := fieldOf(operand)
	if field == nil || field.Table.Parent == nil || !p.acceptAny("the same value|symbol? for|in all|every the?", "identical for|in all|every the?") {
		return nil
	}
	if p.tableTitle() != field.Table {
		return nil
	}
	expr, start := rule.Uniform{Field: field}, p.at
	if within := p.owningTable(); within == field.Table.Parent {
		return expr
	} else if within != nil {
		return p.refuse(UnknownPhrase, start, "the same value can be asked only of the rows of one %s", field.Table.Parent.Title)
	}
	p.at = start
	if !p.accept("within|in|of|for this|the") {
		return nil
	}
	if which := p.term(); which != nil && (p.tokens[p.at-1].is(field.Table.Parent.Title) || p.tableTitle() == field.Table.Parent) {
		return rule.When(which, expr)
	}
	return nil
}
