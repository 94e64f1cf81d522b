package parts

import (
	"cmp"
	"context"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// Select calls read for each part that holds the table of the columns, since the parts need not have the same
// columns. It returns why rows may be missing, if they may.
func (d *Database) Select(ctx context.Context, columns, required []*runtime.Column, read func(*scan.Selection) error) (missing runtime.Reason, err error) {
	table := columns[0].Table.Name
	holders, err := d.Holders(ctx, table)
	if len(d.Parts) > 1 {
		err = scan.IgnoreOtherSchema(err)
	}
	if len(holders) == 0 {
		return reason.NoTable.With(reason.Facts{Table: table}), err
	}
	for _, part := range holders {
		selection, err := scan.Select(ctx, part, table, columns, required...)
		if err != nil {
			return runtime.Reason{}, err
		}
		if err := read(selection); err != nil {
			return runtime.Reason{}, err
		}
		missing = cmp.Or(missing, selection.Unreadable)
	}
	return missing, nil
}

// ScanColumn visits the cells of one column in every part. Unless only is nil, a part may skip the rows that
// have none of those numbers.
func (d *Database) ScanColumn(ctx context.Context, column *runtime.Column, only []runtime.Cell, visit func(runtime.Cell)) error {
	columns := []*runtime.Column{column}
	_, err := d.Select(ctx, columns, columns, func(selection *scan.Selection) error {
		if only != nil {
			selection = selection.Only(column, only)
		}
		return selection.Rows(ctx, func(row []runtime.Cell) { visit(row[0]) })
	})
	return err
}

// ScanUnowned reads a whole table, and visits the id of each row whose owner is in no part.
func (d *Database) ScanUnowned(ctx context.Context, table *runtime.Table, visit func(part source.Source, id runtime.Cell)) error {
	owners, err := d.indexKeys(ctx, table.Owner())
	if err != nil {
		return err
	}
	_, err = d.Select(ctx, table.Join[:1], table.Join[:1], func(selection *scan.Selection) error {
		return selection.Rows(ctx, func(row []runtime.Cell) {
			if !owners.Has(row[0]) {
				visit(selection.Source, row[0])
			}
		})
	})
	return err
}

// indexKeys has an entry for each row of a table, by its key.
func (d *Database) indexKeys(ctx context.Context, table *runtime.Table) (*scan.Index, error) {
	var keys scan.Index
	err := d.ScanColumn(ctx, table.Key[0], nil, func(key runtime.Cell) { keys.Add(key, 0) })
	keys.Sort()
	return &keys, err
}
