package text

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
)

// maxUnderFix is how many of a fix's findings are written in full. They are only symptoms of what it corrects.
const maxUnderFix = 3

// findings starts with the fixes that clear several findings, since one change then does most.
func (w *writer) findings(open []engine.Finding) {
	byFix := map[*engine.Fix][]*engine.Finding{}
	for i := range open {
		if f := &open[i]; f.Fix != nil {
			byFix[f.Fix] = append(byFix[f.Fix], f)
		}
	}
	for i := range open {
		if cleared := byFix[open[i].Fix]; len(cleared) > 1 && cleared[0] == &open[i] {
			w.sharedFix(open[i].Fix, slices.Clone(cleared))
		}
	}
	for i := range open {
		f := &open[i]
		if len(byFix[f.Fix]) > 1 {
			continue
		}
		w.finding("  ", f)
		if f.Fix != nil {
			w.line(cyan, "           Fix: %s", report.FixSentence(f.Fix))
		}
	}
}

// sharedFix writes a fix, and below it the findings that it clears. It sorts them.
func (w *writer) sharedFix(fix *engine.Fix, findings []*engine.Finding) {
	w.line(cyan, "  Fix: %s  [%s]", report.FixSentence(fix), fix.Changes[0].Column)
	slices.SortStableFunc(findings, func(a, b *engine.Finding) int { return cmp.Compare(b.Severity, a.Severity) })
	shown := len(findings)
	if shown > maxUnderFix+1 {
		shown = maxUnderFix
	}
	for _, f := range findings[:shown] {
		w.finding("    ", f)
	}
	var rules []string
	for _, f := range findings[shown:] {
		if !slices.Contains(rules, f.Rule.ID) {
			rules = append(rules, f.Rule.ID)
		}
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
