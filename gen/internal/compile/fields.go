package compile

import (
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

// describeFields gives each column its label, unit and symbols. An entry for a column that the edition
// lacks is no fault: a sentence may name that column later.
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

// describeNamedFields does the same for the columns that only a sentence has brought in.
func (c *compiler) describeNamedFields() {
	for _, table := range c.Model.Tables {
		for _, field := range table.Columns {
			if field.Label == "" && field.Meanings == nil && field.UnitFrom == "" {
				c.describeField(field)
			}
		}
	}
}

func (c *compiler) describeField(field *runtime.Column) {
	entry := c.spec.Fields.ByName[field.String()]
	field.Label, field.Names, field.Unit, field.Ap4 = entry.Label, entry.Names, entry.Unit, entry.Ap4
	field.Phrase = entry.Phrase
	for _, symbol := range entry.Symbols {
		field.Meanings = append(field.Meanings, runtime.Meaning(symbol))
	}
	if field.Table.Column(entry.UnitFrom) != nil {
		field.UnitFrom = entry.UnitFrom
	} else if entry.UnitFrom != "" {
		c.badSpec(specdata.FieldsFile, "%s takes its unit from %q, which is no column of its table", field, entry.UnitFrom)
	}
}
