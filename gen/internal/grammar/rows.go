package grammar

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// rowQuantifier says which rows of a table are meant: "at least one group of this beam". Where a sentence has
// none, package compile decides.
type rowQuantifier struct {
	cardinality cardinality
	// within is nil where the sentence does not name the row that they lie below.
	table, within *runtime.Table
	// from is the token that names the rows, at which an error points.
	from int
}

// quantifier reads how many rows are meant. The caller reads which.
func (p *parser) quantifier() (rows rowQuantifier) {
	switch {
	case p.acceptAny("at least one", "one or more", "some"), p.inCondition && p.accept("any"):
		rows.cardinality = atLeastOne
	case p.acceptAny("no", "none"):
		rows.cardinality = noneOf
	case p.accept("each|every|all"):
		rows.cardinality = eachOne
	}
	rows.from = p.at
	return rows
}

// tableTitle reads what a row of a table is called: "group", "earth station", "antennas".
func (p *parser) tableTitle() *runtime.Table {
	for _, table := range p.Model.Tables {
		for _, title := range append([]string{table.Title}, p.Glossary.titles[table]...) {
			if p.acceptTokens(lex(title), token.sameStem) {
				return table
			}
		}
	}
	return nil
}

// owningTable reads "of this beam". A station and its notice are one level.
func (p *parser) owningTable() *runtime.Table {
	start := p.at
	if !p.accept("for|in|within|of|per|across") {
		return nil
	}
	p.acceptAny("the same|whole|entire", "a|any given|single", "this|the|each|a|one|its")
	table := p.tableTitle()
	switch {
	case table == nil:
		p.at = start
	case table.Single:
		return table.Parent
	}
	return table
}

// rowsMeant reads "at least one group of this beam".
func (p *parser) rowsMeant() (rowQuantifier, bool) {
	if p.Self == nil {
		return rowQuantifier{}, false
	}
	rows := p.quantifier()
	if rows.cardinality == unstated {
		return rows, false
	}
	p.acceptAny("of the|its", "the")
	rows.table = p.tableTitle()
	if rows.table == nil || rows.table.Parent == nil || rows.table.Single {
		return rows, false
	}
	rows.within = p.owningTable()
	return rows, true
}

// valuesOfItem reads "at least one value of item 1631 for the group".
func (p *parser) valuesOfItem() (subjects, bool) {
	rows := p.quantifier()
	if rows.cardinality == unstated || p.Self == nil {
		return subjects{}, false
	}
	about, ok := p.self(), true
	if counted := p.accept("of? the? value|values|occurrence|occurrences|symbol|symbols"); !counted || p.accept("of") {
		about, ok = p.subject()
	}
	if !ok || about.field() == nil || p.Model.Tables[0].Sees(about.field().Table) {
		return subjects{}, false
	}
	rows.table, rows.within = about.field().Table, p.owningTable()
	return subjects{subject: about, rows: rows}, true
}

// rowCondition reads "any group of this beam has ..." and "there is no emission with ...".
func (p *parser) rowCondition() rule.Expr {
	p.accept("there is|are")
	rows, ok := p.rowsMeant()
	if !ok {
		return nil
	}
	return p.overRows(rows, p.aboutRow(), false)
}

// noSuchRow reads "the station has no transmitting beam".
func (p *parser) noSuchRow() rule.Expr {
	var within *runtime.Table
	if p.acceptAny("the|this earth? station|notice has no", "for earth? stations|notices without a|any?") {
		within = p.Model.Tables[0]
	} else if !p.accept("there is|are no") {
		return nil
	}
	start := p.at
	expr := p.first(p.described, p.termsAlone)
	if expr == nil || p.Self == nil || !p.belowStation(expr) || rule.Parts(expr) != nil {
		return nil
	}
	return p.overRows(rowQuantifier{cardinality: noneOf, table: rule.Fields(expr)[0].Table, within: within, from: start}, expr, false)
}

// rowConsequent reads "at least one group must be in the band ..." and "there must be no emission with ...".
func (p *parser) rowConsequent() rule.Expr {
	there := p.thereMust("be")
	rows, ok := p.rowsMeant()
	if !ok || !there && !p.modal() {
		return nil
	}
	return p.overRows(rows, p.aboutRow(), true)
}

