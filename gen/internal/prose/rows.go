package prose

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// rowQuota is words that say which rows of a table are meant: "at least one group of this beam".
// Without such words, package compile decides.
type rowQuota struct {
	quota quota
	// within is nil where the sentence does not name the row that they lie below.
	table, within *runtime.Table
	from          int
}

func (p *parser) quantifier() quota {
	switch {
	case p.sayAny("at least one", "one or more", "some"), p.inCondition && p.say("any"):
		return atLeastOne
	case p.sayAny("no", "none"):
		return noneOf
	case p.say("each|every|all"):
		return eachOne
	}
	return unstated
}

// level reads what a row of a table is called: "group", "earth station", "antennas".
func (p *parser) level() *runtime.Table {
	start := p.at
	for _, table := range p.Model.Tables {
		for _, title := range append([]string{table.Title}, p.Glossary.titles[table]...) {
			if p.at = start; p.sayStems(lex(title)) {
				return table
			}
		}
	}
	return nil
}

// owningLevel reads "of this beam". A station and its notice are one level.
func (p *parser) owningLevel() (table *runtime.Table) {
	p.try(func() bool {
		if !p.say("for|in|within|of|per|across") {
			return false
		}
		p.sayAny("the same|whole|entire", "a|any given|single", "this|the|each|a|one|its")
		table = p.level()
		return table != nil
	})
	if table != nil && table.Single {
		return table.Parent
	}
	return table
}

// rowsMeant reads "at least one group of this beam".
func (p *parser) rowsMeant() (rows rowQuota, ok bool) {
	ok = p.Self != nil && p.try(func() bool {
		rows = rowQuota{from: p.at, quota: p.quantifier()}
		if rows.quota == unstated {
			return false
		}
		p.sayAny("of the|its", "the")
		if rows.table = p.level(); rows.table == nil || rows.table.Parent == nil || rows.table.Single {
			return false
		}
		rows.within = p.owningLevel()
		return true
	})
	return rows, ok
}

// valuesOfItem reads "at least one value of item 1631 for the group".
func (p *parser) valuesOfItem() (subjects, bool) {
	rows := rowQuota{from: p.at, quota: p.quantifier()}
	if rows.quota == unstated || p.Self == nil {
		return subjects{}, false
	}
	about, ok := p.self(), true
	if counted := p.say("of? the? value|values|occurrence|occurrences|symbol|symbols"); !counted || p.say("of") {
		about, ok = p.subject()
	}
	if !ok || about.field() == nil || p.Model.Tables[0].Sees(about.field().Table) {
		return subjects{}, false
	}
	rows.table, rows.within = about.field().Table, p.owningLevel()
	return subjects{subject: about, rows: rows}, true
}

// rowCondition reads "any group of this beam has ..." and "there is no emission with ...".
func (p *parser) rowCondition() rule.Expr {
	p.say("there is|are")
	rows, ok := p.rowsMeant()
	if !ok {
		return nil
	}
	return p.overRows(rows, p.aboutRow(), false)
}

// noSuchRow reads "the station has no transmitting beam".
func (p *parser) noSuchRow() rule.Expr {
	var within *runtime.Table
	if p.sayAny("the|this earth? station|notice has no", "for earth? stations|notices without a|any?") {
		within = p.Model.Tables[0]
	} else if !p.say("there is|are no") {
		return nil
	}
	start := p.at
	test := p.first(p.described, p.termsAlone)
	if test == nil || p.Self == nil || !p.belowStation(test) || rule.Parts(test) != nil {
		return nil
	}
	return p.overRows(rowQuota{quota: noneOf, table: rule.Fields(test)[0].Table, within: within, from: start}, test, false)
}

// rowDemand reads "at least one group must be in the band ..." and "there must be no emission with ...".
func (p *parser) rowDemand() rule.Expr {
	there := p.try(func() bool { return p.say("there") && p.modal() && p.say("be") })
	rows, ok := p.rowsMeant()
	if !ok || !there && !p.modal() {
		return nil
	}
	return p.overRows(rows, p.aboutRow(), true)
}

