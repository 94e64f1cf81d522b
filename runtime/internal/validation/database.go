package validation

import (
	"context"
	"fmt"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/fixes"
	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/notices"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
)

// database is one filing that has been read and is ready to be checked. Its store must be closed.
type database struct {
	info    Info
	store   *notices.Store
	leftOut []source.LeftOut
}

// load reads the sources, whose Main is the opener's.
func (b *Batch) load(ctx context.Context, opener *open.Opener, sources lookup.Sources) (d *database, err error) {
	if err := refuseOneTable(sources.Main); err != nil {
		return nil, err
	}
	sources.Main.FromFiler = b.options.External
	d = &database{info: b.common}
	if err := d.info.describe(ctx, sources); err != nil {
		return nil, err
	}
	d.store, err = notices.Load(ctx, sources, d.info.Catalogue, b.options)
	if err != nil {
		if lack := sources.Main.Lack(); !lack.IsZero() {
			return nil, fmt.Errorf("%w; %s", err, lack)
		}
		return nil, err
	}
	d.info.Layout, d.info.References, d.info.Assumptions = d.store.Layout, d.store.Origins, opener.Options.Assumptions.List()
	return d, nil
}

// check checks a database's notices, and calls emit for each in the order of their numbers.
func (b *Batch) check(ctx context.Context, d *database, emit func(*engine.Notice) error) (summary Summary, err error) {
	var suggest func(engine.Checked)
	if b.options.Suggest {
		suggest = fixes.New(b.Info.Catalogue, d.store).Suggest
	}
	summary.Summary, err = engine.Run(ctx, b.Info.Catalogue, d.store, b.options, suggest, func(notice *engine.Notice) error {
		b.filter(notice, &summary)
		return emit(notice)
	})
	if err != nil {
		return Summary{}, err
	}
	summary.OtherNotices, summary.MissingParts = d.store.Others, missingParts(d.info.Parts)
	summary.LeftOut, summary.References, summary.unknownNotices = d.leftOut, d.info.References, d.store.UnknownNotices
	summary.Stale = b.review.Stale(baseline.Scope{
		Catalogue: b.Info.Catalogue, Selection: b.selection, External: b.options.External, SomeNotices: b.options.SelectsNotices(),
		Unread: len(summary.MissingParts) > 0 || slices.ContainsFunc(summary.LeftOut, source.LeftOut.MayHoldData),
	})
	summary.Unchecked = slices.DeleteFunc(summary.Unchecked, func(unchecked engine.Unchecked) bool {
		return !b.selection.Takes(unchecked.Rule, "", runtime.NoSeverity)
	})
	return summary, nil
}

// filter drops the findings that are not selected, and marks those that the baseline accepts. It counts what the
// engine's summary will lack.
func (b *Batch) filter(notice *engine.Notice, summary *Summary) {
	selected := notice.Findings[:0]
	for i := range notice.Findings {
		finding := &notice.Findings[i]
		if b.selection.Takes(finding.Rule.ID, finding.Column(), finding.Severity) {
			selected = append(selected, *finding)
		} else {
			summary.countUnselected(finding)
			b.review.NoteUnselected(notice, finding)
		}
	}
	notice.Findings = selected
	b.review.Accept(notice)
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
