package text

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
)

// maxUnderFix is how many of a fix's findings are written in full. They are only symptoms of what it corrects.
const maxUnderFix = 3

// maxCleanModifications is how many modifications with no open finding are named, so that a whole SRS does not flood a terminal.
const maxCleanModifications = 10

// Notice leaves out the accepted findings, so that the new ones stand out.
func (w *writer) Notice(notice *engine.Notice) error {
	own := w.tally.Add(notice)
	if isClean(own) {
		w.cleanNotice(notice)
		return w.err
	}
	causes, leftOutBefore := report.ByCause(notice.Findings), w.listed.leftOut
	if !w.run.AllFindings {
		causes = slices.DeleteFunc(causes, func(cause report.Cause) bool { return !w.listed.admit(cause) })
	}
	if len(causes) == 0 {
		return w.err
	}
	if !notice.Unowned {
		w.title(notice)
	} else if title := report.NoticeTitle(notice); title != w.unownedTitle {
		w.title(notice)
		w.unownedTitle = title
	}
	for _, cause := range causes {
		w.cause(cause)
	}
	if more := w.listed.leftOut - leftOutBefore; more > 0 {
		w.line(plain, "  and %s, not listed", report.GroupedCount(more, "more finding"))
	}
	if notice.FixesCut {
		w.line(plain, "  The search for fixes reached its bound in this notice. Correct these, and validate it again for more.")
	}
	return w.err
}

func (w *writer) cleanNotice(notice *engine.Notice) {
	if notice.Modification == nil {
		return
	}
	w.cleanModifications++
	if w.run.AllFindings || w.cleanModifications <= maxCleanModifications {
		w.title(notice)
	}
}

func (w *writer) title(notice *engine.Notice) {
	w.heading(report.NoticeTitle(notice))
	if notice.Modification != nil {
		w.line(plain, "  a modification, %s", w.run.Merging(notice.Modification))
	}
	if removes := report.Removes(notice); removes != "" {
		w.line(plain, "  It removes %s.", removes)
	}
}

// cause writes a fix above its findings if it clears several, or names a cause that the one finding does not.
func (w *writer) cause(cause report.Cause) {
	fix := cause.Fix
	switch {
	case fix == nil:
		w.finding("  ", cause.Findings[0])
	case len(cause.Findings) == 1 && fix.Cause == "":
		w.finding("  ", cause.Findings[0])
		w.fix("           ", fix, "")
	default:
		w.fix("  ", fix, "  ["+fix.Changes[0].Column.String()+"]")
		w.underFix(cause.Findings)
	}
}

func (w *writer) fix(indent string, fix *engine.Fix, column string) {
	w.line(cyan, "%sFix: %s%s", indent, report.FixSentence(fix), column)
	for _, detail := range report.FixDetails(fix) {
		w.line(cyan, "%s     %s", indent, detail)
	}
	if !w.caveatSaid {
		w.line(plain, "%s     %s", indent, report.FixCaveat)
		w.caveatSaid = true
	}
}

func (w *writer) underFix(findings []*engine.Finding) {
	shown := w.room(len(findings), maxUnderFix)
	if shown+1 == len(findings) {
		shown++
	}
	for _, f := range findings[:shown] {
		w.finding("    ", f)
	}
	var rules []string
	for _, f := range findings[shown:] {
		rules = lists.AppendNew(rules, f.Rule.ID)
	}
	if rules != nil {
		w.line(plain, "    and %d more  [%s]", len(findings)-shown, strings.Join(rules, ", "))
	}
}

func (w *writer) finding(indent string, f *engine.Finding) {
	kind, style := report.KindOf(f), yellow
	if kind == report.Fatal {
		style = red
	}
	column := f.Column()
	if key := report.RowKey(f); key != "" && f.RowName != "" {
		column = key + ", " + column // two rows can have one name
	}
	w.line(style, "%s%-7s  %-8s  %s  [%s]%s", indent, kind, f.Rule.ID, report.FormLocation(f), column, report.Marks(f))
	w.line(plain, "%s         %s", indent, f.Message)
}