// aboutRow reads what a row has or is. An "and" after it could be about that row or about any, so it is left.
func (p *parser) aboutRow() rule.Expr {
	if !p.acceptAny("with|having|where|has|have|is|are|be", "for|in which") && !p.peek().is("in") {
		return nil
	}
	if p.ahead(1).is("in|within") {
		p.accept("frequencies")
	}
	expr := p.first(p.simpleCondition, func() rule.Expr {
		p.accept("a|an")
		if about, ok := p.subject(); ok {
			return p.predicates(about, false, p.complement)
		}
		return nil
	})
	if p.peek().is("and|or|in|for|with") {
		return p.refuse(TwoReadings, p.at, "it has two readings: what follows is about the same row, or about any; brackets would say which")
	}
	return expr
}

// overRows quantifies a predicate over the rows that are meant.
func (p *parser) overRows(rows rowQuantifier, expr rule.Expr, inConsequent bool) rule.Expr {
	if expr == nil || rows.cardinality == unstated {
		return expr
	}
	own, table := p.Self.Table, rows.table
	switch {
	case rows.cardinality == eachOne && inConsequent && own == table && (rows.within == nil || table.Parent.Within(rows.within)):
		return expr // the rule runs on each of them anyway
	case rows.within != nil && (!own.Sees(rows.within) || !table.Parent.Within(rows.within)):
		return p.reject(rows.from, "a rule on a %s has no one %s with rows of %s", own.Title, rows.within.Title, table.Name)
	case rows.within == nil && own.Within(table) && table.Parent.Parent != nil:
		return p.refuse(TwoReadings, rows.from, "it has two readings: each %s of this %s, or of the whole notice", table.Title, table.Parent.Title)
	case own != table && own.Within(table) && (rule.Fields(expr) == nil && table != p.Model.Frequency.WidthKHz.Table ||
		slices.ContainsFunc(rule.Fields(expr), func(field *runtime.Column) bool { return field.Table != table })):
		return p.reject(rows.from, "a rule on a %s cannot look below another %s", own.Title, table.Title)
	case rows.cardinality == atLeastOne:
		return p.someRow(table, rows.within, expr)
	case rows.cardinality == noneOf && !inConsequent:
		return rule.Negate(p.someRow(table, rows.within, expr))
	case !inConsequent:
		return rule.Negate(p.someRow(table, rows.within, rule.Negate(expr)))
	}
	expr = negateIf(rows.cardinality == noneOf, expr)
	for _, step := range p.path(table, rows.within) {
		expr = rule.Every{Table: step, Expr: expr}
	}
	return expr
}

func (p *parser) someRow(table, within *runtime.Table, expr rule.Expr) rule.Expr {
	for _, step := range p.path(table, within) {
		expr = rule.Exists{Table: step, Expr: expr}
	}
	return expr
}

// path returns the tables from one up to, but without, another or else the nearest that the rule sees.
func (p *parser) path(table, within *runtime.Table) []*runtime.Table {
	path := []*runtime.Table{table}
	for table = table.Parent; table != within && (within != nil || !p.Self.Table.Sees(table)); table = table.Parent {
		path = append(path, table)
	}
	return path
}

// readsBelow reports whether an expression reads a table of which the rule's row has many rows.
func (p *parser) readsBelow(expr rule.Expr) bool {
	fields := rule.Fields(expr)
	return p.Self != nil && fields != nil && !p.Self.Table.Sees(fields[0].Table)
}

// rowsOfNegations handles "item 1631 is not "TC"" where there are many rows: it may mean that none is, or that
// one is not. Beside another condition on the same rows, it is about the row that meets that condition.
func (p *parser) rowsOfNegations(parts []part) {
	for i, this := range parts {
		not, negated := this.expr.(rule.Not)
		if !negated || rule.Parts(not.Expr) != nil || !p.readsBelow(not.Expr) {
			continue
		}
		field := rule.Fields(not.Expr)[0]
		// Every row has its key, so a key that is not provided means that there is no row.
		if _, presence := not.Expr.(rule.Provided); presence && slices.Contains(field.Table.Key, field) {
			continue
		}
		anchored := slices.ContainsFunc(parts, func(other part) bool {
			_, negated := other.expr.(rule.Not)
			return !negated && !other.or && !this.or && slices.ContainsFunc(rule.Fields(other.expr), func(read *runtime.Column) bool { return read.Table.Within(field.Table) })
		})
		if !anchored && p.secondReading(whichRows, this.from) {
			parts[i].expr = p.someRow(field.Table, nil, not)
		}
	}
}
