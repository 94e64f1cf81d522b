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
	summary.Summary, err = engine.Run(ctx, v.Info.Catalogue, v.store, v.options, suggest, func(notice *engine.Notice) error {
		v.filter(notice, &summary)
		return emit(notice)
	})
	if err != nil {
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
	summary.Unchecked = slices.DeleteFunc(summary.Unchecked, func(unchecked engine.Unchecked) bool {
		return !v.selection.Takes(unchecked.Rule, "", runtime.NoSeverity)
	})
	return summary, nil
}

// filter drops the findings that are not selected, and marks those that the baseline accepts. It counts what the
// engine's summary will lack.
func (v *Validation) filter(notice *engine.Notice, summary *Summary) {
	selected := notice.Findings[:0]
	for i := range notice.Findings {
		finding := &notice.Findings[i]
		if v.selection.Takes(finding.Rule.ID, finding.Column(), finding.Severity) {
			selected = append(selected, *finding)
		} else {
			summary.countUnselected(finding)
		}
	}
	notice.Findings = selected
	if v.review != nil {
		v.review.Accept(notice)
	}
	for i := range notice.Findings {
		summary.countUnsettled(&notice.Findings[i])
	}
}

func (s *Summary) countUnselected(finding *engine.Finding) {
	if finding.Severity == runtime.Fatal {
		s.UnselectedFatal++
	} else {
		s.UnselectedWarnings++
	}
	s.countUnsettled(finding)
}

func (s *Summary) countUnsettled(finding *engine.Finding) {
	if finding.TargetCouldSettle && finding.Accepted == "" {
		s.Unsettled++
	}
}
