// Package parts reads several sources as one database, whether it is split by table or by notice.
package parts

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// Database has the rows of all its parts, which belong to whoever opened them. A table that is only
// looked up in may be repeated in each part, so it has those of the first part with any.
type Database struct {
	// Locations are what the user gave, without any password.
	Locations []string
	Parts     []source.Source
	source.Account
	// Numbered are the parts that belong to a numbered set of files, such as srs3074_part1of4.mdb.
	Numbered []source.Source
	// FromFiler marks the source of a run in the filer's view. See Published.
	FromFiler bool

	// mutex guards holders.
	mutex     sync.Mutex
	holders   map[string][]source.Source
	label     scan.Memo[Label]
	splitSets scan.Memo[map[source.Source]int]
}

// Name joins the Locations.
func (d *Database) Name() string { return strings.Join(d.Locations, ", ") }

// Names lists the parts.
func (d *Database) Names() (names []string) {
	for _, part := range d.Parts {
		names = append(names, part.Name())
	}
	return names
}

// Has reports whether the source is one of the parts.
func (d *Database) Has(part source.Source) bool { return slices.Contains(d.Parts, part) }

// HasAny reports whether any part of the other database is one of the parts.
func (d *Database) HasAny(other *Database) bool { return slices.ContainsFunc(other.Parts, d.Has) }

// HasAll reports whether every part of the other database is one of the parts.
func (d *Database) HasAll(other *Database) bool {
	return !slices.ContainsFunc(other.Parts, func(part source.Source) bool { return !d.Has(part) })
}

// IsNumbered reports whether the part is one of a numbered set of files.
func (d *Database) IsNumbered(part source.Source) bool { return slices.Contains(d.Numbered, part) }

// Holders returns the parts that a table is read from, and none if there is no such table.
func (d *Database) Holders(ctx context.Context, table string) ([]source.Source, error) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	holders, known := d.holders[table]
	if known {
		return holders, nil
	}
	holders, err := d.findHolders(ctx, table)
	if err != nil {
		return nil, err
	}
	if d.holders == nil {
		d.holders = map[string][]source.Source{}
	}
	d.holders[table] = holders
	return holders, nil
}

func (d *Database) findHolders(ctx context.Context, table string) ([]source.Source, error) {
	var all, filled []source.Source
	var elsewhere error
	for _, part := range d.Parts {
		columns, err := part.Columns(ctx, table)
		switch {
		case errors.Is(err, source.ErrOtherSchema):
			elsewhere = err
		case err != nil:
			return nil, err
		case columns != nil:
			all = append(all, part)
		}
	}
	if all == nil {
		return nil, elsewhere
	}
	if len(all) == 1 && d.Missing == nil {
		return all, nil
	}
	for _, part := range all {
		hasRows, err := HasRows(ctx, part, table)
		if err != nil {
			return nil, err
		}
		if hasRows {
			filled = append(filled, part)
		}
		if hasRows && meaning.IsLookUp(table) {
			break
		}
	}
	// Each part may have every table, most of them empty. The rows could then be in one that is missing.
	if filled == nil && d.Missing == nil {
		return all[:1], nil
	}
	return filled, nil
}

var errFound = errors.New("a row was found")

// HasRows reports whether the source has the table, and a row in it.
func HasRows(ctx context.Context, from source.Source, table string) (bool, error) {
	columns, err := from.Columns(ctx, table)
	if len(columns) == 0 {
		return false, scan.IgnoreOtherSchema(err)
	}
	err = from.Scan(ctx, source.Query{Table: table, Columns: columns[:1], Limit: 1}, func([]source.Value) error { return errFound })
	if errors.Is(err, errFound) {
		return true, nil
	}
	return false, err
}

// Lack says that parts are missing, and which. It is zero for a whole database.
func (d *Database) Lack() runtime.Reason {
	notFound := d.MissingNames()
	switch {
	case len(d.Missing) == 0:
		return runtime.Reason{}
	case len(notFound) == 0:
		return reason.UnreadPart.With(reason.Facts{Source: d.Missing[0].File})
	case len(notFound) == 1:
		return reason.MissingPart.With(reason.Facts{Detail: notFound[0]})
	}
	return reason.MissingParts.With(reason.Facts{Detail: strings.Join(notFound, "; ")})
}
