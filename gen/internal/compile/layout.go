package compile

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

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

// condition compiles a condition written in one of the files of spec/.
func (c *compiler) condition(text, file string) rule.Expr {
	expanded := c.expand(text)
	condition, err := grammar.ParseCondition(expanded, c.scope(nil))
	if err != nil {
		c.report(Problem{Kind: BadSpec, File: file, Message: err.Message, Text: expanded, Offset: err.Offset, Next: "correct that condition"})
	}
	return condition
}
