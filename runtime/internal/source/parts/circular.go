package parts

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
)

// LabelTable is where a file of the SRS gives its version, and says if it is a circular.
const LabelTable = "srs_ooak"

// Label is what a database says about itself.
type Label struct {
	// Part has the LabelTable that speaks for the whole database. It is nil if none does.
	Part source.Source
	// Circular is the comment of a database that is only an extract of the SRS, such as "ific3074".
	Circular string
	// Overruled are the other parts that have a label.
	Overruled []source.Source
}

// Label tells a circular from the SRS. A circular beside the SRS takes nothing away from it.
func (d *Database) Label(ctx context.Context) (Label, error) {
	if known := d.label.Load(); known != nil {
		return *known, nil
	}
	label, err := d.findLabel(ctx)
	if err == nil {
		d.label.Store(&label)
	}
	return label, err
}

func (d *Database) findLabel(ctx context.Context) (Label, error) {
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
		first, kind := &plain, &others
		if label.Circular != "" {
			first, kind = &circular, &circulars
		}
		if *kind = append(*kind, part); first.Part == nil {
			*first = label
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

func isExtract(ctx context.Context, circulars, others []source.Source, othersLabelled bool) (bool, error) {
	if circulars == nil {
		return false, nil
	}
	// Only the SRS can make up for what a circular lacks, and a file without satellites is not the SRS.
	if beside, err := hasNotice(ctx, others, "G", "N"); err != nil || !beside {
		return true, err
	}
	// A label with no notice under it belongs to the other parts of a database that is split by table.
	whole, err := hasNotice(ctx, circulars)
	return !whole && !othersLabelled, err
}

func labelOf(ctx context.Context, part source.Source) (label Label, err error) {
	if filled, err := HasRows(ctx, part, LabelTable); err != nil || !filled {
		return Label{}, err
	}
	label.Part = part
	label.Circular, err = findText(ctx, part, LabelTable, "comment", func(comment string) bool {
		return strings.HasPrefix(strings.ToLower(comment), "ific")
	})
	return label, err
}

// hasNotice reports whether a part has a notice of one of the types, or of any if none is given.
func hasNotice(ctx context.Context, among []source.Source, types ...string) (bool, error) {
	for _, part := range among {
		found, err := findText(ctx, part, "notice", "ntc_type", func(text string) bool { return types == nil || slices.Contains(types, text) })
		if err != nil || found != "" {
			return found != "", err
		}
	}
	return false, nil
}

// findText returns the column's first text that is wanted, or "".
func findText(ctx context.Context, from source.Source, table, column string, wanted func(string) bool) (found string, err error) {
	columns, err := from.Columns(ctx, table)
	if err == nil && slices.Contains(columns, column) {
		err = from.Scan(ctx, source.Query{Table: table, Columns: []string{column}}, func(values []source.Value) error {
			if text := strings.TrimSpace(string(values[0].Text)); values[0].Kind == source.Text && text != "" && wanted(text) {
				found = strings.ToValidUTF8(text, "\uFFFD")
				return errFound
			}
			return nil
		})
	}
	if errors.Is(err, errFound) || errors.Is(err, source.ErrOtherSchema) {
		err = nil
	}
	return found, err
}
