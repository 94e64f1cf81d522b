package source

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/access"
)

type accessSource struct {
	path string
	db   *access.DB
}

func openAccess(path string) (Source, error) {
	db, err := access.Open(path)
	if err != nil {
		return nil, err
	}
	return &accessSource{path, db}, nil
}

func (s *accessSource) Name() string { return s.path }

func (s *accessSource) Close() error { return s.db.Close() }

func (s *accessSource) Columns(_ context.Context, name string) ([]string, error) {
	table, err := s.db.Table(name)
	if errors.Is(err, access.ErrNoTable) {
		return nil, nil
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", s.path, err)
	}
	return accessColumns(table), nil
}

func accessColumns(table *access.Table) []string {
	names := make([]string, len(table.Columns))
	for i, column := range table.Columns {
		names[i] = strings.ToLower(column.Name)
	}
	return names
}

// rowsPerPoll is how often a scan looks whether it was cancelled.
const rowsPerPoll = 4096

func (s *accessSource) Scan(ctx context.Context, query Query, visit func([]Value) error) error {
	table, err := s.db.Table(query.Table)
	if err != nil {
		return fmt.Errorf("%s: %w", s.path, err)
	}
	names := accessColumns(table)
	places := make([]int, len(query.Columns))
	for i, name := range query.Columns {
		places[i] = slices.Index(names, name)
	}
	filtered := -1
	if query.Only != nil && !query.Only.OfTexts {
		filtered = slices.Index(names, query.Only.Column)
	}
	values, count := make([]Value, len(places)), 0
	err = table.Scan(func(row *access.Row) error {
		if count++; count%rowsPerPoll == 0 && ctx.Err() != nil {
			return visitError{ctx.Err()}
		}
		if filtered >= 0 {
			if skip, err := skipsAccessRow(row, filtered, query.Only.Numbers); skip || err != nil {
				return err
			}
		}
		for i, place := range places {
			held, err := row.Value(place)
			if err != nil {
				return err
			}
			values[i] = fromAccess(&held)
		}
		if err := visit(values); err != nil {
			return visitError{err}
		}
		return nil
	})
	if visited := (visitError{}); errors.As(err, &visited) {
		return visited.error
	} else if err != nil {
		return fmt.Errorf("%s: %w", s.path, err)
	}
	return nil
}

func skipsAccessRow(row *access.Row, column int, wanted []int64) (bool, error) {
	held, err := row.Value(column)
	_, found := slices.BinarySearch(wanted, held.Int)
	return held.Kind == access.Int && !found, err
}

func fromAccess(held *access.Value) Value {
	switch held.Kind {
	case access.Null:
		return Value{}
	case access.Bool, access.Int:
		return Value{Kind: Number, Number: float64(held.Int)}
	case access.Single, access.Double:
		return Value{Kind: Number, Number: held.Float}
	case access.Time:
		year, month, day := held.Time.Date()
		return dateValue(year, int(month), day)
	default:
		return Value{Kind: Text, Text: held.Bytes}
	}
}
