package store

import (
	"cmp"
	"context"
	"errors"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// Sources is the databases of a run.
type Sources struct {
	// Main holds the notices to validate.
	Main *parts.Database
	// SRS is where satellite filings and target notices are. If it has no part, they are in Main.
	SRS *parts.Database
	// Ref is asked first for each reference table.
	Ref *parts.Database
	// Beside, if set, holds further notices that are not validated, but may have rows in Main.
	Beside *parts.Database
	// Library, if set, is shared with the loads of other filings. Main need then not have every notice that is asked for.
	Library *Library
}

// register returns the database in which filings and targets are looked up.
func (s Sources) register() *parts.Database {
	if len(s.SRS.Parts) > 0 {
		return s.SRS
	}
	return s.Main
}

// scanParts reads a table from each part that holds it, since they need not have the same columns. It
// returns why rows may be missing, if they may.
func scanParts(ctx context.Context, from *parts.Database, table string, columns, required []*runtime.Column, scan func(*selection) error) (gap runtime.Reason, err error) {
	holders, err := from.Holders(ctx, table)
	if errors.Is(err, source.ErrOtherSchema) && len(from.Parts) > 1 {
		err = nil
	}
	if len(holders) == 0 {
		return reason.NoTable.With(reason.Facts{Table: table}), err
	}
	for _, part := range holders {
		chosen, err := choose(ctx, part, table, columns, required...)
		if err == nil {
			gap, err = cmp.Or(gap, chosen.gap), scan(chosen)
		}
		if err != nil {
			return runtime.Reason{}, err
		}
	}
	return gap, nil
}
