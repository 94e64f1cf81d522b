package compile

import (
	"fmt"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

func (c *compiler) readModification() {
	entry := c.spec.Readings.Modification
	if entry == nil {
		return
	}
	method := &model.Modification{
		When: c.rowCondition(entry.When, c.Model.Tables[0]), Published: c.field(entry.Published),
		NeverInherited: c.mergedFields(entry.NeverInherited), AsSubmitted: c.selectedRules(entry.AsSubmitted, "this rule judges a modification as it was submitted"),
	}
	if method.Published == nil || method.Published.Table.Parent != nil {
		c.badSpec(specdata.ReadingsFile, "modification: published must name a column of the notice, and not %q", entry.Published)
	}
	for _, names := range entry.Alternatives {
		method.Alternatives = append(method.Alternatives, c.mergedParts(names))
	}
	for _, dependence := range entry.Dependences {
		method.Dependences = append(method.Dependences, model.Dependence{On: c.mergedFields(dependence.On), NotInherited: c.mergedParts(dependence.NotInherited)})
	}
	c.Model.Modification = method
}

func (c *compiler) mergedParts(names []string) (parts []model.Part) {
	for _, name := range names {
		if field := c.field(name); field != nil {
			parts = append(parts, model.Part{Table: field.Table, Field: field})
		} else if table := c.Model.Table(name); table != nil {
			parts = append(parts, model.Part{Table: table})
		} else {
			c.note(Problem{Kind: BadSpec, File: specdata.ReadingsFile, Message: fmt.Sprintf("modification: %s is gone", name), Next: "delete it from the entry"})
		}
	}
	return parts
}

func (c *compiler) mergedFields(names []string) (fields []*runtime.Column) {
	for _, part := range c.mergedParts(names) {
		if part.Field == nil {
			c.badSpec(specdata.ReadingsFile, "modification: %s is a table, where a field is needed", part.Table.Name)
			continue
		}
		fields = append(fields, part.Field)
	}
	return fields
}
