package compile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

var identifier = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

// layOutTables builds the tables with the columns that the layout names. Nothing can be read without them.
func (c *compiler) layOutTables() bool {
	before := len(c.Problems)
	for i, entry := range c.spec.Layout.Tables {
		if (c.Model.Table(entry.Parent) == nil) != (i == 0) {
			c.badSpec(specdata.LayoutFile, "table %s: every table but the first needs an earlier one as parent: %s", entry.Name, c.tableChoices())
			continue
		}
		c.Model.Tables = append(c.Model.Tables, c.newTable(c.withConsulted(entry)))
	}
	for _, entry := range c.spec.Layout.Consulted {
		switch hasParent := c.Model.Table(entry.Parent) != nil; {
		case c.Model.Table(entry.Name) != nil:
		case hasParent == (len(entry.Join) == 0):
			c.badSpec(specdata.LayoutFile, "consulted table %s needs both a [[table]] as parent and a join, or neither", entry.Name)
		case hasParent && c.itemsIn(entry.Name) != nil:
			// The edition has given it items, and so rules run on its rows.
			c.Model.Tables = append(c.Model.Tables, c.newTable(entry))
		default:
			c.Model.Consulted = append(c.Model.Consulted, c.newTable(entry))
		}
	}
	frequency := c.spec.Layout.Frequency
	c.Model.Frequency = &runtime.FrequencyColumns{
		Megahertz: c.layoutField(frequency.Megahertz), Unit: c.layoutField(frequency.Unit),
		Value: c.layoutField(frequency.Value), WidthKHz: c.layoutField(frequency.WidthKHz),
	}
	if width := c.Model.Frequency.WidthKHz; width != nil {
		width.Table.Frequency = c.Model.Frequency
	}
	return len(c.Problems) == before
}

func (c *compiler) tableChoices() string {
	return english.List(lists.Map(c.Model.Tables, func(table *runtime.Table) string { return table.Name }), "or")
}

// withConsulted completes a [[table]] from a [[consulted]] of the same name, whose columns hand-written code reads.
func (c *compiler) withConsulted(entry specdata.Table) specdata.Table {
	for _, consulted := range c.spec.Layout.Consulted {
		if consulted.Name != entry.Name {
			continue
		}
		// Rows below the station join it as they do the notice, and a modification may have them without the station.
		if parent := c.Model.Table(entry.Parent); parent != nil && parent.Single && parent.Parent != nil && parent.Parent.Name == consulted.Parent {
			entry.Parent = consulted.Parent
		}
		entry.Title, entry.AddedIn = cmp.Or(entry.Title, consulted.Title), consulted.AddedIn
		entry.Numbers, entry.Measures = slices.Concat(entry.Numbers, consulted.Numbers), slices.Concat(entry.Measures, consulted.Measures)
		entry.Symbols, entry.Dates = slices.Concat(entry.Symbols, consulted.Symbols), slices.Concat(entry.Dates, consulted.Dates)
	}
	return entry
}

// itemsIn returns the items that the document puts in a table.
func (c *compiler) itemsIn(table string) (items []*model.Item) {
	for _, item := range c.Model.Items {
		if strings.HasPrefix(item.Name, table+".") {
			items = append(items, item)
		}
	}
	return items
}

// newTable builds a table. Its entry needs only a name and a parent, since the rest can be inferred.
func (c *compiler) newTable(entry specdata.Table) *runtime.Table {
	table := &runtime.Table{
		Name: entry.Name, Title: cmp.Or(entry.Title, entry.Name+" row"), Plural: entry.Plural, Parent: c.Model.Table(entry.Parent),
		Single: entry.Single, Distinct: entry.Distinct, AddedIn: entry.AddedIn,
	}
	if plural := english.Plural(table.Title); table.Plural == "" && plural != table.PluralTitle() {
		table.Plural = plural
	}
	if len(entry.Join) == 0 && table.Parent != nil {
		entry.Join = c.usualJoin(table.Parent)
	}
	if len(entry.Key) == 0 {
		entry.Key = c.usualKey(entry)
	}
	taken := slices.ContainsFunc(slices.Concat(c.Model.Tables, c.Model.Consulted), func(t *runtime.Table) bool { return t.Name == entry.Name })
	if !identifier.MatchString(entry.Name) || len(entry.Key) == 0 || taken {
		c.badSpec(specdata.LayoutFile, "table %q needs a name of its own in lower case, and a key", entry.Name)
	}
	// A title names the table's rows in sentences and in the generated code.
	if i := slices.IndexFunc(c.Model.Tables, func(t *runtime.Table) bool { return t.Title == table.Title }); i >= 0 && !taken {
		c.badSpec(specdata.LayoutFile, "tables %s and %s both have the title %q: give each its own", c.Model.Tables[i].Name, entry.Name, table.Title)
	}
	addKeptFields(table, entry)
	table.Join, table.Key = c.joinOf(table, entry.Join), c.keyOf(table, entry.Key)
	if len(table.Join) > 0 {
		c.orderJoin(table)
	}
	return table
}

func namesOf(columns []*runtime.Column) []string {
	return lists.Map(columns, func(column *runtime.Column) string { return column.Name })
}

// usualJoin returns the columns by which the parent's other tables join it, or else all that identify its rows.
func (c *compiler) usualJoin(parent *runtime.Table) []string {
	for _, sibling := range c.Model.Tables {
		if sibling.Parent == parent {
			return namesOf(sibling.Join)
		}
	}
	return lists.AppendNew(namesOf(parent.Join), namesOf(parent.Key)...)
}

