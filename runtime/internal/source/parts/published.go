package parts

import (
	"context"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
)

// Published returns the test of whether BR has published a notice of the part, given its wic_no.
// A filing that was cloned from the SRS may keep that number, so in a filer's database it counts only
// in a circular and in numbered parts.
func (d *Database) Published(ctx context.Context, part source.Source) (func(wicNo runtime.Cell) bool, error) {
	counts := !d.FromFiler || d.IsNumbered(part)
	if !counts {
		var err error
		counts, err = d.isCircular(ctx, part)
		if err != nil {
			return nil, err
		}
	}
	return func(wicNo runtime.Cell) bool { return counts && wicNo.IsNumber() && wicNo.Float() > 0 }, nil
}

// IsNumbered reports whether the part is one of a numbered set of files.
func (d *Database) IsNumbered(part source.Source) bool { return slices.Contains(d.Numbered, part) }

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
	hasOwnNotices, err := hasNotice(ctx, []source.Source{whole.Part})
	return !hasOwnNotices, err
}
