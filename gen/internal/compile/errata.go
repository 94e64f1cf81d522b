package compile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

const nextStaleErratum = "if BR has mended it, delete the entry from spec/errata.toml; otherwise rewrite the entry for the new text"

// staleErratum reports an erratum whose text is gone, at the line where it would now be.
func (c *compiler) staleErratum(line int, subject, format string, values ...any) {
	problem := Problem{Kind: StaleErratum, Line: line, Rule: subject, Message: "an erratum no longer applies: " + fmt.Sprintf(format, values...), Next: nextStaleErratum}
	if line == 0 {
		problem.File = specdata.ErrataFile
	}
	c.report(problem)
}

// hasStaleErratum reports whether an erratum of the rule no longer applies, which is the likely cause of any other problem with it.
func (c *compiler) hasStaleErratum(r *model.Rule) bool {
	return slices.ContainsFunc(c.Problems, func(problem Problem) bool { return problem.Kind == StaleErratum && problem.Rule == r.ID() })
}

func (c *compiler) requireReason(reason, subject string) {
	if strings.TrimSpace(reason) == "" {
		c.badSpec(specdata.ErrataFile, "the erratum for %s gives no reason", subject)
	}
}

// correctCells applies the errata of items' cells, and returns the field names that were printed.
func (c *compiler) correctCells() map[*model.Item][]string {
	aliases := map[*model.Item][]string{}
	for _, erratum := range c.spec.Errata.Cells {
		c.requireReason(erratum.Reason, erratum.Item)
		table, _, _ := strings.Cut(erratum.Item, ".")
		item := c.item(erratum.Item)
		if item == nil {
			if mended := c.item(table + "." + erratum.Read); mended != nil {
				c.staleErratum(mended.Line, fmt.Sprint(mended.Number), "the field is no longer printed as %q", erratum.Printed)
			} else {
				c.staleErratum(0, "", "there is no item %s", erratum.Item)
			}
			continue
		}
		table, field, _ := strings.Cut(item.Name, ".") // the item may have moved
		cell := map[string]*string{"field": &field, "notice_type": &item.TypeCode, "ap4": &item.Ap4, "data_format": &item.Format}[erratum.Column]
		if cell == nil {
			c.badSpec(specdata.ErrataFile, "%s: column must be field, notice_type, ap4 or data_format", erratum.Item)
			continue
		}
		if squeeze(*cell) != squeeze(erratum.Printed) {
			c.staleErratum(item.Line, fmt.Sprint(item.Number), "its %s is now %q and not %q", erratum.Column, *cell, erratum.Printed)
			continue
		}
		*cell = erratum.Read
		read := erratum.Read
		if erratum.DataFormat != "" {
			item.Format, read = erratum.DataFormat, read+" and "+erratum.DataFormat
		}
		if cell == &field {
			item.Name = table + "." + field
			aliases[item] = append(aliases[item], erratum.Printed)
		}
		item.Errata = append(item.Errata, runtime.Erratum{Printed: erratum.Printed, Read: read, Reason: erratum.Reason})
	}
	return aliases
}

func squeeze(text string) string { return strings.ReplaceAll(text, " ", "") }

