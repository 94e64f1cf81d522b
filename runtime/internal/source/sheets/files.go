// Package sheets reads tables that were saved as text files or as the sheets of a workbook.
package sheets

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// grid is the file or the sheet of one table.
type grid interface {
	// String names it within its source.
	String() string
	// layout finds the header row.
	layout() (layout, error)
	// rows calls visit with the chosen columns of each row below the header that is not empty.
	// It adds the row's line or number to an error, unless that is a [source.VisitError].
	rows(ctx context.Context, found layout, places []int, visit func([]source.Value) error) error
}

// fileSource is the text files of a folder, or a workbook. A table is read only when it is asked for.
type fileSource struct {
	name    string
	tables  map[string]*fileTable
	options source.Options
	close   func() error
	// from1904 is set for a workbook that counts its days from 1904.
	from1904 bool
	// loose is set where each file was given by its own path.
	loose bool
	// longTexts is the sum of its tables' longTexts.
	longTexts atomic.Int64
}

type fileTable struct {
	grid
	// duplicates are further files with the table's name.
	duplicates   []string
	header       scan.Memo[layout]
	evidence     scan.Memo[*markEvidence]
	truthColumns scan.Memo[map[string]bool]
	// longTexts is the most bytes of long cells that one scan has met.
	longTexts atomic.Int64
}

func newFileSource(name string, options source.Options, closeFiles func() error) *fileSource {
	return &fileSource{name: name, tables: map[string]*fileTable{}, options: options, close: closeFiles}
}

func (s *fileSource) add(table string, held grid) {
	table = plainName(table)
	if first := s.tables[table]; first != nil {
		first.duplicates = append(first.duplicates, held.String())
	} else {
		s.tables[table] = &fileTable{grid: held}
	}
}

func (s *fileSource) tableNames() []string { return slices.Sorted(maps.Keys(s.tables)) }

// converted returns the source with its dates, statuses and flags converted.
func (s *fileSource) converted(options source.Options) source.Source {
	return meaning.OfFiles(s, s.tableNames(), options)
}

func (s *fileSource) Name() string { return s.name }

// explain adds the source and the table's file to an error, and names a loose file only once.
func (s *fileSource) explain(table *fileTable, err error) error {
	if s.loose {
		return fmt.Errorf("%s: %w", table, err)
	}
	return fmt.Errorf("%s: %s: %w", s.name, table, err)
}

func (s *fileSource) Close() error { return s.close() }

func (t *fileTable) findLayout(ctx context.Context) (layout, error) {
	if len(t.duplicates) > 0 {
		return layout{}, fmt.Errorf("it holds the same table as %s; remove or rename one", strings.Join(t.duplicates, " and "))
	}
	return t.header.Get(ctx, func() (layout, error) {
		found, err := t.layout()
		if err != nil {
			return layout{}, err
		}
		return found, checkFirstRow(ctx, t.grid, found)
	})
}

func (s *fileSource) Columns(ctx context.Context, name string) ([]string, error) {
	table := s.tables[name]
	if table == nil {
		return nil, nil
	}
	found, err := table.findLayout(ctx)
	if err != nil {
		return nil, s.explain(table, err)
	}
	return slices.DeleteFunc(slices.Clone(found.columns), func(name string) bool { return name == "" }), nil
}

func (s *fileSource) Scan(ctx context.Context, query source.Query, visit func([]source.Value) error) error {
	table := s.tables[query.Table]
	if table == nil {
		return fmt.Errorf("%s: no table %s", s.name, query.Table)
	}
	err := s.scanTable(ctx, table, query, visit)
	if visited, ok := errors.AsType[source.VisitError](err); ok {
		return visited.Err
	}
	if err != nil && ctx.Err() == nil {
		return s.explain(table, err)
	}
	return ctx.Err()
}

func (s *fileSource) scanTable(ctx context.Context, table *fileTable, query source.Query, visit func([]source.Value) error) error {
	found, err := table.findLayout(ctx)
	if err != nil {
		return err
	}
	places, err := found.places(query.Columns)
	if err != nil {
		return err
	}
	reader := &valueReader{opened: s, table: table, layout: found}
	reader.longTexts = longTextCount{table: &table.longTexts, source: &s.longTexts}
	for _, name := range query.Columns {
		reader.columns = append(reader.columns, fileColumn{name: name, role: meaning.Of(name), isKey: meaning.IsKey(name), buffer: make([]byte, 0, 2)})
	}
	// The first column is read as well, because a row of totals has its label there.
	first := slices.IndexFunc(found.columns, func(name string) bool { return name != "" })
	firstIsNumber := meaning.Of(found.columns[first]).IsNumber()
	return table.rows(ctx, found, append(places, first), func(values []source.Value) error {
		if label := &values[len(places)]; firstIsNumber && label.Kind == source.Text && isTotal(label.Text) {
			return errTotals
		}
		values = values[:len(places)]
		if err := reader.read(ctx, values); err != nil {
			return err
		}
		if err := visit(values); err != nil {
			return source.VisitError{Err: err}
		}
		return nil
	})
}

// textValue returns a trimmed cell as a value. It does not copy the text.
func textValue(text []byte) source.Value {
	text = bytes.TrimSpace(text)
	if len(text) == 0 {
		return source.Value{}
	}
	return source.Value{Kind: source.Text, Text: text}
}
