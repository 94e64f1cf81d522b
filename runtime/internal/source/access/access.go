// Package access reads an Access file as a source. Package jet knows the file format.
package access

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/access/jet"
)

type accessSource struct {
	name string
	db   *jet.DB
}

// Link is a table whose rows are in another database.
type Link struct {
	// Table is in lower case. File has no folder, and is "" if the link is not to a file.
	Table, File string
}

// Open opens an Access file, which messages call by the name. Its linked tables are not among the source's.
func Open(path, name string) (opened source.Database, links []Link, err error) {
	db, err := jet.Open(path)
	if err != nil {
		return nil, nil, err
	}
	for table, stored := range db.Links() {
		links = append(links, Link{strings.ToLower(table), stored[strings.LastIndexAny(stored, `\/:`)+1:]})
	}
	return &accessSource{name, db}, links, nil
}

func (s *accessSource) Name() string { return s.name }

func (s *accessSource) TableNames() (names []string) {
	for _, name := range s.db.TableNames() {
		names = append(names, strings.ToLower(name))
	}
	slices.Sort(names)
	return names
}

func (s *accessSource) Close() error { return s.db.Close() }

func (s *accessSource) Columns(_ context.Context, name string) ([]string, error) {
	table, err := s.db.Table(name)
	if errors.Is(err, jet.ErrNoTable) || errors.Is(err, jet.ErrLinked) {
		return nil, nil
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", s.name, err)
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

func (s *accessSource) Scan(ctx context.Context, query source.Query, visit func([]source.Value) error) error {
	table, err := s.db.Table(query.Table)
	if err != nil {
		return fmt.Errorf("%s: %w", s.name, err)
	}
	names := accessColumns(table)
	places := make([]int, len(query.Columns))
	for i, name := range query.Columns {
		places[i] = slices.Index(names, name)
		if places[i] < 0 {
			return fmt.Errorf("%s: table %s has no column %s", s.name, query.Table, name)
		}
	}
	var only *numberFilter
	if query.Only != nil && !query.Only.OfTexts {
		only = &numberFilter{column: slices.Index(names, query.Only.Column), wanted: query.Only.Numbers}
	}
	values, count := make([]source.Value, len(places)), 0
	var held jet.Value
	var key source.Value
	err = table.Scan(func(row *jet.Row) error {
		count++
		if count%source.RowsPerPoll == 0 && ctx.Err() != nil {
			return source.VisitError{Err: ctx.Err()}
		}
		if only != nil {
			if err := row.Read(only.column, &held); err != nil {
				return err
			}
			set(&key, &held)
			if key.Kind == source.Number && only.skips(key.Number) {
				return nil
			}
		}
		for i, place := range places {
			if err := row.Read(place, &held); err != nil {
				return err
			}
			set(&values[i], &held)
		}
		if err := visit(values); err != nil {
			return source.VisitError{Err: err}
		}
		return nil
	})
	if visited := (source.VisitError{}); errors.As(err, &visited) {
		return visited.Err
	} else if err != nil {
		return fmt.Errorf("%s: %w", s.name, err)
	}
	return nil
}

// numberFilter tells the rows that a filter on numbers lets a scan skip.
type numberFilter struct {
	column int
	wanted []int64
	// No wanted number lies between these. Neighbouring rows mostly lie between the same two.
	// Remembering them saves a tenth of the time for one filing with an SRS of 2 million rows.
	below, above float64
}

func (s *numberFilter) skips(number float64) bool {
	return s.below < number && number < s.above || s.skipsAfterSearch(number)
}

func (s *numberFilter) skipsAfterSearch(number float64) bool {
	place, found := slices.BinarySearch(s.wanted, int64(number))
	if found || number != float64(int64(number)) {
		return false
	}
	s.below, s.above = math.Inf(-1), math.Inf(1)
	if place > 0 {
		s.below = float64(s.wanted[place-1])
	}
	if place < len(s.wanted) {
		s.above = float64(s.wanted[place])
	}
	return true
}

func set(v *source.Value, held *jet.Value) {
	switch held.Kind {
	case jet.Null:
		v.Kind = source.Null
	case jet.Bool, jet.Int:
		v.Kind, v.Number = source.Number, float64(held.Int)
	case jet.Single, jet.Double:
		v.Kind, v.Number = source.Number, held.Float
	case jet.Time:
		v.SetDay(held.Time)
	default:
		v.Kind, v.Text = source.Text, held.Bytes
	}
}