// aboutRow reads what a row has or is. An "and" after it could be about that row or about any, so it is left.
func (p *parser) aboutRow() rule.Expr {
	if !p.sayAny("with|having|where|has|have|is|are|be", "for|in which") && !p.peek().is("in") {
		return nil
	}
	if p.ahead(1).is("in|within") {
		p.say("frequencies")
	}
	test := p.first(p.simpleCondition, func() rule.Expr {
		p.say("a|an")
		if about, ok := p.subject(); ok {
			return p.predicates(about, false, p.complement)
		}
		return nil
	})
	if p.peek().is("and|or|in|for|with") {
		return p.refuse(TwoReadings, p.at, "it has two readings: what follows is about the same row, or about any; brackets would say which")
	}
	return test
}

// overRows asks a test of as many rows as the words say.
func (p *parser) overRows(rows rowQuota, test rule.Expr, demanded bool) rule.Expr {
	if test == nil || rows.quota == unstated {
		return test
	}
	own, table := p.Self.Table, rows.table
	switch {
	case rows.quota == eachOne && demanded && own == table && (rows.within == nil || table.Parent.Within(rows.within)):
		return test // the rule runs on each of them anyway
	case rows.within != nil && (!own.Sees(rows.within) || !table.Parent.Within(rows.within)):
		return p.object(rows.from, "a rule on a %s has no one %s with rows of %s", own.Title, rows.within.Title, table.Name)
	case rows.within == nil && own.Within(table) && table.Parent.Parent != nil:
		return p.refuse(TwoReadings, rows.from, "it has two readings: each %s of this %s, or of the whole notice", table.Title, table.Parent.Title)
	case own != table && own.Within(table) && (rule.Fields(test) == nil && table != p.Model.Frequency.WidthKHz.Table ||
		slices.ContainsFunc(rule.Fields(test), func(field *runtime.Column) bool { return field.Table != table })):
		return p.object(rows.from, "a rule on a %s cannot look below another %s", own.Title, table.Title)
	case rows.quota == atLeastOne:
		return p.someRow(table, rows.within, test)
	case rows.quota == noneOf && !demanded:
		return rule.Negate(p.someRow(table, rows.within, test))
	case !demanded:
		return rule.Negate(p.someRow(table, rows.within, rule.Negate(test)))
	}
	test = negateIf(rows.quota == noneOf, test)
	for _, step := range p.path(table, rows.within) {
		test = rule.Every{Table: step, Expr: test}
	}
	return test
}

func (p *parser) someRow(table, within *runtime.Table, test rule.Expr) rule.Expr {
	for _, step := range p.path(table, within) {
		test = rule.Exists{Table: step, Expr: test}
	}
	return test
}

// path returns the tables from one up to, but without, another or else the nearest that the rule sees.
func (p *parser) path(table, within *runtime.Table) []*runtime.Table {
	path := []*runtime.Table{table}
	for table = table.Parent; table != within && (within != nil || !p.Self.Table.Sees(table)); table = table.Parent {
		path = append(path, table)
	}
	return path
}

// readsBelow reports whether a test reads an item of which the rule's row has many.
func (p *parser) readsBelow(test rule.Expr) bool {
	fields := rule.Fields(test)
	return p.Self != nil && fields != nil && !p.Self.Table.Sees(fields[0].Table)
}

// rowsOfNegations deals with "item 1631 is not "TC"" where there are many: none is, or one is not.
// Beside another condition on the same rows it is about the row that meets that one.
func (p *parser) rowsOfNegations(parts []part) {
	for i, this := range parts {
		not, negated := this.test.(rule.Not)
		if !negated || rule.Parts(not.Expr) != nil || !p.readsBelow(not.Expr) {
			continue
		}
		field := rule.Fields(not.Expr)[0]
		// Every row has its key, so a key that is not provided means that there is no row.
		if _, presence := not.Expr.(rule.Provided); presence && slices.Contains(field.Table.Key, field) {
			continue
		}
		anchored := slices.ContainsFunc(parts, func(other part) bool {
			_, negated := other.test.(rule.Not)
			return !negated && !other.or && !this.or && slices.ContainsFunc(rule.Fields(other.test), func(read *runtime.Column) bool { return read.Table.Within(field.Table) })
		})
		if !anchored && p.other(whichRows, this.from) {
			parts[i].test = p.someRow(field.Table, nil, not)
		}
	}
}
