package importer

import (
	"context"
	"fmt"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/gaps"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// gapTable keeps the missing parts and the left-out data. It is listed even without any, so that an earlier one is dropped.
func gapTable(ctx context.Context, from *parts.Database) (*table, error) {
	t := &table{name: gaps.Table, role: consulted, described: func(string) *runtime.Column { return nil }}
	rows := gaps.AsSource(from.Account)
	columns, err := rows.Columns(ctx, t.name)
	if columns == nil || err != nil {
		return t, err
	}
	return t, t.addPart(ctx, rows, columns)
}

// keepAbsent is for a table that is absent for one part's rows, which one joined table would show as
// empty. Without any rows it is left out of the copy, and with some the import is refused.
func keepAbsent(ctx context.Context, schema *runtime.Schema, tables []*table, from *parts.Database) error {
	for _, t := range tables {
		described := schema.Table(t.name)
		if !t.found() || described == nil || described.Parent == nil {
			continue
		}
		lacking, err := from.Lacking(ctx, described)
		switch {
		case err != nil:
			return err
		case len(lacking) == 0:
		case t.rows == 0:
			t.parts = nil
		default:
			return fmt.Errorf("%s has no table %s, but %s has, and one copy could not tell that from an empty table: import each by itself, or add the table",
				lacking[0].Name(), t.name, t.parts[0].Name())
		}
	}
	return nil
}
