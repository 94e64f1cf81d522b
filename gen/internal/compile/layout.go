package compile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

var identifier = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

// layOutTables builds the tables with the columns that the layout names. Nothing can be read without them.
func (c *compiler) layOutTables() bool {
	before := len(c.Problems)
	for i, entry := range c.spec.Layout.Tables {
		if (c.Model.Table(entry.Parent) == nil) != (i == 0) || (len(entry.Join) == 0) != (i == 0) {
			c.badSpec(specdata.LayoutFile, "table %s: every table but the first needs an earlier one as parent, and a join", entry.Name)
			continue
		}
		c.Model.Tables = append(c.Model.Tables, c.newTable(entry))
	}
	for _, entry := range c.spec.Layout.Consulted {
		c.layOutConsulted(entry)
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

// layOutConsulted adds a table without items. If an edition has made it a table of the notice, that one keeps its columns.
func (c *compiler) layOutConsulted(entry specdata.Table) {
	switch table := c.Model.Table(entry.Name); {
	case table != nil:
		table.AddedIn = entry.AddedIn
		addKeptFields(table, entry)
	case (c.Model.Table(entry.Parent) == nil) != (len(entry.Join) == 0):
		c.badSpec(specdata.LayoutFile, "consulted table %s needs both a [[table]] as parent and a join, or neither", entry.Name)
	default:
		c.Model.Consulted = append(c.Model.Consulted, c.newTable(entry))
	}
}

func (c *compiler) newTable(entry specdata.Table) *runtime.Table {
	table := &runtime.Table{
		Name: entry.Name, Title: entry.Title, Plural: entry.Plural, Parent: c.Model.Table(entry.Parent),
		Single: entry.Single, Distinct: entry.Distinct, AddedIn: entry.AddedIn,
	}
	taken := slices.ContainsFunc(slices.Concat(c.Model.Tables, c.Model.Consulted), func(t *runtime.Table) bool { return t.Name == entry.Name })
	if !identifier.MatchString(entry.Name) || entry.Title == "" || len(entry.Key) == 0 || taken {
		c.badSpec(specdata.LayoutFile, "table %q needs a name of its own in lower case, a title and a key", entry.Name)
	}
	// A title names the table's rows in sentences and in the generated code.
	if i := slices.IndexFunc(c.Model.Tables, func(t *runtime.Table) bool { return t.Title == entry.Title }); i >= 0 && !taken {
		c.badSpec(specdata.LayoutFile, "tables %s and %s both have the title %q: give each its own", c.Model.Tables[i].Name, entry.Name, entry.Title)
	}
	addKeptFields(table, entry)
	table.Join, table.Key = c.fieldsOf(table, entry.Join), c.fieldsOf(table, entry.Key)
	c.fieldsOf(table.Parent, entry.Join) // reports a join column that the parent lacks
	if len(table.Join) > 0 {
		c.orderJoin(table)
	}
	return table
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

func (c *compiler) fieldsOf(table *runtime.Table, names []string) []*runtime.Column {
	var fields []*runtime.Column
	for _, name := range names {
		if field := table.Column(name); field != nil {
			fields = append(fields, field)
		} else {
			c.badSpec(specdata.LayoutFile, "table %s has no column %s", table.Name, name)
		}
	}
	return fields
}

// field finds table.field, or returns nil.
func (c *compiler) field(name string) *runtime.Column {
	tableName, fieldName, _ := strings.Cut(name, ".")
	if table := c.Model.Table(tableName); table != nil {
		return table.Column(fieldName)
	}
	return nil
}

func (c *compiler) layoutField(name string) *runtime.Column {
	field := c.field(name)
	if field == nil {
		c.badSpec(specdata.LayoutFile, "there is no column %q", name)
	}
	return field
}

func (c *compiler) layOutReferences() {
	for _, entry := range c.spec.Layout.References {
		reference := &model.Reference{
			Reference: &runtime.Reference{Name: entry.Name, Title: entry.Title, Printed: entry.Printed, InSRS: entry.InSRS, BuiltIn: entry.BuiltIn},
			Phrase:    entry.Called, Lists: c.field(entry.Lists), From: map[*runtime.Column]*runtime.Column{},
		}
		if !identifier.MatchString(entry.Name) || len(entry.Columns) == 0 || c.Model.Reference(entry.Name) != nil {
			c.badSpec(specdata.LayoutFile, "reference %q needs a name of its own in lower case, and columns", entry.Name)
			continue
		}
		for _, column := range entry.Columns {
			format, ok := model.ParseFormat(column.Format)
			if !ok && column.Format != "" {
				c.badSpec(specdata.LayoutFile, "%s.%s: %q is not a data format", entry.Name, column.Name, column.Format)
			}
			added := &runtime.Column{Name: column.Name, Kind: model.KindOf(format), Format: format, Short: model.IsShort(format)}
			reference.Columns = append(reference.Columns, added)
			if column.From != "" {
				reference.From[added] = c.columnOrNew(column.From, added.Kind)
			}
		}
		c.Model.References = append(c.Model.References, reference)
	}
}

// markDropped marks the columns that a version of the SRS lacks. It skips one that the document lacks too, since no rule reads that.
func (c *compiler) markDropped() {
	for _, entry := range c.spec.Layout.Dropped {
		tableName, _, _ := strings.Cut(entry.Field, ".")
		if c.Model.Table(tableName) == nil || entry.Version <= 0 || entry.Successor == "" {
			c.badSpec(specdata.LayoutFile, "dropped %q needs a field as table.column, a version and a successor", entry.Field)
		} else if field := c.field(entry.Field); field != nil {
			field.DroppedIn, field.Successor = entry.Version, entry.Successor
		}
	}
}

// columnOrNew returns table.field, and adds it to its table if the document has dropped its item.
func (c *compiler) columnOrNew(name string, kind runtime.Kind) *runtime.Column {
	tableName, fieldName, _ := strings.Cut(name, ".")
	if table := c.Model.Table(tableName); table != nil && identifier.MatchString(fieldName) {
		addFields(table, kind, []string{fieldName})
	}
	return c.layoutField(name)
}

// declare adds to the model the columns and reference tables that only a sentence names, and parses the appendices that it uses.
// The grammar makes a new column for each mention, so the result is the expression with only the model's own.
func (c *compiler) declare(expr rule.Expr) rule.Expr {
	for _, field := range rule.Fields(expr) {
		if field.Table.Column(field.Name) == nil {
			field.Table.Columns = append(field.Table.Columns, field)
			c.describeField(field)
		}
	}
	for node := range rule.Walk(expr) {
		if lookup, ok := node.(rule.Lookup); ok && c.Model.Reference(lookup.Reference.Name) == nil {
			c.Model.References = append(c.Model.References, &model.Reference{Reference: lookup.Reference})
		}
	}
	c.parseAppendices(expr)
	declared, _ := rule.Rebind(expr, &runtime.Schema{Tables: c.Model.Tables, References: c.references()})
	return declared
}

func (c *compiler) references() []*runtime.Reference {
	references := make([]*runtime.Reference, len(c.Model.References))
	for i, reference := range c.Model.References {
		references[i] = reference.Reference
	}
	return references
}

// link makes the schema, once no sentence can add a column or a reference table.
func (c *compiler) link() {
	for _, reference := range c.Model.References {
		reference.Keys = 1
	}
	c.Model.Schema = runtime.NewSchema(c.Model.Tables, c.references()).WithConsulted(c.Model.Consulted)
	for r := range c.Model.RulesAndAdvice() {
		for node := range rule.Walk(r.Expr) {
			if reference := rule.ReferenceOf(node); reference != nil {
				reference.Keys = max(reference.Keys, len(rule.OwnFields(node)))
			}
		}
	}
}

var itemPlaceholder = regexp.MustCompile(`(item )?\{([a-z][a-z0-9_]*\.[a-z][a-z0-9_]*)\}`)

// expand puts item numbers in place of {table.field}. A column that has no item is named as it is.
func (c *compiler) expand(text string) string {
	return itemPlaceholder.ReplaceAllStringFunc(text, func(found string) string {
		match := itemPlaceholder.FindStringSubmatch(found)
		if item := c.item(match[2]); item != nil {
			return match[1] + strconv.Itoa(item.Number)
		}
		return match[2]
	})
}

// item finds an item by table.field, or returns nil.
func (c *compiler) item(name string) *model.Item {
	if i := slices.IndexFunc(c.Model.Items, func(item *model.Item) bool { return item.Name == name }); i >= 0 {
		return c.Model.Items[i]
	}
	return nil
}

// condition compiles a condition written in one of the files of spec/.
func (c *compiler) condition(text, file string) rule.Expr {
	expanded := c.expand(text)
	condition, err := grammar.ParseCondition(expanded, c.scope(nil))
	if err != nil {
		c.report(Problem{Kind: BadSpec, File: file, Message: err.Message, Text: expanded, Offset: err.Offset, Next: "correct that condition"})
	}
	return condition
}
