package compile

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

func (c *compiler) readGlossary() {
	glossary := c.spec.Glossary
	c.glossary.Provision = c.field(glossary.Provision)
	if c.glossary.Provision == nil {
		c.badSpec(specdata.GlossaryFile, "provision: there is no column %q", glossary.Provision)
	}
	c.glossary.DatePrefix = c.spec.Readings.DatePrefix
	c.readAsides()
	for name, titles := range glossary.Titles {
		if table := c.Model.Table(name); table != nil {
			c.glossary.AddTitles(table, titles)
		}
	}
	for _, bands := range glossary.PartlyListed {
		if bands.Phrase == "" || bands.Unlisted == "" {
			c.badSpec(specdata.GlossaryFile, "partly_listed needs a phrase, and the bands that are unlisted")
			continue
		}
		c.glossary.AddPartlyListed(bands.Phrase, bands.Unlisted)
	}
	for _, term := range glossary.Terms {
		if meaning := c.condition(term.Means, specdata.GlossaryFile); meaning != nil {
			for _, phrase := range term.Phrases {
				c.glossary.AddTerm(phrase, meaning)
			}
		}
	}
	for _, name := range glossary.Names {
		var fields []*runtime.Column
		for _, fieldName := range name.Fields {
			fields = append(fields, c.field(fieldName))
		}
		if fields == nil || slices.Contains(fields, nil) {
			c.badSpec(specdata.GlossaryFile, "the name %q must list columns that exist", name.Phrase)
			continue
		}
		c.glossary.AddName(name.Phrase, fields)
	}
}

func (c *compiler) readAsides() {
	for _, aside := range c.spec.Glossary.Pinned {
		if aside.Phrase == "" || aside.Says == "" || len(aside.Items) == 0 {
			c.badSpec(specdata.GlossaryFile, "the aside %q needs a phrase, its items, and other words that their rule says", aside.Phrase)
			continue
		}
		var fields []*runtime.Column
		for _, name := range aside.Items {
			if field := c.field(name); field != nil {
				fields = append(fields, field)
			}
		}
		if fields != nil {
			c.glossary.AddAside(aside.Phrase, fields, c.expand(aside.Says))
		}
	}
	for _, phrase := range c.spec.Glossary.Asides {
		c.glossary.AddAside(phrase, nil, "")
		c.note(Problem{
			Kind: BadSpec, File: specdata.GlossaryFile, Message: fmt.Sprintf("the aside %q names no rule, so it is skipped in any", phrase),
			Next: "make it an [[aside]] with its items",
		})
	}
}
