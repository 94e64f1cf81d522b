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

// correctionsSheet is for a person, and the workbook opens at it. It is the last, so that the sheets which
// programs read keep their positions.
const correctionsSheet = "What to correct"

// maxCorrections is how many findings it lists. They wait in memory to be sorted.
const maxCorrections = 10_000

var correctionColumns = []tableColumn{
	{title: "Severity", width: 12}, {title: "Message", width: 56}, {title: "Fix", width: 26}, {title: "Field", width: 22},
	{title: "Where", width: 28}, {title: "Notice", width: 22}, {title: "Rule", width: 16},
}

// correction is an open finding as that sheet shows it.
type correction struct {
	kind report.Kind
	// repeat counts the notice's findings of the rule up to this one.
	repeat, order                            int
	message, fix, field, where, notice, rule string
}

// corrections keeps the gravest open findings. Within a kind, it prefers a rule's first finding in a notice to its repeats.
type corrections struct {
	kept report.Shortlist[correction]
	open int
}

func newCorrections() *corrections {
	return &corrections{kept: report.Shortlist[correction]{Size: maxCorrections, Compare: func(a, b correction) int {
		return cmp.Or(cmp.Compare(a.kind, b.kind), a.repeat-b.repeat, a.order-b.order)
	}}}
}

func (l *corrections) add(notice *engine.Notice) {
	repeats := map[string]int{}
	for i := range notice.Findings {
		f := &notice.Findings[i]
		if f.Accepted != "" {
			continue
		}
		l.open++
		repeats[f.Rule.ID]++
		if c := (correction{kind: report.KindOf(f), repeat: repeats[f.Rule.ID], order: l.open}); l.kept.Wants(c) {
			c.describe(notice, f)
			l.kept.Add(c)
		}
	}
}

func (c *correction) describe(notice *engine.Notice, f *engine.Finding) {
	c.message, c.field, c.rule = f.Message+report.InheritedMark(f)+report.UnconfirmedMark(f), report.Subject(f), f.Rule.ID
	c.where, c.notice = cmp.Or(report.RowLocation(f), report.Capital(f.Table.Title)), report.NoticeTitle(notice)
	if f.Fix != nil {
		c.fix = report.FixInPlace(f)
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
	slices.SortFunc(kept, func(a, b correction) int { return cmp.Or(cmp.Compare(a.kind, b.kind), a.order-b.order) })
	tone, headline := w.run.Headline(s)
	notes := w.run.DigestLines(s)
	if len(report.AllUnchecked(s)) > 0 {
		notes = append(notes, `See the sheet "Not checked".`)
	}
	if len(s.LeftOut) > 0 {
		notes = append(notes, `The sheet "`+leftOutSheet+`" names what was left out.`)
	}
	if len(kept) < w.corrections.open {
		notes = append(notes, fmt.Sprintf(`This sheet lists %s of the %s open findings, the gravest first. "Findings" has them all.`,
			report.Grouped(len(kept)), report.Grouped(w.corrections.open)))
	}
	b := w.book
	table := b.table(correctionsSheet, correctionColumns, banner{headline, b.toneStyles[tone], 26},
		b.note(strings.Join(notes, " "), correctionColumns))
	for _, c := range kept {
		table.add(excelize.Cell{StyleID: b.kindStyles[c.kind], Value: report.Capital(c.kind.String())},
			b.prose(c.message), b.prose(c.fix), b.prose(c.field), b.prose(c.where), b.prose(c.notice), b.prose(c.rule))
	}
	table.end()
	b.openAt(correctionsSheet)
}
