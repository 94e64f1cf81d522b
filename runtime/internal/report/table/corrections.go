package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// correctionsSheet is for a person, and the workbook opens at it.
const correctionsSheet = "What to correct"

// maxCorrections is how many rows it has. They wait in memory to be sorted.
const maxCorrections = 10_000

var correctionColumns = []tableColumn{
	{title: "Severity", width: 12}, {title: "Message", width: 56}, {title: "Fix", width: 40}, {title: "Field", width: 22},
	{title: "Where", width: 28}, {title: "Notice", width: 22}, {title: "Rule", width: 16},
}

// correction is a row of that sheet: an open finding, or the cause of several.
type correction struct {
	// section is the kind among which it is listed. A finding below a cause has the cause's.
	kind, section       report.Kind
	isCause, belowCause bool
	// repeat counts the notice's findings of the rule up to this one. It is 0 for a cause, which is thus kept before its findings.
	repeat, order                            int
	message, fix, field, where, notice, rule string
}

// corrections keeps the gravest open findings. Within a kind, it prefers a rule's first finding in a notice to its repeats.
type corrections struct {
	kept report.Shortlist[correction]
	// rows counts all that were offered.
	rows int
}

func newCorrections() *corrections {
	return &corrections{kept: report.Shortlist[correction]{Size: maxCorrections, Compare: func(a, b correction) int {
		return cmp.Or(cmp.Compare(a.kind, b.kind), a.repeat-b.repeat, a.order-b.order)
	}}}
}

func (l *corrections) add(notice *engine.Notice) {
	repeats := map[string]int{}
	for _, cause := range report.ByCause(notice.Findings) {
		section, shared := gravest(cause.Findings), len(cause.Findings) > 1
		if shared {
			l.offer(correction{kind: section, section: section, isCause: true}, func(c *correction) { c.describeCause(notice, cause) })
		}
		for _, f := range cause.Findings {
			repeats[f.Rule.ID]++
			row := correction{kind: report.KindOf(f), section: section, belowCause: shared, repeat: repeats[f.Rule.ID]}
			l.offer(row, func(c *correction) { c.describe(notice, f) })
		}
	}
}

func gravest(findings []*engine.Finding) report.Kind {
	kind := report.Accepted
	for _, f := range findings {
		kind = min(kind, report.KindOf(f))
	}
	return kind
}

// offer fills in a row's texts only if the row may be kept.
func (l *corrections) offer(row correction, describe func(*correction)) {
	l.rows++
	row.order = l.rows
	if l.kept.Wants(row) {
		kept := row // only this copy goes to the heap
		describe(&kept)
		l.kept.Add(kept)
	}
}

func (c *correction) describeCause(notice *engine.Notice, cause report.Cause) {
	changes := *cause.Fix
	changes.Cause = "" // it has its own column
	c.message = cmp.Or(cause.Fix.Cause, "One slip is the likely cause of the findings below.")
	c.fix = withDetails(report.FixSentence(&changes), cause.Fix)
	first := cause.Fix.Changes[0]
	c.field, c.where, c.notice = report.Capital(first.Column.Called()), report.Capital(first.Row), report.NoticeTitle(notice)
}

func withDetails(sentence string, fix *engine.Fix) string {
	return strings.Join(append([]string{sentence}, report.FixDetails(fix)...), "\n")
}

func (c *correction) describe(notice *engine.Notice, f *engine.Finding) {
	c.message, c.field, c.rule = f.Message+report.InheritedMark(f)+report.UnconfirmedMark(f), report.Subject(f), f.Rule.ID
	c.where, c.notice = cmp.Or(report.RowLocation(f), report.Capital(f.Table.Title)), report.NoticeTitle(notice)
	if f.Fix != nil && !c.belowCause {
		c.fix = withDetails(report.FixInPlace(f), f.Fix)
	}
	if f.Ap4Today() != "" {
		c.field += " (Appendix 4, " + f.Ap4Today() + ")"
	}
	switch {
	case f.Internal:
		c.rule += " (BR-internal)"
	case f.Rule.Advice:
		c.rule += " (srsval's own)"
	}
}

func (w *xlsxWriter) listCorrections(s validation.Summary) {
	kept := w.corrections.kept.Sorted()
	slices.SortFunc(kept, func(a, b correction) int { return cmp.Or(cmp.Compare(a.section, b.section), a.order-b.order) })
	if first := slices.IndexFunc(kept, func(c correction) bool { return c.fix != "" }); first >= 0 {
		kept[first].fix += "\n" + report.FixCaveat
	}
	tone, headline := w.run.Headline(s)
	b := w.book
	table := b.table(correctionsSheet, correctionColumns, banner{headline, b.toneStyles[tone], 26},
		b.note(strings.Join(w.correctionNotes(s, kept), " "), correctionColumns))
	for _, c := range kept {
		add, label := table.add, report.Capital(c.kind.String())
		if c.isCause {
			label = "Cause"
		} else if c.belowCause {
			add = table.addBelow
		}
		add(excelize.Cell{StyleID: b.kindStyles[c.kind], Value: label},
			b.prose(c.message), b.prose(c.fix), b.prose(c.field), b.prose(c.where), b.prose(c.notice), b.prose(c.rule))
	}
	table.end()
	b.openAt(correctionsSheet)
}

// correctionNotes returns the sentences above the list.
func (w *xlsxWriter) correctionNotes(s validation.Summary, kept []correction) []string {
	notes := w.run.DigestLines(s)
	if len(report.AllUnchecked(s)) > 0 {
		notes = append(notes, `See the sheet "Not checked".`)
	}
	notes = append(notes, w.run.Reminders(s)...)
	if len(s.LeftOut) > 0 {
		notes = append(notes, `The sheet "`+leftOutSheet+`" names what was left out.`)
	}
	if len(report.Compare(s).Corrected) > 0 {
		notes = append(notes, `The sheet "`+correctedSheet+`" lists what was corrected.`)
	}
	listed, open := 0, w.tally.All.Fatal+w.tally.All.Warnings
	for _, c := range kept {
		if !c.isCause {
			listed++
		}
	}
	if listed < open {
		notes = append(notes, fmt.Sprintf(`This sheet lists %s of the %s open findings, the gravest first. "Findings" has them all.`,
			report.Grouped(listed), report.Grouped(open)))
	}
	return notes
}
