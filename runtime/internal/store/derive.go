package store

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// The caveats name no file, so that a finding reads the same wherever the SRS is kept.
const (
	srsCaveat    = "The list is derived from the SRS that you gave, and holds only what is there: give every part of the SRS, or the list itself (--ref)."
	sourceCaveat = "The list is derived from the published notices of this database: if BR's differs, give that one (--ref)."
)

// deriveFromSRS makes a reference table from all the parts of --srs. It denies what they lack, if they are whole.
func (s *Store) deriveFromSRS(ctx context.Context, reference *runtime.Reference) (candidate, error) {
	from, feeds := s.sources.SRS, derivations[reference.Name]
	if len(from.Parts) == 0 {
		return candidate{}, nil
	}
	notices, err := s.library.notices.get(ctx, func() (*noticeSurvey, error) { return surveyNotices(ctx, from, s.sources.Main, false) })
	if err != nil {
		return candidate{}, err
	}
	data, gap := runtime.NewReferenceData(reference, srsCaveat), cmp.Or(from.Lack(), notices.extract)
	// A station that is in the SRS itself may be in BR's list on the strength of its own notice.
	ownEvidence := reason.OwnEvidence.Reason()
	for _, feed := range feeds {
		lack, err := notices.scanFeed(ctx, feed, func(row []runtime.Cell, notice noticeFlags) { feed.add(row, notice, data, ownEvidence) })
		if err != nil {
			return candidate{}, err
		}
		gap = cmp.Or(gap, lack)
	}
	return derived(reference, data, "derived from "+feedTables(feeds)+" of "+from.Name(), gap), nil
}

// addPublished adds the source's published notices to what --srs gave, which it leaves as it is. Alone they deny nothing.
func (s *Store) addPublished(ctx context.Context, reference *runtime.Reference, given candidate) (candidate, error) {
	from, feeds := s.sources.Main, derivations[reference.Name]
	notices, err := s.surveySource(ctx)
	if err != nil {
		return candidate{}, err
	}
	// BR may know a satellite that it has yet to publish, so --srs cannot deny one that the source has.
	seeksUnpublished := given.data != nil && reference.Name == srs.RfSatReference.Name && len(notices.satellites) > 0
	if !notices.anyPublished && !seeksUnpublished {
		return given, nil
	}
	data := runtime.NewReferenceData(reference, sourceCaveat)
	if given.data != nil {
		data = given.data.Extend()
	}
	rowsBefore, unpublished := data.Len(), map[runtime.Cell]bool{}
	for _, feed := range feeds {
		_, err := notices.scanFeed(ctx, feed, func(row []runtime.Cell, notice noticeFlags) {
			if notice&isPublished != 0 {
				feed.add(row, notice, data, runtime.Reason{})
			} else if seeksUnpublished {
				unpublished[row[1]] = true
			}
		})
		if err != nil {
			return candidate{}, err
		}
	}
	for name := range unpublished {
		if data.Has(name).Verdict() == runtime.False {
			data.MarkIllegibleFor(name, reason.UnpublishedSatellite.Reason())
		}
	}
	published := "the published notices of " + from.Name()
	if given.data != nil {
		if data.Len() > rowsBefore {
			given.from += ", and from " + published
		}
		return candidate{data: data, from: given.from, gap: given.gap}, nil
	}
	if data.Len() == 0 && !notices.isSRS {
		return given, nil
	}
	shortfall := reason.PublishedInFiling
	if notices.isSRS {
		shortfall = reason.PublishedInSRS
	}
	gap := cmp.Or(given.gap.Facts().Cause, from.Lack(), notices.extract, shortfall.Reason())
	return derived(reference, data, "derived from "+published, gap), nil
}

func (s *Store) surveySource(ctx context.Context) (*noticeSurvey, error) {
	return s.ownNotices.get(ctx, func() (*noticeSurvey, error) { return surveyNotices(ctx, s.sources.Main, s.sources.Main, true) })
}

// derived finishes a derived table. The gap, if any, says why rows may be missing.
func derived(reference *runtime.Reference, data *runtime.ReferenceData, from string, gap runtime.Reason) candidate {
	facts := reason.Facts{Table: reference.Name, Cause: gap}
	switch {
	case data.Len() == 0 && gap.IsZero():
		return candidate{}
	case data.Len() == 0:
		return candidate{gap: reason.NotDerived.With(facts)}
	case !gap.IsZero():
		gap = reason.DerivedInPart.With(facts)
		data.MarkPartialFor(gap)
	}
	return candidate{data: data, from: from, gap: gap}
}

