package compile

import (
	"strings"

	"github.com/srsval/srsval/gen/internal/specdata"
)

// noteOlderSpec adds a note for each part of spec/ that an earlier release lacked, saying what happens without it.
func (c *compiler) noteOlderSpec() {
	const copyIt = "copy it from the spec/ of this release"
	for _, entry := range []struct {
		absent              bool
		file, message, next string
	}{
		{
			c.spec.Amendments.Format == 0, specdata.AmendmentsFile,
			"the file is absent, so every rule runs as printed, even where BR does otherwise today, and findings have no hints",
			copyIt + ", or write one that holds only format = 1",
		},
		{
			c.spec.Readings.Receipt == "", specdata.ReadingsFile,
			"there is no receipt, so under --external the day of the run does not stand for the date of receipt", copyIt,
		},
		{
			c.spec.Readings.Modification == nil, specdata.ReadingsFile,
			"there is no [modification], so a modification is judged alone, and not merged with its target", copyIt,
		},
		{
			c.spec.Glossary.PartlyListed == nil, specdata.GlossaryFile,
			"there is no [[partly_listed]], so each appendix of bands is taken to be complete",
			copyIt + ", or write partly_listed = [] if they are",
		},
		{
			c.spec.Layout.Completed, specdata.LayoutFile,
			"there is no [[consulted]], so srsgen's defaults describe the satellites' tables, and say where each reference table is found", copyIt,
		},
		{
			c.spec.Layout.Dropped == nil, specdata.LayoutFile,
			"there is no [[dropped]], so a column that a later version of the SRS has dropped is reported as missing from the source",
			copyIt + ", or write dropped = [] if there is none",
		},
	} {
		if entry.absent {
			c.note(Problem{Kind: BadSpec, File: entry.file, Message: entry.message, Next: entry.next})
		}
	}
	for _, binding := range c.spec.Bindings.Bindings {
		texts := binding.Text
		for _, appendix := range binding.Appendices {
			texts += appendix.Text
		}
		if strings.Contains(texts, "{*}") {
			c.note(Problem{
				Kind: BadSpec, File: specdata.BindingsFile, Rule: binding.Rule,
				Message: "its binding has {*}, so a change to that number goes unnoticed", Next: "write the printed number in its place",
			})
		}
	}
}
