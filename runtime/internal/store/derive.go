package store

import (
	"cmp"
	"context"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// deriver makes reference tables from all the parts of the SRS. A notice's rows need not be in the
// part that has its row of the notice table.
type deriver struct {
	srs *parts.Database
	// validated is the source of the run, and selected its notices if not all are validated.
	validated *parts.Database
	selected  []string

	// The rest is what the parts' notice tables say. It is read when the first table is derived.
	suppressions, underTest map[runtime.Cell]bool
	noticeTypes             map[string]bool
	// extract is set, at the same time, if the parts are only a circular.
	extract runtime.Reason
}

func (d *deriver) derive(ctx context.Context, reference *runtime.Reference) (candidate, error) {
	feeds := derivations[reference.Name]
	if len(feeds) == 0 || len(d.srs.Parts) == 0 {
		return candidate{}, nil
	}
	if err := d.surveyNotices(ctx); err != nil {
		return candidate{}, err
	}
	var tables []string
	for _, feed := range feeds {
		tables = append(tables, feed.table)
	}
	derived := "derived from " + strings.Join(tables, " and ") + " of "
	// The caveat names no file, so that a finding reads the same wherever the SRS is kept.
	data := runtime.NewReferenceData(reference, "The list is derived from the SRS that you gave, and holds only what is there: give every part of the SRS, or the list itself (--ref).")
	gap := cmp.Or(d.srs.Lack(), d.extract)
	for _, feed := range feeds {
		lack, err := d.pour(ctx, feed, data)
		if err != nil {
			return candidate{}, err
		}
		gap = cmp.Or(gap, lack)
	}
	switch {
	case data.Len() > 0 && !gap.IsZero():
		gap = reason.DerivedInPart.With(reason.Facts{Table: reference.Name, Cause: gap})
		data.MarkPartialFor(gap)
	case data.Len() == 0 && !gap.IsZero():
		return candidate{gap: reason.NotDerived.With(reason.Facts{Table: reference.Name, Cause: gap})}, nil
	case data.Len() == 0:
		return candidate{}, nil
	}
	return candidate{data, derived + d.srs.Name(), gap}, nil
}

var ownEvidence = reason.OwnEvidence.Reason()

// pour adds the feed's rows from every part. It returns why some may be missing, if they may.
func (d *deriver) pour(ctx context.Context, from feed, data *runtime.ReferenceData) (gap runtime.Reason, err error) {
	filled := false
	lack, err := scanParts(ctx, d.srs, from.table, from.columns, from.columns[:from.required], func(chosen *selection) error {
		if !chosen.gap.IsZero() {
			gap = reason.LackInPart.With(reason.Facts{Source: chosen.source.Name(), Cause: chosen.gap})
		}
		isValidated := d.validated.Has(chosen.source)
		return chosen.scan(ctx, func(row []runtime.Cell) {
			filled = true
			switch notice := row[0]; {
			case !row[1].HasValue(), d.suppressions[notice] && !from.outlastsSuppression:
			case isValidated && d.underTest[notice]:
				gap = cmp.Or(gap, ownEvidence)
			default:
				from.add(row, data)
			}
		})
	})
	switch {
	case err != nil:
		return runtime.Reason{}, err
	case !lack.IsZero() && gap.IsZero():
		return reason.LackInSRS.With(reason.Facts{Cause: lack}), nil
	case !filled && gap.IsZero() && from.noticeType != "" && d.noticeTypes[from.noticeType]:
		return reason.EmptyInSRS.With(reason.Facts{Table: from.table, Detail: from.noticeType}), nil
	}
	return gap, nil
}

func (d *deriver) surveyNotices(ctx context.Context) (err error) {
	if d.suppressions != nil {
		return nil
	}
	d.suppressions, d.underTest, d.noticeTypes = map[runtime.Cell]bool{}, map[runtime.Cell]bool{}, map[string]bool{}
	selected := map[runtime.Cell]bool{}
	for _, number := range d.selected {
		selected[TextCell(number, ntcID)] = true
	}
	if d.extract, err = extractGap(ctx, d.srs); err != nil {
		return err
	}
	_, err = scanParts(ctx, d.srs, "notice", []*runtime.Column{ntcID, ntcType, actCode}, []*runtime.Column{ntcID}, func(chosen *selection) error {
		isValidated := d.validated.Has(chosen.source)
		return chosen.scan(ctx, func(row []runtime.Cell) {
			notice, noticeType, action := row[0], row[1], row[2]
			d.noticeTypes[noticeType.String()] = true
			if action.String() == "S" {
				d.suppressions[notice] = true
			}
			if isValidated && !isSatellite(noticeType) && (len(selected) == 0 || selected[notice]) {
				d.underTest[notice] = true
			}
		})
	})
	return err
}
