package compile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/runtime"
)

// generalName is what the document puts as table and field for its rules about all tables.
const generalName = "all.all"

func (c *compiler) readItems(rows []document.Item) {
	for _, row := range rows {
		item := &model.Item{
			Line: row.Line, Number: row.Number, Name: strings.ToLower(row.Table + "." + row.Field),
			TypeCode: strings.ToLower(row.NoticeType), Ap4: row.Ap4, Format: row.Format,
		}
		item.General = item.Name == generalName
		for _, r := range row.Rules {
			item.Rules = append(item.Rules, &model.Rule{Item: item, Line: r.Line, Number: r.Number, Printed: r.Text, Text: r.Text, Scope: runtime.EachRow})
		}
		c.Model.Items = append(c.Model.Items, item)
	}
}

// placeItems lays out the tables, and gives each item its column. It reports false if the layout is faulty.
func (c *compiler) placeItems() bool {
	aliases := c.correctCells()
	if !c.layOutTables() {
		c.Model.Items = nil
		return false
	}
	for _, item := range c.Model.Items {
		if !item.General {
			c.placeItem(item, aliases[item])
		}
	}
	c.applyMoves()
	return true
}

// placeItem gives the item its column.
func (c *compiler) placeItem(item *model.Item, aliases []string) {
	tableName, name, _ := strings.Cut(item.Name, ".")
	table := c.Model.Table(tableName)
	format, formatOK := model.ParseFormat(item.Format)
	switch {
	case table == nil:
		c.reportUnknownTable(item, tableName)
		return
	case !identifier.MatchString(name):
		c.badItem(item, nextErratum, "%q is not the name of a column", name)
		return
	case !formatOK:
		c.badItem(item, nextErratum, "the data format %q is not one like X(3), 9(4) or S9(2).9(1)", item.Format)
		return
	}
	kind := c.kindOf(item, name, format)
	field := table.Column(name)
	switch {
	case field == nil:
		field = &runtime.Column{Table: table, Name: name, Kind: kind}
		table.Columns = append(table.Columns, field)
	case c.Model.ItemOf(field) != nil:
		c.badItem(item, nextErratum, "%s is already item %d", field, field.Item)
		return
	case field.Kind != kind:
		c.badItem(item, "change its kind in spec/layout.toml, and the code in runtime/ that reads it",
			"the format %s makes %s a %s, but hand-written code reads it as a %s", item.Format, field, kind, field.Kind)
		return
	}
	field.Item, field.Format, field.Aliases = item.Number, format, aliases
	field.Short = field.Short || model.IsShort(format)
	item.Field = field
}

// reportUnknownTable gives the table's entry with its first item.
func (c *compiler) reportUnknownTable(item *model.Item, table string) {
	problem := Problem{
		Kind: BadRow, Line: item.Line, Rule: strconv.Itoa(item.Number), Message: fmt.Sprintf("the table %q is not known", table),
		Next: "add the table to spec/layout.toml",
	}
	if c.itemsIn(table)[0] == item {
		problem.Entry = c.tableEntry(table)
	}
	c.report(problem)
}

const nextErratum = "if the document is wrong, correct it in spec/errata.toml"

func (c *compiler) kindOf(item *model.Item, name string, format runtime.Format) runtime.Kind {
	saysDate := func(r *model.Rule) bool { return grammar.Says(r.Text, "valid date") }
	if format.Numeric && format.Width == len("yyyymmdd") && format.Decimals == 0 &&
		(strings.HasPrefix(name, c.spec.Readings.DatePrefix) || slices.ContainsFunc(item.Rules, saysDate)) {
		return runtime.KindDate
	}
	return model.KindOf(format)
}

func (c *compiler) badItem(item *model.Item, next, format string, values ...any) {
	c.report(Problem{Kind: BadRow, Line: item.Line, Rule: strconv.Itoa(item.Number), Message: fmt.Sprintf(format, values...), Next: next})
}
