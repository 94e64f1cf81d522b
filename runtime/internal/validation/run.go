package validation

import (
	"context"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/fixes"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
)

// Run checks the notices, and calls emit for each in the order of their numbers.
func (v *Validation) Run(ctx context.Context, emit func(*engine.Notice) error) (summary Summary, err error) {
	var suggest func(engine.Checked)
	if v.options.Suggest {
		suggest = fixes.New(v.Info.Catalogue, v.store).Suggest
	}
	review := func(notice *engine.Notice) error {
		if !v.selection.All() {
			notice.Findings = slices.DeleteFunc(notice.Findings, func(finding engine.Finding) bool { return v.leaveOut(&finding, &summary) })
		}
		if v.review != nil {
			v.review.Accept(notice)
		}
		for i := range notice.Findings {
			summary.countUnsettled(&notice.Findings[i])
		}
		return emit(notice)
	}
	if summary.Summary, err = engine.Run(ctx, v.Info.Catalogue, v.store, v.options, suggest, review); err != nil {
		return Summary{}, err
	}
	summary.OtherNotices, summary.MissingParts = v.store.Others, v.Info.missingParts()
	summary.LeftOut, summary.References, summary.unknownNotices = v.leftOut, v.Info.References, v.store.UnknownNotices
	if v.review != nil {
		summary.Stale = v.review.Stale(baseline.Scope{
			Catalogue: v.Info.Catalogue, Selection: v.selection, External: v.Info.External, Unchecked: summary.Unchecked,
			SomeNotices: v.options.SelectsNotices(),
		})
	}
	summary.Unchecked = slices.DeleteFunc(summary.Unchecked, func(gap engine.Unchecked) bool {
		return !v.selection.Takes(gap.Rule, "", runtime.NoSeverity)
	})
	return summary, nil
}

func (v *Validation) leaveOut(finding *engine.Finding, summary *Summary) bool {
	switch {
	case v.selection.Takes(finding.Rule.ID, finding.Column(), finding.Severity):
		return false
	case finding.Severity == runtime.Fatal:
		summary.UnselectedFatal++
	default:
		summary.UnselectedWarnings++
	}
	summary.countUnsettled(finding)
	return true
}

func (s *Summary) countUnsettled(finding *engine.Finding) {
	if finding.TargetCouldSettle && finding.Accepted == "" {
		s.Unsettled++
	}
}