func feedTables(feeds []feed) string {
	var tables []string
	for _, feed := range feeds {
		tables = append(tables, feed.table().Name)
	}
	return strings.Join(tables, " and ")
}

// noticeFlags is what a derived table needs to know of a notice.
type noticeFlags int32

const (
	isSuppression noticeFlags = 1 << iota
	isPublished
	// isOwnStation marks an earth station of the source, which must not confirm itself.
	isOwnStation
)

// noticeSurvey is what a database's notice tables say. A notice's other rows need not be in the same part.
type noticeSurvey struct {
	from *parts.Database
	// flags has, in place of a slot, the noticeFlags of each notice that has any.
	flags index
	// satellites lists, by notice type, the parts that have such a satellite notice.
	satellites   map[string][]source.Source
	anyPublished bool
	// isSRS is set if the database looks like the SRS, so that there is no use in asking for that.
	isSRS bool
	// extract is set if it is only a circular.
	extract runtime.Reason
}

// surveyNotices reads the notice table of each part. Which notices are published is noted only if it matters.
func surveyNotices(ctx context.Context, from, validated *parts.Database, notePublished bool) (*noticeSurvey, error) {
	survey := &noticeSurvey{from: from, satellites: map[string][]source.Source{}}
	label, err := from.Label(ctx)
	if err != nil {
		return nil, err
	}
	survey.extract, err = extractGap(ctx, from)
	if err != nil {
		return nil, err
	}
	columns := []*runtime.Column{srs.NoticeNtcIDColumn, srs.NoticeNtcTypeColumn, srs.NoticeActCodeColumn, srs.NoticeWicNoColumn}
	_, err = scanParts(ctx, from, srs.NoticeTable.Name, columns, columns[:1], func(chosen *selection) error {
		part := chosen.source
		published, err := from.Published(ctx, part)
		if err != nil {
			return err
		}
		isValidated, mayBeSRS := validated.Has(part), label.Circular == "" && (label.Part != nil || from.IsNumbered(part))
		return chosen.scan(ctx, func(row []runtime.Cell) {
			id, noticeType, action, circular := row[0], row[1], row[2], row[3]
			var flags noticeFlags
			if action.String() == "S" {
				flags |= isSuppression
			}
			if notePublished && published(circular) {
				flags |= isPublished
				survey.anyPublished = true
				survey.isSRS = survey.isSRS || mayBeSRS && isSatellite(noticeType)
			}
			if isSatellite(noticeType) {
				survey.noteSatellite(noticeType.String(), part)
			} else if isValidated && (flags&isPublished != 0 || !notePublished) {
				flags |= isOwnStation
			}
			if flags != 0 {
				survey.flags.add(id, int32(flags))
			}
		})
	})
	survey.flags.seal(nil)
	return survey, err
}

func (n *noticeSurvey) noteSatellite(noticeType string, part source.Source) {
	if !slices.Contains(n.satellites[noticeType], part) {
		n.satellites[noticeType] = append(n.satellites[noticeType], part)
	}
}

// scanFeed visits the feed's rows in every part, but for those of suppressions. It returns why some may be missing, if they may.
func (n *noticeSurvey) scanFeed(ctx context.Context, from feed, visit func([]runtime.Cell, noticeFlags)) (runtime.Reason, error) {
	var columnGap runtime.Reason
	filled := false
	gaps, err := scanBelow(ctx, n.from, srs.NoticeTable, from.columns, from.required, func(chosen *selection) error {
		if !chosen.gap.IsZero() {
			columnGap = lackInPart(chosen.source, chosen.gap)
		}
		return chosen.scan(ctx, func(row []runtime.Cell) {
			filled = true
			var notice noticeFlags
			for _, entry := range n.flags.find(row[0]) {
				notice |= noticeFlags(entry.slot())
			}
			if row[1].HasValue() && (notice&isSuppression == 0 || from.outlastsSuppression) {
				visit(row, notice)
			}
		})
	})
	// A part without satellites of a type needs no table of their orbits.
	owners := n.from.Parts
	if from.noticeType != "" {
		owners = n.satellites[from.noticeType]
	}
	switch {
	case err != nil, !columnGap.IsZero():
		return columnGap, err
	case !gaps.everywhere.IsZero():
		return reason.LackInSRS.With(reason.Facts{Cause: gaps.everywhere}), nil
	case !filled && from.noticeType != "" && len(owners) > 0:
		return reason.EmptyInSRS.With(reason.Facts{Table: from.table().Name, Detail: from.noticeType}), nil
	}
	return gaps.forRowsOf(owners...), nil
}
