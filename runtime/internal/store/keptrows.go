package store

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// keptRows is the result of one filtered scan, held in memory. It answers the same scan with any narrower
// filter, so each filing reads its targets as it would alone, without touching the SRS.
type keptRows struct {
	query source.Query
	// rows is in the source's order. byKey leads to them by their usual ids, and unusual lists the rest.
	rows    [][]source.Value
	byKey   map[int64][]int
	unusual []int
}

// partTable is a table in one part of a database.
type partTable struct {
	part  source.Source
	table string
}

// mostKeptValues bounds the memory for one table's kept rows, at about 100 MB. Each filing scans a larger one itself.
const mostKeptValues = 2 << 20

// useKeptTargets lets a table of --srs be read from the rows that the library keeps of the expected targets.
func (s *Store) useKeptTargets(ctx context.Context, chosen *selection) error {
	kept, err := s.library.targetRows.get(ctx, func() (map[partTable]*keptRows, error) {
		_, targets := s.library.expected()
		return s.keepTargets(ctx, s.sources.SRS, targets)
	})
	chosen.kept = kept[partTable{chosen.source, chosen.query.Table}]
	return err
}

// keepTargets reads the rows of the targets from each table, parents first.
func (s *Store) keepTargets(ctx context.Context, from *parts.Database, targets []runtime.Cell) (map[partTable]*keptRows, error) {
	kept := map[partTable]*keptRows{}
	if len(targets) == 0 {
		return kept, nil
	}
	// keys has, for each table, the keys of the rows that were kept.
	keys := map[*runtime.Table][]runtime.Cell{}
	for _, table := range append(slices.Clone(s.catalogue.Schema.Tables), srs.EsCtryTable) {
		column, ids := table.Key[0], targets
		if table.Parent != nil {
			column, ids = table.Join[0], keys[s.ownerOf(table)]
		}
		row := &runtime.Row{Table: table, Cells: make([]runtime.Cell, len(table.Columns))}
		found := map[runtime.Cell]bool{}
		_, err := scanParts(ctx, from, table.Name, table.Columns, requiredColumns(table), func(chosen *selection) error {
			rows, err := keepRows(ctx, chosen, column, ids)
			if rows == nil {
				return err
			}
			kept[partTable{chosen.source, table.Name}] = rows
			for _, values := range rows.rows {
				chosen.fill(row.Cells, values)
				// A satellite notice is no target to merge with, and may be very large.
				if table.Parent != nil || !s.catalogue.Satellite(row).Met() {
					found[row.Cells[table.Key[0].Index]] = true
				}
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		keys[table] = slices.Collect(maps.Keys(found))
	}
	return kept, nil
}

// keepRows reads the rows whose column has one of the ids, or has no usual id at all. It returns nil if
// there is nothing to ask for, or too much to hold.
func keepRows(ctx context.Context, chosen *selection, column *runtime.Column, ids []runtime.Cell) (*keptRows, error) {
	ids = slices.DeleteFunc(slices.Clone(ids), func(id runtime.Cell) bool { return !isUsualID(id) })
	chosen = chosen.only(column, ids)
	if len(ids) == 0 || chosen.query.Only == nil {
		return nil, nil
	}
	kept, place := &keptRows{query: chosen.query, byKey: map[int64][]int{}}, chosen.place(column)
	for _, number := range chosen.query.Only.Numbers {
		kept.byKey[number] = nil
	}
	err := chosen.scanValues(ctx, func(values []source.Value) error {
		id := cellOf(&values[place], column)
		earlier, asked := kept.byKey[int64(id.Float())]
		switch {
		case !isUsualID(id):
			kept.unusual = append(kept.unusual, len(kept.rows))
		case asked:
			kept.byKey[int64(id.Float())] = append(earlier, len(kept.rows))
		default:
			return nil
		}
		kept.rows = append(kept.rows, cloneValues(values))
		if len(kept.rows)*len(values) > mostKeptValues {
			return errEnough
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return kept, nil
}

func isUsualID(id runtime.Cell) bool {
	_, usual := usualID(id)
	return usual
}

func cloneValues(values []source.Value) []source.Value {
	clones := make([]source.Value, len(values))
	for i, value := range values {
		clones[i] = source.Value{Kind: value.Kind, Number: value.Number}
		if value.Kind == source.Text {
			clones[i].Text = bytes.Clone(value.Text)
		}
	}
	return clones
}

// covers reports whether the rows include all that the query asks for. Nil rows cover nothing.
func (k *keptRows) covers(query source.Query) bool {
	only := query.Only
	if k == nil || only == nil || only.OfTexts || only.Column != k.query.Only.Column || !slices.Equal(query.Columns, k.query.Columns) {
		return false
	}
	return !slices.ContainsFunc(only.Numbers, func(number int64) bool {
		_, asked := k.byKey[number]
		return !asked
	})
}

// scan is Source.Scan for a query that the rows cover.
func (k *keptRows) scan(query source.Query, visit func([]source.Value) error) error {
	places := slices.Clone(k.unusual)
	for _, number := range query.Only.Numbers {
		places = append(places, k.byKey[number]...)
	}
	slices.Sort(places)
	for _, place := range slices.Compact(places) {
		if err := visit(k.rows[place]); err != nil {
			return err
		}
	}
	return nil
}
