package sheets

import (
	"context"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
)

// shortTruth reads the truth values of one character: 1 and 0 from mdb-export, t and f from PostgreSQL.
func shortTruth(value *source.Value) (truth, ok bool) {
	if value.Kind == source.Number {
		return value.Number == 1, value.Number == 1 || value.Number == 0
	}
	if value.Kind != source.Text || len(value.Text) != 1 {
		return false, false
	}
	return value.Text[0] == '1' || value.Text[0] == 't', strings.IndexByte("10tf", value.Text[0]) >= 0
}

// findTruthColumns returns the flags that were exported as short truth values. A lone 1 may as well be a
// faulty symbol, so the column must have a truth value in every row, and the table a false one somewhere.
func (t *fileTable) findTruthColumns(ctx context.Context, found layout) (map[string]bool, error) {
	return t.truthColumns.get(func() (map[string]bool, error) {
		places := meaning.PlacesOf(found.columns, meaning.Flag)
		hasOther, hasFalse := make([]bool, len(places)), make([]bool, len(places))
		err := t.rows(ctx, found, places, func(values []source.Value) error {
			for i := range values {
				truth, ok := shortTruth(&values[i])
				hasOther[i], hasFalse[i] = hasOther[i] || !ok, hasFalse[i] || ok && !truth
			}
			return nil
		})
		columns, anyFalse := map[string]bool{}, false
		for i, place := range places {
			columns[found.columns[place]] = !hasOther[i]
			anyFalse = anyFalse || hasFalse[i] && !hasOther[i]
		}
		if !anyFalse {
			clear(columns)
		}
		return columns, err
	})
}

func (r *valueReader) readFlag(ctx context.Context, value *source.Value, column *fileColumn) error {
	readCode(value, column)
	truth, ok := shortTruth(value)
	if !ok || value.Kind == source.Number && !truth {
		return nil // the rules take 0 for a blank
	}
	columns, err := r.table.findTruthColumns(ctx, r.layout)
	if err != nil {
		return source.VisitError{Err: r.opened.explain(r.table, err)}
	}
	if columns[column.name] {
		meaning.SetFlag(value, truth)
	}
	return nil
}
