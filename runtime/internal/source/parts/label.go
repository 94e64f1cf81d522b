package parts

import (
	"context"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// Label is what a database says about itself in its table srs_ooak.
type Label struct {
	// Part has the label that holds for the whole database. It is nil if none does.
	Part source.Source
	// Circular is the comment of a database that is only an extract of the SRS, such as "ific3074".
	Circular string
	// Overruled are the other parts that have a label.
	Overruled []source.Source
}

// Label tells a circular from the SRS. A circular beside the SRS takes nothing away from it.
func (d *Database) Label(ctx context.Context) (Label, error) {
	return d.label.Get(ctx, func() (Label, error) { return d.findLabel(ctx) })
}

func (d *Database) findLabel(ctx context.Context) (Label, error) {
	// circular and plain are the first labels of each kind.
	var circular, plain Label
	var circulars, others, labelled []source.Source
	for _, part := range d.Parts {
		label, err := labelOf(ctx, part)
		if err != nil {
			return Label{}, err
		}
		if label.Part != nil {
			labelled = append(labelled, part)
		}
		if label.Circular == "" {
			others = append(others, part)
		} else {
			circulars = append(circulars, part)
		}
		switch {
		case label.Circular == "" && plain.Part == nil:
			plain = label
		case label.Circular != "" && circular.Part == nil:
			circular = label
		}
	}
	label := plain
	extract, err := isExtract(ctx, circulars, others, plain.Part != nil)
	if extract {
		label = circular
	}
	label.Overruled = slices.DeleteFunc(labelled, func(part source.Source) bool { return part == label.Part })
	return label, err
}

// isExtract reports whether the parts together are only a circular.
func isExtract(ctx context.Context, circulars, others []source.Source, othersLabelled bool) (bool, error) {
	if circulars == nil {
		return false, nil
	}
	// Only the SRS can make up for what a circular lacks, and a file without satellites is not the SRS.
	if beside, err := hasNotice(ctx, IsSatellite, others...); err != nil || !beside {
		return true, err
	}
	// A label with no notice under it belongs to the other parts of a database that is split by table.
	whole, err := hasNotice(ctx, runtime.Cell.Present, circulars...)
	return !whole && !othersLabelled, err
}

func labelOf(ctx context.Context, part source.Source) (Label, error) {
	if filled, err := HasRows(ctx, part, srs.SrsOoakTable.Name); err != nil || !filled {
		return Label{}, err
	}
	circular, err := scan.FindIn(ctx, part, srs.SrsOoakCommentColumn, func(comment runtime.Cell) bool {
		return strings.HasPrefix(strings.ToLower(comment.String()), "ific")
	})
	return Label{Part: part, Circular: circular.String()}, err
}

// IsSatellite reports whether a notice's type is that of a satellite.
func IsSatellite(noticeType runtime.Cell) bool {
	return noticeType.String() == "G" || noticeType.String() == "N"
}

// hasNotice reports whether any of the parts has a notice of a wanted type.
func hasNotice(ctx context.Context, wanted func(noticeType runtime.Cell) bool, among ...source.Source) (bool, error) {
	for _, part := range among {
		found, err := scan.FindIn(ctx, part, srs.NoticeNtcTypeColumn, wanted)
		if err != nil || found.Present() {
			return found.Present(), err
		}
	}
	return false, nil
}

// Published returns the predicate of whether BR has published a notice of the part, given its wic_no.
// A filing that was cloned from the SRS may keep that number, so in a filer's database it counts only
// in a circular and in numbered parts.
func (d *Database) Published(ctx context.Context, part source.Source) (isPublished func(wicNo runtime.Cell) bool, err error) {
	counts := !d.FromFiler || d.IsNumbered(part)
	if !counts {
		counts, err = d.isCircular(ctx, part)
	}
	return func(wicNo runtime.Cell) bool { return counts && wicNo.IsNumber() && wicNo.Float() > 0 }, err
}

// isCircular reports whether the part is a circular, or a part of one that is split by table.
func (d *Database) isCircular(ctx context.Context, part source.Source) (bool, error) {
	own, err := labelOf(ctx, part)
	if err != nil || own.Part != nil {
		return own.Circular != "", err
	}
	whole, err := d.Label(ctx)
	if err != nil || whole.Circular == "" {
		return false, err
	}
	hasOwnNotices, err := hasNotice(ctx, runtime.Cell.Present, whole.Part)
	return !hasOwnNotices, err
}
