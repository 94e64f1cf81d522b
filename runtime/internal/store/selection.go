package store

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

// selection is the wanted columns of one table, as far as a source has them.
type selection struct {
	source  source.Source
	query   source.Query
	columns []*runtime.Column
	// places gives each column's index in the query, or -1. template has the cells of the missing ones.
	places   []int
	template []runtime.Cell
	// kept, if set, answers the queries that it covers in place of the source.
	kept *keptRows
	// gap says why the table cannot be read at all.
	gap runtime.Reason
}

// choose matches columns by name. The table is of no use without the required ones.
func choose(ctx context.Context, from source.Source, table string, columns []*runtime.Column, required ...*runtime.Column) (*selection, error) {
	held, err := from.Columns(ctx, table)
	if err != nil {
		return nil, err
	}
	s := &selection{source: from, query: source.Query{Table: table}, columns: columns, template: make([]runtime.Cell, len(columns))}
	if held == nil {
		s.gap = reason.NoTable.With(reason.Facts{Table: table})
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
		s.places, s.template[i] = append(s.places, -1), missing.UnavailableCell()
		if s.gap.IsZero() && slices.Contains(required, column) {
			s.gap = missing
		}
	}
	return s, nil
}

func (s *selection) place(column *runtime.Column) int {
	return s.places[slices.Index(s.columns, column)]
}

// only lets the source skip the rows whose column has none of the values.
func (s *selection) only(column *runtime.Column, values []runtime.Cell) *selection {
	if !s.gap.IsZero() {
		return s
	}
	filter := &source.Filter{Column: s.query.Columns[s.place(column)]}
	for _, value := range values {
		if !value.HasValue() || value.Float() != math.Trunc(value.Float()) || math.Abs(value.Float()) > 1e15 {
			return s
		}
		filter.Numbers = append(filter.Numbers, int64(value.Float()))
	}
	slices.Sort(filter.Numbers)
	narrowed := *s
	narrowed.query.Only = filter
	return &narrowed
}

// onlyNamed is only for a column of symbols.
func (s *selection) onlyNamed(column *runtime.Column, names map[string]bool) *selection {
	// The source may hold a name that is spelt like a number as one, or with a decimal comma.
	unusual := func(name string) bool { return !isASCII(name) || strings.Trim(name, "0123456789+-.,eE") == "" }
	texts := slices.Sorted(maps.Keys(names))
	if !s.gap.IsZero() || len(texts) > source.MaxTexts || slices.ContainsFunc(texts, unusual) {
		return s
	}
	narrowed := *s
	narrowed.query.Only = &source.Filter{Column: s.query.Columns[s.place(column)], Texts: texts, OfTexts: true}
	return &narrowed
}

// scanOne is scan for the first row in which the column has a value.
func (s *selection) scanOne(ctx context.Context, column *runtime.Column, visit func([]runtime.Cell)) error {
	cells := make([]runtime.Cell, len(s.columns))
	// A server sends all that was asked for, so a few rows are tried first.
	few := *s
	few.query.Limit = 16
	for _, attempt := range []*selection{&few, s} {
		err := attempt.scanValues(ctx, func(values []source.Value) error {
			if s.fill(cells, values); !cells[slices.Index(s.columns, column)].Present() {
				return nil
			}
			visit(cells)
			return errEnough
		})
		if errors.Is(err, errEnough) {
			return nil
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (s *selection) scanValues(ctx context.Context, visit func([]source.Value) error) error {
	if !s.gap.IsZero() {
		return nil
	}
	if s.kept.covers(s.query) {
		return s.kept.scan(s.query, visit)
	}
	return s.source.Scan(ctx, s.query, visit)
}

// fill turns a row's values into a cell for each wanted column.
func (s *selection) fill(cells []runtime.Cell, values []source.Value) {
	for i, place := range s.places {
		if place >= 0 {
			cells[i] = cellOf(&values[place], s.columns[i])
		} else {
			cells[i] = s.template[i]
		}
	}
}

// scan gives each row as cells, in a slice that is used again for the next.
func (s *selection) scan(ctx context.Context, visit func([]runtime.Cell)) error {
	cells := make([]runtime.Cell, len(s.columns))
	return s.scanValues(ctx, func(values []source.Value) error {
		s.fill(cells, values)
		visit(cells)
		return nil
	})
}
