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
	options := engine.Options{AsOf: v.Info.AsOf, External: v.Info.External, Workers: v.request.Workers, KeepTrees: v.request.KeepTrees}
	if v.request.Suggest {
		options.Suggest = fixes.New(v.Info.Catalogue, v.store).Suggest
	}
	options.Review = func(notice *engine.Notice) {
		if !v.selection.All() {
			notice.Findings = slices.DeleteFunc(notice.Findings, func(finding engine.Finding) bool { return v.leaveOut(&finding, &summary) })
		}
		if v.review != nil {
			v.review.Accept(notice)
		}
		for i := range notice.Findings {
			summary.countUnsettled(&notice.Findings[i])
		}
	}
	if summary.Summary, err = engine.Run(ctx, v.Info.Catalogue, v.store, options, emit); err != nil {
		return Summary{}, err
	}
	summary.OtherNotices, summary.MissingParts = v.store.Others, v.Info.missingParts()
	summary.LeftOut, summary.References, summary.unknownNotices = v.leftOut, v.Info.References, v.store.UnknownNotices
	if v.review != nil {
		summary.Stale = v.review.Stale(baseline.Scope{
			Catalogue: v.Info.Catalogue, Selection: v.selection, External: v.Info.External, Unchecked: summary.Unchecked,
			SomeNotices: v.Info.selectsNotices(),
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
