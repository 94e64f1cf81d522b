package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/example"
)

// verdicts names the kinds, in the order of the sections on rules.
var verdicts = []verdict{
	{Added, "added", "Rules added"},
	{Removed, "removed", "Rules removed"},
	{Meaning, "changed", "Rules changed in meaning"},
	{Unverified, "changed, meaning not verified", "Rules changed in a text that is not compiled: read both"},
	{Renumbered, "renumbered", "Rules renumbered"},
	{Wording, "reworded", "Rules changed in wording only"},
	{Affected, "affected", "Rules printed as before that now read differently"},
}

type verdict struct {
	kind          Kind
	word, heading string
}

// Text returns the report for a reader.
func (r *Report) Text() string {
	if !r.Differs() {
		return "no differences\n"
	}
	var text strings.Builder
	fmt.Fprintf(&text, "old: %s\nnew: %s\n", r.Old.Document, r.New.Document)
	for _, verdict := range verdicts {
		writeSection(&text, verdict.heading, "", slices.DeleteFunc(slices.Concat(r.Rules, r.Affected), func(c Change) bool { return c.Kind != verdict.kind }))
	}
	if slices.ContainsFunc(slices.Concat(r.Rules, r.Affected), func(c Change) bool { return c.Examples != nil && c.Examples.ConfirmedBy != "" }) {
		fmt.Fprintf(&text, "\n%s\n", example.Footnote)
	}
	writeSection(&text, "Items", "item ", r.Items)
	writeSection(&text, "Notice types", "notice type ", r.NoticeTypes)
	writeSection(&text, "Appendices", "Appendix ", r.Appendices)
	if len(r.Review) > 0 {
		fmt.Fprintf(&text, "\nTo review (%d)\n", len(r.Review))
	}
	for _, review := range r.Review {
		review.write(&text)
	}
	return text.String()
}

func writeSection(text *strings.Builder, heading, noun string, changes []Change) {
	if len(changes) > 0 {
		fmt.Fprintf(text, "\n%s (%d)\n", heading, len(changes))
	}
	for _, change := range changes {
		change.write(text, noun)
	}
}

func (c Change) write(text *strings.Builder, noun string) {
	text.WriteString("  " + noun + c.ID)
	if c.OldID != "" {
		text.WriteString(" (was " + c.OldID + ")")
	}
	text.WriteString(" " + verdicts[slices.IndexFunc(verdicts, func(v verdict) bool { return v.kind == c.Kind })].word)
	if len(c.Details) > 0 {
		text.WriteString(": " + strings.Join(c.Details, ", "))
	}
	text.WriteString("\n")
	if c.Kind != Renumbered {
		showReadings := c.Kind != Wording && (c.Old == nil || c.New == nil || c.Old.Reading != c.New.Reading)
		c.Old.write(text, "old", showReadings)
		c.New.write(text, "new", showReadings)
	}
	if c.Examples != nil {
		for _, line := range c.Examples.Lines() {
			fmt.Fprintf(text, "      %s\n", line)
		}
	}
	for _, remark := range c.Remarks {
		fmt.Fprintf(text, "      note: %s\n", remark)
	}
	if c.Unsure {
		text.WriteString("      note: it may be another rule, so it gets a new identity; `srsgen identify` can give it the old one\n")
	}
	if len(c.Affects) > 0 {
		fmt.Fprintf(text, "      affects %s\n", strings.Join(c.Affects, ", "))
	}
}

func (v *Version) write(text *strings.Builder, side string, showReading bool) {
	if v == nil {
		return
	}
	fmt.Fprintf(text, "      %s, line %d: %s\n", side, v.Line, v.Text)
	if v.Restatement != nil {
		fmt.Fprintf(text, "        restated as %s\n", v.Restatement)
	}
	if showReading && v.Reading != "" {
		fmt.Fprintf(text, "        read as: %s\n", v.Reading)
	}
	for _, amendment := range v.Amendments {
		fmt.Fprintf(text, "        amendment: %s\n", amendment)
	}
}

func (r Review) write(text *strings.Builder) {
	text.WriteString("  " + string(r.Topic))
	if r.Subject != "" {
		text.WriteString(", " + r.Subject)
	}
	if r.Line > 0 {
		fmt.Fprintf(text, ", line %d", r.Line)
	}
	if r.Stops {
		text.WriteString(" (stops generation)")
	}
	text.WriteString(": " + r.Message + "\n")
	if r.Next != "" {
		fmt.Fprintf(text, "      next: %s\n", r.Next)
	}
}
