package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/examples"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// entry is one rule with its code and its cases. Its Rule is the printed form.
// Its methods give the texts that explain, the CSV and the page share.
type entry struct {
	*runtime.Rule
	// Item is nil for a check of the database's structure.
	Item *runtime.Item
	Line int
	// Code has the generated function, and then the hand-written one.
	Code  []function
	Cases caseList
	// Examples are those of the rule as it runs by default.
	Examples exampleTable
	// Outline is the reading in indented lines, and AmendedOutline the amended one.
	Outline, AmendedOutline []rule.Line
	// AmendedReading and AmendedCode are what runs by default, if amendments change the check.
	AmendedReading string
	AmendedCode    function
	// repeatsID marks the second and later rules of one piece of advice.
	repeatsID bool
}

var statuses = []runtime.Status{runtime.Generated, runtime.Extended, runtime.Declarative, runtime.Pending}

var statusMeanings = map[runtime.Status]string{
	runtime.Generated:   "compiled from its sentence",
	runtime.Extended:    "calls a hand-written check",
	runtime.Declarative: "has nothing to run",
	runtime.Pending:     "not run, and reported as not checked",
}

const adviceOrigin = "srsval's own advice, and no rule of BR's; it is written in spec/advice.toml, and runs only with --advice"

// outline returns a rule's reading in indented lines.
func outline(item *runtime.Item, r *runtime.Rule) []rule.Line {
	if lines := rule.ReadingOf(item, r).Indented(); len(lines) > 1 {
		return lines
	}
	return []rule.Line{{Text: r.Reading}}
}

// Numbered reports whether the rule is one of those that the document prints. Only those are counted as rules.
func (e *entry) Numbered() bool { return !e.Advice && e.Printed() != "" }

// Runs reports whether the rule checks anything.
func (e *entry) Runs() bool { return e.Status == runtime.Generated || e.Status == runtime.Extended }

// NoExamples says why a rule that runs has no example, or is "".
func (e *entry) NoExamples() string {
	if !e.Runs() || e.Examples.Rows != nil {
		return ""
	}
	return "None is recorded for this reading. With its cases in place, " + examples.Command + " records them."
}

// Confirmation is "" for a reading that is confirmed.
func (e *entry) Confirmation() string {
	return english.Choose(e.Unconfirmed, "unconfirmed: it is new or changed, and no maintainer has confirmed it. The rule runs all the same.", "")
}

// IdentityNote explains the rule's identity, where that is not its present number.
func (e *entry) IdentityNote() string {
	return english.Choose(e.Identity == "" || e.Identity == e.ID, "", e.Identity+", by which test cases and baselines know the rule")
}

// Anchor is the rule's id, with its function where an earlier rule has the same.
func (e *entry) Anchor() string {
	if e.repeatsID {
		return e.ID + "." + e.Func
	}
	return e.ID
}

// Number returns the rule's number within its item.
func (e *entry) Number() string {
	_, number, _ := strings.Cut(e.ID, "/")
	return number
}

// Printed returns the text in the document, or "" for a rule that an erratum adds.
func (e *entry) Printed() string {
	if slices.ContainsFunc(e.Errata, func(erratum runtime.Erratum) bool { return erratum.Printed == "" && erratum.Read == e.Text }) {
		return ""
	}
	return e.Text
}

// Field returns table.column, or "all tables".
func (e *entry) Field() string {
	if e.Item.Column == nil {
		return "all tables"
	}
	return e.Item.Column.String()
}

// Corrections describes the errata of the rule, and those of its item's row.
func (e *entry) Corrections() (texts []string) {
	for _, erratum := range e.Errata {
		texts = append(texts, erratum.String())
	}
	for _, erratum := range e.Item.Errata {
		texts = append(texts, "in the item's row, "+erratum.String())
	}
	return texts
}

// Restatement gives the sentence that was compiled in the place of the printed one and why, or "".
func (e *entry) Restatement() string {
	if e.Restated == "" {
		return ""
	}
	return fmt.Sprintf("[%s]. %s", e.Restated, e.RestatedBecause)
}

// NoticeTypes says which notices the rule applies to.
func (e *entry) NoticeTypes() string {
	kind := e.Item.NoticeType
	if e.Advice {
		return "all"
	}
	if kind == nil {
		return "those of each item"
	}
	return fmt.Sprintf("%s, %s (applies: %s)", kind.Code, kind.Description, kind.Reading)
}

// SeverityName returns "fatal", "warning" or "none".
func (e *entry) SeverityName() string {
	return map[runtime.Severity]string{runtime.NoSeverity: "none", runtime.Warning: "warning", runtime.Fatal: "fatal"}[e.Severity]
}

// MissingValues says what values that are not provided do.
func (e *entry) MissingValues() string {
	if e.Item.ZeroIsBlank && e.Missing != "" {
		return e.Missing + " A 0 in this item counts as not provided."
	}
	return e.Missing
}

// columns returns the columns that the rule reads, its item's first.
func (e *entry) columns() []*runtime.Column {
	if e.Item.Column == nil || !e.Runs() {
		return e.Reads
	}
	columns := append([]*runtime.Column{e.Item.Column}, e.Reads...)
	// A sentence about a band names none of the columns that the group's spectrum comes from.
	for node := range rule.Walk(rule.RootOf(e.Tree)) {
		if group, _ := rule.BandsOf(node); group != nil {
			from := group.Frequency
			for _, column := range []*runtime.Column{from.Megahertz, from.Unit, from.Value, from.WidthKHz} {
				columns = appendNew(columns, column)
			}
		}
	}
	return columns
}

func appendNew[T comparable](list []T, value T) []T {
	if slices.Contains(list, value) {
		return list
	}
	return append(list, value)
}

// Tables lists the tables and the appendices that the rule reads.
func (e *entry) Tables() string {
	var names []string
	for _, column := range e.columns() {
		names = appendNew(names, column.Table.Name)
	}
	for _, name := range e.Consults {
		names = appendNew(names, name)
	}
	return strings.Join(names, ", ")
}

// itemsRead lists the columns that the rule reads, each with its item's number if it has one.
func (t *Trail) itemsRead(e *entry) string {
	var names []string
	for _, column := range e.columns() {
		name := column.String()
		if i := slices.IndexFunc(t.catalogue.Items, func(item *runtime.Item) bool { return item.Column == column }); i >= 0 {
			name += fmt.Sprintf(" (item %d)", t.catalogue.Items[i].Number)
		}
		names = append(names, name)
	}
	return strings.Join(names, ", ")
}
