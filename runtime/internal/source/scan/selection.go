// Package scan reads the columns of a source as the cells that rules take, and indexes rows by their ids.
package scan

import (
	"context"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
)

// Selection is the wanted columns of one table, as far as a source has them.
type Selection struct {
	Source  source.Source
	Columns []*runtime.Column
	// Defaults has, for each column that the source lacks, the cell that every row gets.
	Defaults []runtime.Cell
	// Unreadable says why the table cannot be read at all. A scan then gives no row.
	Unreadable runtime.Reason
	// Cache, if set, answers the scans that it covers in place of the source.
	Cache *Cache

	query source.Query
	// places gives each column's index in the query, or -1.
	places []int
}

// Select matches columns by name. The table is unreadable without the required ones.
func Select(ctx context.Context, from source.Source, table string, columns []*runtime.Column, required ...*runtime.Column) (*Selection, error) {
	held, err := from.Columns(ctx, table)
	if err != nil {
		return nil, err
	}
	s := &Selection{Source: from, Columns: columns, Defaults: make([]runtime.Cell, len(columns)), query: source.Query{Table: table}}
	if held == nil {
		s.Unreadable = reason.NoTable.With(reason.Facts{Table: table})
		return s, nil
	}
	for i, column := range columns {
		names := append([]string{column.Name}, column.Aliases...)
		if found := slices.IndexFunc(names, func(name string) bool { return slices.Contains(held, name) }); found >= 0 {
			s.places = append(s.places, len(s.query.Columns))
			s.query.Columns = append(s.query.Columns, names[found])
			continue
		}
		missing := reason.NoColumn.With(reason.Facts{Table: table, Column: column.Name})
		s.places = append(s.places, -1)
		s.Defaults[i] = missing.UnavailableCell()
		if s.Readable() && slices.Contains(required, column) {
			s.Unreadable = missing
		}
	}
	return s, nil
}

// Readable reports whether the source has the table and its required columns.
func (s *Selection) Readable() bool { return s.Unreadable.IsZero() }

// Only lets the source skip the rows whose column, a required one, has none of the numbers.
// The caller must still test the rows that it gets.
func (s *Selection) Only(column *runtime.Column, numbers []runtime.Cell) *Selection {
	var filter source.Filter
	for _, cell := range numbers {
		number := cell.Float()
		if !cell.IsNumber() || number != math.Trunc(number) || math.Abs(number) > 1e15 {
			return s
		}
		filter.Numbers = append(filter.Numbers, int64(number))
	}
	slices.Sort(filter.Numbers)
	return s.filtered(column, filter)
}

// OnlyNames is Only for a column of symbols.
func (s *Selection) OnlyNames(column *runtime.Column, names map[string]bool) *Selection {
	// The source may hold a name that is spelt like a number as one, or with a decimal comma.
	unusual := func(name string) bool { return !isASCII(name) || strings.Trim(name, "0123456789+-.,eE") == "" }
	texts := slices.Sorted(maps.Keys(names))
	if len(texts) > source.MaxTexts || slices.ContainsFunc(texts, unusual) {
		return s
	}
	return s.filtered(column, source.Filter{Texts: texts, OfTexts: true})
}

func (s *Selection) filtered(column *runtime.Column, filter source.Filter) *Selection {
	if !s.Readable() {
		return s
	}
	filter.Column = s.query.Columns[s.places[slices.Index(s.Columns, column)]]
	narrowed := *s
	narrowed.query.Only = &filter
	return &narrowed
}

// Limit lets the source stop after that many rows.
func (s *Selection) Limit(rows int) *Selection {
	limited := *s
	limited.query.Limit = rows
	return &limited
}

// Values visits each row as the source holds it. The values are valid only during the call.
func (s *Selection) Values(ctx context.Context, visit func([]source.Value) error) error {
	switch {
	case !s.Readable():
		return nil
	case s.Cache.covers(s.query):
		return s.Cache.scan(s.query, visit)
	}
	return s.Source.Scan(ctx, s.query, visit)
}

// Cell converts, of a row's values, that of Columns[i].
func (s *Selection) Cell(values []source.Value, i int) runtime.Cell {
	if s.places[i] < 0 {
		return s.Defaults[i]
	}
	return cellOf(&values[s.places[i]], s.Columns[i])
}

// Fill converts a row's values into a cell for each column.
func (s *Selection) Fill(cells []runtime.Cell, values []source.Value) {
	for i := range s.Columns {
		cells[i] = s.Cell(values, i)
	}
}

// errStop ends a scan early.
var errStop = errors.New("the scan was stopped")

// Find visits the rows until one is wanted, and reports whether one was. The cells are valid only during the call.
func (s *Selection) Find(ctx context.Context, wanted func([]runtime.Cell) bool) (bool, error) {
	cells := make([]runtime.Cell, len(s.Columns))
	err := s.Values(ctx, func(values []source.Value) error {
		s.Fill(cells, values)
		if wanted(cells) {
			return errStop
		}
		return nil
	})
	if errors.Is(err, errStop) {
		return true, nil
	}
	return false, err
}

// Rows visits every row. The cells are valid only during the call.
func (s *Selection) Rows(ctx context.Context, visit func([]runtime.Cell)) error {
	_, err := s.Find(ctx, func(row []runtime.Cell) bool {
		visit(row)
		return false
	})
	return err
}

// FindIn returns the first provided cell of a column that is wanted, or a blank one. A source that lacks
// the column has none, and nor has one with the table in another schema.
func FindIn(ctx context.Context, from source.Source, column *runtime.Column, wanted func(runtime.Cell) bool) (found runtime.Cell, err error) {
	selection, err := Select(ctx, from, column.Table.Name, []*runtime.Column{column}, column)
	if err != nil {
		return found, IgnoreOtherSchema(err)
	}
	_, err = selection.Find(ctx, func(row []runtime.Cell) bool {
		if row[0].Present() && wanted(row[0]) {
			found = row[0]
		}
		return found.Present()
	})
	return found, err
}

// IgnoreOtherSchema is for callers to whom a table in another schema is merely absent.
func IgnoreOtherSchema(err error) error {
	if errors.Is(err, source.ErrOtherSchema) {
		return nil
	}
	return err
}
