package phrasebook

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// view holds the tables of which one row is in scope: the rule's own, and one for each "some" or "every".
type view []*runtime.Table

func (v view) sees(table *runtime.Table) bool {
	return slices.ContainsFunc(v, func(row *runtime.Table) bool { return row.Sees(table) })
}

// within returns the view inside a search. The rows that were chosen below its table belong to another row of it, so they go.
func (v view) within(searched *runtime.Table) view {
	return append(slices.DeleteFunc(slices.Clone(v), func(row *runtime.Table) bool { return row.Within(searched) }), searched)
}

// checkView refuses a part that reads a table of which it has several rows, without saying which are meant.
func (p *parser) checkView(expr rule.Expr, rows view) *Error {
	for _, table := range p.tablesNeeded(expr) {
		if !rows.sees(table) {
			return p.outOfView(table, rows)
		}
	}
	if searched := rule.Searched(expr); searched != nil {
		if searched == p.Self.Table && p.thisItemAt != nil && slices.Contains(rule.Fields(expr), p.Self) {
			const message = `"this item" could be of the rule's own %s or of the one that is searched for: name the item, which then means the latter`
			return &Error{Offset: *p.thisItemAt, Unsound: true, Message: fmt.Sprintf(message, searched.Title)}
		}
		rows = rows.within(searched)
	}
	for _, part := range rule.Parts(expr) {
		if err := p.checkView(part, rows); err != nil {
			return err
		}
	}
	return nil
}

// tablesNeeded returns the tables of which a node must see one row. The rule's own item is always in view.
func (p *parser) tablesNeeded(expr rule.Expr) []*runtime.Table {
	if searched := rule.Searched(expr); searched != nil {
		return []*runtime.Table{searched.Parent}
	}
	if counting, ok := expr.(rule.Counting); ok {
		return []*runtime.Table{counting.Field.Table}
	}
	if rule.TraitsOf(expr).Reach == rule.HandWritten {
		return nil // it finds its own rows
	}
	readsSelf := slices.Contains(rule.OwnFields(expr), p.Self)
	return slices.DeleteFunc(rule.TablesRead(expr), func(table *runtime.Table) bool { return readsSelf && table == p.Self.Table })
}

func (p *parser) outOfView(table *runtime.Table, rows view) *Error {
	offset := p.mentions[table]
	for !rows.sees(table.Parent) {
		table = table.Parent
	}
	const message = `say which %s is meant, with "the %s has some %[1]s where" or "for every %[1]s of the %[2]s (if it has any):"`
	return &Error{Offset: offset, Unsound: true, Message: fmt.Sprintf(message, table.Title, table.Parent.Title)}
}
