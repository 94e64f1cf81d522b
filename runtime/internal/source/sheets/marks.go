package sheets

import (
	"context"
	"errors"
	"math"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/notation"
)

// enoughMarks is how many numbers are sampled to find a table's decimal mark.
const enoughMarks = 5000

// markEvidence counts the numbers that can be read with one decimal mark only.
type markEvidence struct {
	point, comma int
	// stored counts a workbook's numeric cells with decimals. Beside those, text with a decimal comma is a fault.
	stored int
	// ungrouped has the columns that write thousands without a separator.
	ungrouped map[string]bool
}

// allowsComma reports whether 12,5 is how the table writes a number, and not a typing error.
func (e *markEvidence) allowsComma() bool { return e.comma >= e.point+e.stored }

// choose returns the decimal mark by which to read a number such as 1,234 or 1.234, or 0 if that
// would be a guess.
func (e *markEvidence) choose(column string, hasComma bool, separator byte) notation.Mark {
	written, same, other := notation.Point, e.point, e.comma
	if hasComma {
		written, same, other = notation.Comma, e.comma, e.point
	}
	switch {
	case same > other:
		return written
	case same == 0 && other > 0 && !e.ungrouped[column]:
		return written.Other()
	case other == 0 && !hasComma && (separator == ',' || e.stored > 0):
		return notation.Point
	}
	return 0
}

// findMarks counts the decimal marks of a table. If it has none, it counts those of all the tables with the same separator.
func (s *fileSource) findMarks(ctx context.Context, table *fileTable, found layout) (*markEvidence, error) {
	switch s.options.DecimalMark {
	case notation.Point:
		return &markEvidence{point: 1}, nil
	case notation.Comma:
		return &markEvidence{comma: 1}, nil
	}
	own, err := table.countMarks(ctx, found)
	if err != nil {
		return nil, s.explain(table, err)
	}
	if own.point+own.comma > 0 {
		return own, nil
	}
	all := &markEvidence{ungrouped: own.ungrouped}
	for _, other := range s.tables {
		// A table that cannot be read is reported if it is asked for.
		if theirs, err := other.findLayout(ctx); err == nil && theirs.separator == found.separator {
			if more, err := other.countMarks(ctx, theirs); err == nil {
				all.point, all.comma, all.stored = all.point+more.point, all.comma+more.comma, all.stored+more.stored
			}
		}
	}
	return all, ctx.Err()
}

func (t *fileTable) countMarks(ctx context.Context, found layout) (*markEvidence, error) {
	return t.evidence.Get(ctx, func() (*markEvidence, error) {
		e := &markEvidence{ungrouped: map[string]bool{}}
		places := append(meaning.PlacesOf(found.columns, meaning.Number), meaning.PlacesOf(found.columns, meaning.Measure)...)
		if len(places) == 0 {
			return e, nil
		}
		columns := make([]fileColumn, len(places))
		for i, place := range places {
			columns[i] = fileColumn{name: found.columns[place], role: meaning.Of(found.columns[place])}
		}
		err := t.rows(ctx, found, places, func(values []source.Value) error {
			for i := range values {
				e.add(&values[i], &columns[i])
			}
			if e.point+e.comma+e.stored >= enoughMarks {
				return errStopScan
			}
			return nil
		})
		if errors.Is(err, errStopScan) {
			return e, nil
		}
		return e, err
	})
}

func (e *markEvidence) add(value *source.Value, column *fileColumn) {
	if value.Kind == source.Number && value.Number != math.Trunc(value.Number) {
		e.stored++
	}
	if value.Kind != source.Text {
		return
	}
	point, comma := parseBothWays(value.Text, column.role)
	if point.Valid == comma.Valid {
		return
	}
	number := point
	if comma.Valid {
		number = comma
		e.comma++
	} else if !notation.ParseNumber(value.Text, notation.Comma).Valid || column.role == meaning.Measure && point.Value != math.Trunc(point.Value) {
		e.point++
	}
	if math.Abs(number.Value) >= 1000 && !number.Grouped {
		e.ungrouped[column.name] = true
	}
}
