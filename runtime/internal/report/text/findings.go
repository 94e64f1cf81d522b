package text

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
)

// maxUnfolded is how many of a fix's findings are written in full. They are only symptoms of what it corrects.
const maxUnfolded = 3

// findings starts with the fixes that clear several, since one change then does most.
func (w *writer) findings(open []engine.Finding) {
	folds, _ := report.FoldUnderFixes(open)
	folded := map[*engine.Fix]bool{}
	for _, fold := range folds {
		if len(fold.Findings) > 1 {
			folded[fold.Fix] = true
			w.fold(fold)
		}
	}
	for i := range open {
		if f := &open[i]; !folded[f.Fix] {
			if w.finding("  ", f); f.Fix != nil {
				w.line(cyan, "           Fix: %s", report.FixSentence(f.Fix))
			}
		}
	}
}

func (w *writer) fold(fold report.Fold) {
	w.line(cyan, "  Fix: %s  [%s]", report.FixSentence(fold.Fix), fold.Fix.Column)
	findings := fold.Findings
	slices.SortStableFunc(findings, func(a, b *engine.Finding) int { return cmp.Compare(b.Severity, a.Severity) })
	shown := len(findings)
	if shown > maxUnfolded+1 {
		shown = maxUnfolded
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
	style, weight := yellow, report.SeverityWord(f.Severity)
	if f.Severity == runtime.Fatal {
		style = red
	} else if f.Rule.Advice {
		weight = "advice"
	}
	column := f.Column()
	if key := report.RowKey(f); key != "" && f.RowName != "" {
		column = key + ", " + column // two rows can have one name
	}
	w.line(style, "%s%-7s  %-8s  %s  [%s]%s", indent, weight, f.Rule.ID, report.FilerPlace(f), column, report.Marks(f))
	w.line(plain, "%s         %s", indent, f.Message)
}
