package compile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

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
	entry := c.descriptionOf(field)
	field.Label, field.Names, field.Unit, field.Ap4 = entry.Label, entry.Names, entry.Unit, entry.Ap4
	field.Phrase, field.Circular, field.Meanings = entry.Phrase, entry.Circular, nil
	if field.Label == "" && field.Item != 0 {
		field.Phrase = cmp.Or(field.Phrase, fmt.Sprintf("value of item %d (%s)", field.Item, field.Name))
	}
	for _, symbol := range entry.Symbols {
		field.Meanings = append(field.Meanings, runtime.Meaning(symbol))
	}
	field.Confirm = nil
	for _, words := range entry.Confirm {
		if words.In == "" || words.That == "" || words.Each == "" {
			c.badSpec(specdata.FieldsFile, `an entry of confirm for %s lacks "in", "that" or "each"`, field)
		}
		field.Confirm = append(field.Confirm, runtime.Confirmation(words))
	}
	field.Role = runtime.Role(entry.Role)
	if !slices.Contains([]runtime.Role{"", runtime.RoleFact, runtime.RoleCategory, runtime.RoleName}, field.Role) {
		c.badSpec(specdata.FieldsFile, `%s has the role %q, which is not "fact", "category" or "name"`, field, entry.Role)
	}
	// An edition may lack the end of a range.
	if field.Table.Column(entry.UpTo) != nil {
		field.UpTo = entry.UpTo
	}
	if field.Table.Column(entry.UnitFrom) != nil {
		field.UnitFrom = entry.UnitFrom
	} else if entry.UnitFrom != "" {
		c.badSpec(specdata.FieldsFile, "%s takes its unit from %q, which is no column of its table", field, entry.UnitFrom)
	}
}

// descriptionOf returns a column's entry. A moved item keeps what its own entry does not say anew, and a column
// of a join that has no entry is described as it is in the parent.
func (c *compiler) descriptionOf(field *runtime.Column) specdata.Field {
	entry, listed := c.spec.Fields.ByName[field.String()]
	if item := c.Model.ItemOf(field); item != nil && item.Formerly != "" {
		former := c.spec.Fields.ByName[item.Formerly]
		if !listed {
			return former
		}
		entry.Names, entry.Unit = lists.AppendNew(slices.Clone(entry.Names), former.Names...), cmp.Or(entry.Unit, former.Unit)
		entry.Circular, entry.Role = entry.Circular || former.Circular, cmp.Or(entry.Role, former.Role)
		if entry.Symbols == nil {
			entry.Symbols = former.Symbols
		}
	}
	if !listed && slices.Contains(field.Table.Join, field) {
		return c.descriptionOf(field.Table.Parent.Column(field.Name))
	}
	return entry
}

// askForLabels notes each item without a label, unless a problem already gives its entry.
func (c *compiler) askForLabels() {
	for _, item := range c.Model.Items {
		if item.Field == nil || item.Field.Label != "" || slices.Contains(c.askedAbout, item.Field) {
			continue
		}
		entry := c.fieldEntry(item.Field, "")
		if item.Field.Kind == runtime.KindNumber && item.Field.Unit == "" {
			entry += "\n" + `unit = "" # such as MHz or dBW, if it has one`
		}
		c.note(Problem{
			Kind: MissingLabel, Line: item.Line, Rule: strconv.Itoa(item.Number),
			Message: fmt.Sprintf("%s has no label, so findings call it %q", item.Field, "the "+item.Field.Phrase),
			Next:    "give it one in spec/" + specdata.FieldsFile, Entry: entry,
		})
	}
}

// fieldEntry writes the lines of fields.toml that a column lacks: its label, and any unit that is given.
func (c *compiler) fieldEntry(field *runtime.Column, unit string) string {
	entry := fmt.Sprintf("# in spec/%s\n[field.%q]", specdata.FieldsFile, field)
	_, listed := c.spec.Fields.ByName[field.String()]
	switch {
	case c.spec.Fields.BuiltIn:
		entry = "# first copy the file from the spec/ of this release\n" + entry
	case listed:
		entry = fmt.Sprintf("# in spec/%s, under [field.%q]", specdata.FieldsFile, field)
	}
	if field.Label == "" {
		entry += "\n" + `label = "" # what a filer calls it, in lower case`
	}
	if unit != "" {
		entry += fmt.Sprintf("\nunit = %q # a guess from the sentence: give the unit in which the database holds it", unit)
	}
	return entry
}

// askForUnits explains a refusal whose only cause is that fields.toml gives no unit for some of the sentence's items.
// It finds that out by trial: the sentence parses once they have a unit that it names, or that another of them has.
func (c *compiler) askForUnits(problem Problem, r *model.Rule, parses func() bool) (explained Problem, ok bool) {
	fields := []*runtime.Column{r.Item.Field}
	for _, mention := range grammar.Mentions(r.Text) {
		if !mention.Appendix {
			fields = lists.AppendNew(fields, c.Model.Item(mention.Number).Field)
		}
	}
	units := grammar.UnitsIn(r.Text)
	var unitless []*runtime.Column
	for _, field := range fields {
		switch {
		case field == nil || field.Kind != runtime.KindNumber || field.UnitFrom != "":
		case field.Unit == "":
			unitless = append(unitless, field)
		default:
			units = lists.AppendNew(units, field.Unit)
		}
	}
	// Each item is tried alone before all are tried together.
	for _, lacking := range append(slices.Collect(slices.Chunk(unitless, 1)), unitless) {
		i := slices.IndexFunc(units, func(unit string) bool { return lacking != nil && withUnit(lacking, unit, parses) })
		if i < 0 {
			continue
		}
		problem.Kind, problem.Entry = MissingUnit, ""
		problem.Next = "add the unit to spec/" + specdata.FieldsFile
		for _, field := range lacking {
			if !slices.Contains(c.askedAbout, field) {
				problem.Entry += c.fieldEntry(field, units[i]) + "\n"
			}
			if field.Label != "" {
				problem.Next = "if the item has a unit, add it to spec/" + specdata.FieldsFile + "; otherwise correct the sentence in spec/errata.toml"
			}
		}
		c.askedAbout = append(c.askedAbout, lacking...)
		return problem, true
	}
	return problem, false
}

// withUnit runs a trial while the columns have a unit.
func withUnit(fields []*runtime.Column, unit string, trial func() bool) bool {
	set := func(unit string) {
		for _, field := range fields {
			field.Unit = unit
		}
	}
	set(unit)
	defer set("")
	return trial()
}
