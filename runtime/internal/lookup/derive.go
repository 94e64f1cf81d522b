package lookup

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
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// The caveats name no file, so that a finding reads the same wherever the SRS is kept.
const (
	srsCaveat    = "The list is derived from the SRS that you gave, so BR's may differ."
	sourceCaveat = "The list is derived from the published notices here, so BR's may differ."
)

// deriveFromSRS makes a reference table from all the parts of --srs. If none is missing, a name that they lack does not exist.
func (l *Loader) deriveFromSRS(ctx context.Context, reference *runtime.Reference) (candidate, error) {
	from := l.sources.SRS
	if len(from.Parts) == 0 {
		return candidate{}, nil
	}
	notices, err := l.library.notices.Get(ctx, func() (*noticeSurvey, error) { return surveyNotices(ctx, from, l.sources.Main, false) })
	if err != nil {
		return candidate{}, err
	}
	data, lack := runtime.NewReferenceData(reference, srsCaveat), cmp.Or(from.Lack(), notices.extract)
	// A station that is in the SRS itself may be in BR's list on the strength of its own notice.
	ownEvidence := reason.OwnEvidence.Reason()
	for _, table := range derivations[reference] {
		missing, err := notices.scanDerivation(ctx, table, func(row []runtime.Cell, notice noticeFlags) { table.add(row, notice, data, ownEvidence) })
		if err != nil {
			return candidate{}, err
		}
		lack = cmp.Or(lack, missing)
	}
	return derived(reference, data, "derived from "+derivedFrom(reference)+" of "+from.Name(), lack), nil
}

// addPublished adds the source's published notices to what --srs gave, which it leaves as it is. They never prove that a name does not exist.
func (l *Loader) addPublished(ctx context.Context, reference *runtime.Reference, given candidate) (candidate, error) {
	from := l.sources.Main
	notices, err := l.surveySource(ctx)
	if err != nil {
		return candidate{}, err
	}
	// BR may know a satellite that it has yet to publish, so one that only the source has may still exist.
	seeksUnpublished := given.data != nil && reference == srs.RfSatReference && len(notices.satellites) > 0
	if !notices.anyPublished && !seeksUnpublished {
		return given, nil
	}
	data := runtime.NewReferenceData(reference, sourceCaveat)
	if given.data != nil {
		data = given.data.Extend()
	}
	rowsBefore, unpublished := data.Len(), map[runtime.Cell]bool{}
	for _, table := range derivations[reference] {
		_, err := notices.scanDerivation(ctx, table, func(row []runtime.Cell, notice noticeFlags) {
			if notice&isPublished != 0 {
				table.add(row, notice, data, runtime.Reason{})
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
		return candidate{data: data, from: given.from, lack: given.lack}, nil
	}
	if data.Len() == 0 && !notices.isSRS {
		return given, nil
	}
	shortfall := reason.PublishedInFiling
	if notices.isSRS {
		shortfall = reason.PublishedInSRS
	}
	lack := cmp.Or(given.lack.Facts().Cause, from.Lack(), notices.extract, shortfall.Reason())
	return derived(reference, data, "derived from "+published, lack), nil
}

func (l *Loader) surveySource(ctx context.Context) (*noticeSurvey, error) {
	return l.ownNotices.Get(ctx, func() (*noticeSurvey, error) { return surveyNotices(ctx, l.sources.Main, l.sources.Main, true) })
}

// derived finishes a derived table. The lack, if any, says why rows may be missing.
func derived(reference *runtime.Reference, data *runtime.ReferenceData, from string, lack runtime.Reason) candidate {
	facts := reason.Facts{Table: reference.Name, Cause: lack}
	switch {
	case data.Len() == 0 && lack.IsZero():
		return candidate{}
	case data.Len() == 0:
		return candidate{lack: reason.NotDerived.With(facts)}
	case !lack.IsZero():
		lack = reason.DerivedInPart.With(facts)
		data.MarkPartialFor(lack)
	}
	return candidate{data: data, from: from, lack: lack}
}

func derivedFrom(reference *runtime.Reference) string {
	var tables []string
	for _, table := range derivations[reference] {
		tables = append(tables, table.name())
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
	// flags has the noticeFlags of each notice that has any.
	flags scan.Index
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
	survey.extract, err = circularLack(ctx, from)
	if err != nil {
		return nil, err
	}
	columns := []*runtime.Column{srs.NoticeNtcIDColumn, srs.NoticeNtcTypeColumn, srs.NoticeActCodeColumn, srs.NoticeWicNoColumn}
	_, err = from.Select(ctx, columns, columns[:1], func(selection *scan.Selection) error {
		part := selection.Source
		published, err := from.Published(ctx, part)
		if err != nil {
			return err
		}
		isValidated, mayBeSRS := validated.Has(part), label.Circular == "" && (label.Part != nil || from.IsNumbered(part))
		return selection.Rows(ctx, func(row []runtime.Cell) {
			id, noticeType, action, circular := row[0], row[1], row[2], row[3]
			var flags noticeFlags
			if action.String() == "S" {
				flags |= isSuppression
			}
			if notePublished && published(circular) {
				flags |= isPublished
				survey.anyPublished = true
				survey.isSRS = survey.isSRS || mayBeSRS && parts.IsSatellite(noticeType)
			}
			if parts.IsSatellite(noticeType) {
				survey.noteSatellite(noticeType.String(), part)
			} else if isValidated && (flags&isPublished != 0 || !notePublished) {
				flags |= isOwnStation
			}
			if flags != 0 {
				survey.flags.Add(id, int32(flags))
			}
		})
	})
	survey.flags.Sort()
	return survey, err
}

func (n *noticeSurvey) noteSatellite(noticeType string, part source.Source) {
	if !slices.Contains(n.satellites[noticeType], part) {
		n.satellites[noticeType] = append(n.satellites[noticeType], part)
	}
}

// scanDerivation visits the derivation's rows in every part, but for those of suppressions. It returns why some may be missing, if they may.
func (n *noticeSurvey) scanDerivation(ctx context.Context, from derivation, visit func([]runtime.Cell, noticeFlags)) (runtime.Reason, error) {
	var columnLack runtime.Reason
	filled := false
	lacks, err := scanBelow(ctx, n.from, from.columns, from.required, func(selection *scan.Selection) error {
		if !selection.Readable() {
			columnLack = lackInPart(selection.Source, selection.Unreadable)
		}
		return selection.Rows(ctx, func(row []runtime.Cell) {
			filled = true
			var notice noticeFlags
			for _, entry := range n.flags.Find(row[0]) {
				notice |= noticeFlags(entry.Value())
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
	case err != nil, !columnLack.IsZero():
		return columnLack, err
	case !lacks.everywhere.IsZero():
		return reason.LackInSRS.With(reason.Facts{Cause: lacks.everywhere}), nil
	case !filled && from.noticeType != "" && len(owners) > 0:
		return reason.EmptyInSRS.With(reason.Facts{Table: from.name(), Detail: from.noticeType}), nil
	}
	return lacks.forRowsOf(owners...), nil
}