func (c *compiler) correctRules() {
	for _, erratum := range c.spec.Errata.Rules {
		c.requireReason(erratum.Reason, erratum.Rule)
		badSeverity := erratum.Severity != "" && model.ParseSeverity(erratum.Severity) == runtime.NoSeverity
		if erratum.Sentence == "" || erratum.Printed+erratum.Severity == "" || badSeverity {
			c.badSpec(specdata.ErrataFile, `the erratum for %s needs a sentence, and either printed or a severity of "F" or "W"`, erratum.Rule)
			continue
		}
		c.correctRule(erratum)
	}
	for _, missing := range c.spec.Errata.MissingRules {
		c.requireReason(missing.Reason, missing.Item)
		item := c.item(missing.Item)
		same := c.findRule(specdata.Pin{Item: missing.Item, Sentence: grammar.Unframe(missing.Read).Sentence}, asPrinted)
		if item == nil {
			c.staleErratum(0, "", "there is no item %s to add rule %s to", missing.Item, missing.Number)
		} else if printed := cmp.Or(same.rule, numbered(item, missing.Number)); printed != nil {
			c.staleErratum(printed.Line, printed.ID(), "the document now has this rule")
		} else {
			text := c.expand(missing.Read)
			added := &model.Rule{Item: item, Line: item.Line, Number: missing.Number, Text: text, Scope: runtime.EachRow, Errata: []runtime.Erratum{{Read: text, Reason: missing.Reason}}}
			place := slices.IndexFunc(append(item.Rules, added), func(r *model.Rule) bool { return !numberBefore(r.Number, added.Number) })
			item.Rules = slices.Insert(item.Rules, place, added)
		}
	}
}

func numberBefore(a, b string) bool {
	major := func(number string) string { whole, _, _ := strings.Cut(number, "."); return fmt.Sprintf("%09s", whole) }
	return major(a)+a < major(b)+b
}

var erratumEntry = entryKind{StaleErratum, specdata.ErrataFile, asPrinted, "an erratum no longer applies", nextStaleErratum}

func (c *compiler) correctRule(erratum specdata.RuleErratum) {
	match := c.findRule(erratum.Pin, asPrinted)
	if match.state != kept {
		c.report(c.staleEntry(erratumEntry, erratum.Pin, match))
		return
	}
	r, printed, read := match.rule, c.expand(erratum.Printed), c.expand(erratum.Read)
	start, end, found := grammar.Find(r.Text, printed)
	switch {
	case erratum.Severity != "" && grammar.Unframe(r.Text).Severity != runtime.NoSeverity:
		c.staleErratum(r.Line, r.ID(), "the rule now has a severity of its own")
		return
	case found:
		r.Text = r.Text[:start] + read + r.Text[end:]
	case printed != "":
		c.staleErratum(r.Line, r.ID(), "%q does not stand exactly once in the sentence", printed)
		return
	}
	if erratum.Severity != "" {
		r.Text += " (" + erratum.Severity + ")"
		read = strings.TrimSpace(read + " (" + erratum.Severity + ")")
	}
	r.Errata = append(r.Errata, runtime.Erratum{Printed: printed, Read: read, Reason: erratum.Reason})
}

func (c *compiler) correctAppendices() {
	for _, erratum := range c.spec.Errata.Appendices {
		name := fmt.Sprint("Appendix ", erratum.Number)
		c.requireReason(erratum.Reason, name)
		appendix := c.Model.Appendix(erratum.Number)
		if appendix == nil {
			c.staleErratum(0, name, "there is no such appendix")
			continue
		}
		var texts []*string
		if erratum.Row == "" {
			texts = append(texts, &appendix.Prose)
		}
		for _, row := range appendix.Rows {
			if erratum.Row != "" && grammar.Difference(erratum.Row, strings.Join(row.Cells, " | ")) != nil {
				continue
			}
			for i := range row.Cells {
				texts = append(texts, &row.Cells[i])
			}
		}
		printed, read := c.expand(erratum.Printed), c.expand(erratum.Read)
		texts = slices.DeleteFunc(texts, func(text *string) bool { return !grammar.Says(*text, printed) })
		start, end, found := 0, 0, false
		if len(texts) == 1 {
			start, end, found = grammar.Find(*texts[0], printed)
		}
		if texts == nil && erratum.Row != "" {
			c.staleErratum(appendix.Line, name, "it has no row %q", erratum.Row)
			continue
		}
		if !found {
			c.staleErratum(appendix.Line, name, "%q does not stand exactly once in it", printed)
			continue
		}
		*texts[0] = (*texts[0])[:start] + read + (*texts[0])[end:]
		appendix.Errata = append(appendix.Errata, runtime.Erratum{Printed: printed, Read: read, Reason: erratum.Reason})
	}
}
