package source

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source/access/jet"
)

type accessSource struct {
	path string
	db   *jet.DB
}

func openAccess(path string) (Source, error) {
	db, err := jet.Open(path)
	if err != nil {
		return nil, err
	}
	return &accessSource{path, db}, nil
}

func (s *accessSource) Name() string { return s.path }

func (s *accessSource) Close() error { return s.db.Close() }

func (s *accessSource) Columns(_ context.Context, name string) ([]string, error) {
	table, err := s.db.Table(name)
	if errors.Is(err, jet.ErrNoTable) {
		return nil, nil
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", s.path, err)
	}
	return accessColumns(table), nil
}

func accessColumns(table *jet.Table) []string {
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
	var held jet.Value
	err = table.Scan(func(row *jet.Row) error {
		if count++; count%rowsPerPoll == 0 && ctx.Err() != nil {
			return visitError{ctx.Err()}
		}
		if filtered >= 0 {
			if err := row.Read(filtered, &held); err != nil || isOtherNumber(&held, query.Only.Numbers) {
				return err
			}
		}
		for i, place := range places {
			if err := row.Read(place, &held); err != nil {
				return err
			}
			values[i].setFromAccess(&held)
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

func isOtherNumber(held *jet.Value, wanted []int64) bool {
	_, found := slices.BinarySearch(wanted, held.Int)
	return held.Kind == jet.Int && !found
}

func (v *Value) setFromAccess(held *jet.Value) {
	switch held.Kind {
	case jet.Null:
		v.Kind = Null
	case jet.Bool, jet.Int:
		v.Kind, v.Number = Number, float64(held.Int)
	case jet.Single, jet.Double:
		v.Kind, v.Number = Number, held.Float
	case jet.Time:
		v.setDay(held.Time)
	default:
		v.Kind, v.Text = Text, held.Bytes
	}
}
