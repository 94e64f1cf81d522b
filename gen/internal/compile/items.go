package compile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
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
	aliases := c.correctCells()
	for _, item := range c.Model.Items {
		if !item.General {
			c.placeItem(item, aliases[item])
		}
	}
}

// placeItem gives the item its column.
func (c *compiler) placeItem(item *model.Item, aliases []string) {
	tableName, name, _ := strings.Cut(item.Name, ".")
	table := c.Model.Table(tableName)
	format, formatOK := model.ParseFormat(item.Format)
	switch {
	case table == nil:
		c.badItem(item, "add the table and how it joins to spec/layout.toml", "the table %q is not known", tableName)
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

// describeFields gives each column its label, unit and symbols. An entry for a column that the edition
// lacks is no fault: a sentence may add that column, and so this runs again once the sentences are read.
func (c *compiler) describeFields() {
	if c.spec.Fields.BuiltIn {
		c.note(Problem{Kind: BadSpec, File: specdata.FieldsFile, Message: "the file is missing, so the labels and units that srsgen was built with are used"})
	}
	for _, table := range c.Model.Tables {
		for _, field := range table.Columns {
			c.describeField(field)
		}
	}
}

func (c *compiler) describeField(field *runtime.Column) {
	entry := c.spec.Fields.ByName[field.String()]
	field.Label, field.Names, field.Unit, field.Ap4 = entry.Label, entry.Names, entry.Unit, entry.Ap4
	field.Phrase, field.Circular, field.Meanings = entry.Phrase, entry.Circular, nil
	for _, symbol := range entry.Symbols {
		field.Meanings = append(field.Meanings, runtime.Meaning(symbol))
	}
	if field.Table.Column(entry.UnitFrom) != nil {
		field.UnitFrom = entry.UnitFrom
	} else if entry.UnitFrom != "" {
		c.badSpec(specdata.FieldsFile, "%s takes its unit from %q, which is no column of its table", field, entry.UnitFrom)
	}
}