// usualKey returns the column of the item that numbers the table's rows, or else that of its first item of its own.
func (c *compiler) usualKey(entry specdata.Table) []string {
	var own []string
	for _, item := range c.itemsIn(entry.Name) {
		if name := strings.TrimPrefix(item.Name, entry.Name+"."); !slices.Contains(entry.Join, name) {
			own = append(own, name)
		}
	}
	if entry.Single || own == nil {
		return entry.Join
	}
	numbering := slices.IndexFunc(own, func(name string) bool { return strings.HasSuffix(name, "_no") })
	return []string{own[max(numbering, 0)]}
}

// joinOf returns the columns of a join, and adds those that the table lacks as the parent has them.
func (c *compiler) joinOf(table *runtime.Table, names []string) (join []*runtime.Column) {
	for _, name := range names {
		if table.Parent == nil || table.Parent.Column(name) == nil {
			c.badSpec(specdata.LayoutFile, "table %s cannot join by %s, since its parent has no such column in its key, join, numbers or symbols", table.Name, name)
			continue
		}
		addFields(table, table.Parent.Column(name).Kind, []string{name})
		join = append(join, table.Column(name))
	}
	return join
}

// keyOf returns the columns of a key. It adds those that the table lacks, with the kind that their item, a namesake or their name shows.
func (c *compiler) keyOf(table *runtime.Table, names []string) (key []*runtime.Column) {
	for _, name := range names {
		if item := c.itemAt(table.Name + "." + name); item != nil {
			format, _ := model.ParseFormat(item.Format) // placeItem reports a faulty one
			addFields(table, c.kindOf(item, name, format), []string{name})
		}
		for _, other := range c.Model.Tables {
			if namesake := other.Column(name); namesake != nil {
				addFields(table, namesake.Kind, []string{name})
			}
		}
		if strings.HasSuffix(name, "_no") || strings.HasSuffix(name, "_id") {
			addFields(table, runtime.KindNumber, []string{name})
		}
		if table.Column(name) == nil {
			c.badSpec(specdata.LayoutFile, "table %s has no column %s: it is no item, so add numbers = [%[2]q] or symbols = [%[2]q]", table.Name, name)
			continue
		}
		key = append(key, table.Column(name))
	}
	return key
}

// orderJoin puts first the join column that leads a row to its notice: the number of the highest table above it that has one.
func (c *compiler) orderJoin(table *runtime.Table) {
	for _, above := range c.Model.Tables {
		if !table.Within(above) || len(above.Key) == 0 {
			continue
		}
		if i := slices.IndexFunc(table.Join, func(f *runtime.Column) bool { return f.Name == above.Key[0].Name }); i >= 0 {
			table.Join = slices.Concat(table.Join[i:i+1], table.Join[:i], table.Join[i+1:])
			return
		}
	}
	c.badSpec(specdata.LayoutFile, "table %s: its join needs the first column of the key of a table above it, such as ntc_id or grp_id", table.Name)
}

// addKeptFields adds the columns that the table has whether or not they are items.
func addKeptFields(table *runtime.Table, entry specdata.Table) {
	addFields(table, runtime.KindNumber, slices.Concat(entry.Numbers, entry.Measures))
	addFields(table, runtime.KindSymbol, entry.Symbols)
	addFields(table, runtime.KindDate, entry.Dates)
	for _, name := range entry.Measures {
		table.Column(name).Short = true
	}
}

// addFields adds those of the columns that the table lacks.
func addFields(table *runtime.Table, kind runtime.Kind, names []string) {
	for _, name := range names {
		if table.Column(name) == nil {
			table.Columns = append(table.Columns, &runtime.Column{Table: table, Name: name, Kind: kind})
		}
	}
}

// tableEntry writes an entry for a table that the layout lacks.
func (c *compiler) tableEntry(name string) string {
	parent := c.likelyParent(c.itemsIn(name))
	entry := specdata.Table{Name: name, Join: c.usualJoin(parent)}
	quoted := func(names []string) string { return `["` + strings.Join(names, `", "`) + `"]` }
	return fmt.Sprintf(`# in spec/%s
[[table]]
name = %q
title = "" # what a filer calls one row, such as "beam"
parent = %q # a guess: the table whose rows own these, and whose %s they repeat
key = %s # what tells a row from the others of its parent; or write single = true if there is only one`,
		specdata.LayoutFile, name, parent.Name, english.List(entry.Join, "and"), quoted(c.usualKey(entry)))
}

// likelyParent returns the lowest table with rows below it whose key is among the items. Without one it goes by
// the document's order: the table of the item before them, or the nearest above it that has rows below.
func (c *compiler) likelyParent(items []*model.Item) *runtime.Table {
	isParent := func(table *runtime.Table) bool {
		return slices.ContainsFunc(c.Model.Tables, func(child *runtime.Table) bool { return child.Parent == table })
	}
	for _, table := range slices.Backward(c.Model.Tables) {
		namesKey := func(item *model.Item) bool { return strings.HasSuffix(item.Name, "."+table.Key[len(table.Key)-1].Name) }
		if table.Parent != nil && isParent(table) && slices.ContainsFunc(items, namesKey) {
			return table
		}
	}
	parent := c.Model.Tables[0]
	for _, item := range c.Model.Items[:slices.Index(c.Model.Items, items[0])] {
		if item.Field != nil {
			parent = item.Field.Table
		}
	}
	for parent.Parent != nil && !isParent(parent) {
		parent = parent.Parent
	}
	return parent
}
