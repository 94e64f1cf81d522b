package grammar

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// someRows says that one row of a table is enough: "at least one value of item 1631 for the group". Where a
// sentence does not say so, package compile decides.
type someRows struct {
	// within is nil where the sentence does not name the row that they lie below.
	table, within *runtime.Table
	// from is the token that names the rows, at which an error points.
	from int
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

// valuesOfItem reads "at least one value of item 1631 for the group".
func (p *parser) valuesOfItem() (subjects, bool) {
	if p.Self == nil || !p.acceptAny("at least one", "one or more", "some") && (!p.inCondition || !p.accept("any")) {
		return subjects{}, false
	}
	rows := someRows{from: p.at}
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

// rowConsequent reads "there must be at least one service with item 1631 = "TC"".
func (p *parser) rowConsequent() rule.Expr {
	if p.Self == nil || !p.thereMust("be at least one") {
		return nil
	}
	rows := someRows{from: p.at}
	rows.table = p.tableTitle()
	if rows.table == nil || rows.table.Parent == nil || rows.table.Single || !p.accept("with") {
		return nil
	}
	expr := p.statement()
	if p.peek().is("and|or|in|for|with") {
		p.ambiguous(p.at, whichRows)
	}
	return p.overRows(rows, expr)
}

// overRows quantifies a predicate over the rows that are meant.
func (p *parser) overRows(rows someRows, expr rule.Expr) rule.Expr {
	if expr == nil || rows.table == nil {
		return expr
	}
	own, table := p.Self.Table, rows.table
	switch {
	case rows.within != nil && (!own.Sees(rows.within) || !table.Parent.Within(rows.within)):
		return p.reject(rows.from, "a rule on a %s has no one %s with rows of %s", own.Title, rows.within.Title, table.Name)
	case rows.within == nil && own.Within(table) && table.Parent.Parent != nil:
		return p.refuse(TwoReadings, rows.from, "it has two readings: each %s of this %s, or of the whole notice", table.Title, table.Parent.Title)
	case own != table && own.Within(table) && (rule.Fields(expr) == nil && table != p.Model.Frequency.WidthKHz.Table ||
		slices.ContainsFunc(rule.Fields(expr), func(field *runtime.Column) bool { return field.Table != table })):
		return p.reject(rows.from, "a rule on a %s cannot look below another %s", own.Title, table.Title)
	case own.Within(table) && comparesWithin(expr, table):
		return p.refuse(TwoReadings, rows.from, "it has two readings: the other value is that of the rule's own %s, or of the one that is searched for", table.Title)
	}
	expr = rule.Exists{Table: table, Expr: expr}
	for table = table.Parent; table != rows.within && (rows.within != nil || !own.Sees(table)); table = table.Parent {
		expr = rule.Exists{Table: table, Expr: expr}
	}
	return expr
}

// comparesWithin reports whether an expression has a comparison of which both sides read a table.
func comparesWithin(expr rule.Expr, table *runtime.Table) bool {
	reads := func(side rule.Operand) bool {
		return slices.ContainsFunc(rule.OwnFields(side), func(field *runtime.Column) bool { return field.Table == table })
	}
	for node := range rule.Walk(expr) {
		if compare, ok := node.(rule.Compare); ok && reads(compare.Left) && reads(compare.Right) {
			return true
		}
	}
	return false
}

// readsBelow reports whether an expression reads a table of which the rule's row has many rows.
func (p *parser) readsBelow(expr rule.Expr) bool {
	fields := rule.Fields(expr)
	return p.Self != nil && fields != nil && !p.Self.Table.Sees(fields[0].Table)
}

// rowsOfNegations handles "item 1631 is not "TC"" where there are many rows: it may mean that none is, or that
// one is not. Beside another condition on the same rows, it is about the row that meets that condition.
func (p *parser) rowsOfNegations(parts []part) {
	for _, this := range parts {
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
		if !anchored {
			p.ambiguous(this.from, whichRows)
		}
	}
}

// ownedRows checks a condition on rows that its words give an owner: "the station has a transmitting beam". In a
// rule that runs on one of those rows, it may mean that row or any of the owner's.
func (p *parser) ownedRows(start int, expr rule.Expr) rule.Expr {
	end := p.at
	defer p.rewind(end)
	if expr == nil || p.Self == nil {
		return expr
	}
	var owners []*runtime.Table
	if p.tokens[start].is("there") && !hasWord(p.tokens[start:end], "frequency|frequencies") {
		owners = append(owners, p.Model.Tables[0])
	}
	from := start
	if start > 0 && p.tokens[start].is("with|having|whose|has|have|operates|uses") {
		from--
	} else if start > 1 && p.tokens[start-1].is("operating") {
		from -= 2
	}
	for at := from; at < end-1; at++ {
		p.at = at
		if table := withoutProgress(p, p.tableTitle); table != nil && p.at < end && p.peek().is("has|have|with|having|whose|is|are|in|operates|operate|operating|uses|using|that|which|transmits|receives") {
			owners = append(owners, table)
		}
	}
	for _, owner := range owners {
		if owner.Single {
			owner = owner.Parent
		}
		shared := func(table *runtime.Table) bool {
			for table != nil && table.Parent != owner {
				table = table.Parent
			}
			return table != nil && !table.Single && p.Self.Table.Within(table)
		}
		if slices.ContainsFunc(tablesUnder(expr), shared) {
			p.ambiguous(start, whichRows)
		}
	}
	return expr
}

// tablesUnder returns the tables that an expression or any of its parts reads.
func tablesUnder(expr rule.Expr) (tables []*runtime.Table) {
	for node := range rule.Walk(expr) {
		tables = append(tables, rule.TablesRead(node)...)
	}
	return tables
}

// exempted returns the cases that an exception leaves, whose words open at start. "Except for receiving stations" may
// exempt a station with one receiving beam, or only one with no other. Words that name an item, or say that there is
// such a row, mean the former.
func (p *parser) exempted(start int, exception rule.Expr) rule.Expr {
	if exception == nil {
		return nil
	}
	meansSome := hasWord(p.outsideBrackets(part{span: span{start, p.at}}), "item|items|frequencies|there|has|have|having|with")
	if p.Self != nil && !meansSome && readsBeyond(p.Self.Table, exception) {
		p.ambiguous(start, someOrEvery)
	}
	return rule.Negate(exception)
}

// readsBeyond reports whether an expression reads a table of which a row of view may have several rows.
func readsBeyond(view *runtime.Table, expr rule.Expr) bool {
	return slices.ContainsFunc(tablesUnder(expr), func(table *runtime.Table) bool { return !view.Sees(table) })
}

// only reads any "only" after a condition, which opens at start. It limits the rule, unless the condition is about
// several rows: "if the station is receiving only".
func (p *parser) only(start int, condition rule.Expr) bool {
	if !p.accept("only") {
		return false
	}
	if condition == nil || p.Self == nil {
		return true
	}
	view := p.Self.Table
	if hasWord(p.tokens[start:p.at], "if|when|whenever|where|is|are") {
		view = p.Model.Tables[0]
	}
	if readsBeyond(view, condition) {
		p.ambiguous(p.at-1, meaningOfOnly)
	}
	return true
}
