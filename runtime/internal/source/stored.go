// Package gaps keeps in an imported database what its source lacked, so that the copy is no more complete than the original.
package gaps

import (
	"context"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
)

// Table has a row for each gap. The copy of a complete source has no such table.
const Table = "srsval_gap"

// missingPart is the reason of a missing part. Any other is a source.Reason.
const missingPart = "missing-part"

var columns = []string{"reason", "name", "detail", "linked_from", "linked_table"}

// Read returns the gaps that a database records.
func Read(ctx context.Context, database source.Source) (account source.Account, err error) {
	present, err := database.Columns(ctx, Table)
	if present == nil || err != nil {
		return account, err
	}
	for _, column := range columns {
		if !slices.Contains(present, column) {
			account.LeftOut = []source.LeftOut{{Name: database.Name() + ": table " + Table, Reason: source.Unreadable}}
			return account, nil
		}
	}
	err = database.Scan(ctx, source.Query{Table: Table, Columns: columns}, func(values []source.Value) error {
		texts := make([]string, len(values))
		for i, value := range values {
			if value.Kind == source.Text {
				texts[i] = string(value.Text)
			}
		}
		if texts[0] == missingPart {
			account.Missing = append(account.Missing, source.MissingPart{File: texts[1], LinkedFrom: texts[3], Table: texts[4]})
		} else {
			account.LeftOut = append(account.LeftOut, source.LeftOut{Name: texts[1], Reason: source.Reason(texts[0]), Detail: texts[2]})
		}
		return nil
	})
	return account, err
}

// AsSource returns a source whose one table has the account's gaps.
func AsSource(account source.Account) source.Source {
	var rows table
	for _, part := range account.Missing {
		rows = append(rows, []string{missingPart, part.File, "", part.LinkedFrom, part.Table})
	}
	for _, item := range account.LeftOut {
		if item.MayHoldData() {
			rows = append(rows, []string{string(item.Reason), item.Name, item.Detail, "", ""})
		}
	}
	return rows
}

type table [][]string

func (table) Name() string { return Table }

func (table) Close() error { return nil }

func (t table) Columns(_ context.Context, name string) ([]string, error) {
	if name != Table || len(t) == 0 {
		return nil, nil
	}
	return columns, nil
}

func (t table) Scan(_ context.Context, query source.Query, visit func([]source.Value) error) error {
	for _, row := range t {
		values := make([]source.Value, len(query.Columns))
		for i, name := range query.Columns {
			// PostgreSQL's text takes no zero byte, which a name in a zip may have.
			text := strings.ReplaceAll(row[slices.Index(columns, name)], "\x00", "\uFFFD")
			values[i] = source.Value{Kind: source.Text, Text: []byte(text)}
		}
		if err := visit(values); err != nil {
			return err
		}
	}
	return nil
}
