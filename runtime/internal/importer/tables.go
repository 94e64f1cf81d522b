package importer

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

type role uint8

const (
	// ofNotice tables hold the rows that the rules check.
	ofNotice role = iota
	// consulted tables hold satellite filings, and what only some layouts have.
	consulted
	// lookUp tables may be repeated in every part, so a row that an earlier part has is not copied again.
	lookUp
)

// table is a table that validation can use, and what the sources have of it.
type table struct {
	name    string
	role    role
	indexed []string
	// described returns what is known of a column, or nil.
	described func(name string) *runtime.Column

	parts   []source.Source
	columns []*column
	rows    int
	// firstPart has, for each row of a lookUp table, the first part with it.
	firstPart map[string]source.Source
}

// neededTables lists the tables, the notice first.
func neededTables(schema *runtime.Schema) (tables []*table) {
	var all []*runtime.Column
	for _, t := range schema.AllTables() {
		all = append(all, t.Columns...)
	}
	add := func(name string, role role, own []*runtime.Column, indexed ...string) {
		if slices.ContainsFunc(tables, func(t *table) bool { return t.name == name }) {
			return
		}
		// A name means the same throughout the SRS, so the earth stations' columns describe the satellites' too.
		known := slices.Concat(own, all)
		tables = append(tables, &table{name: name, role: role, indexed: indexed, described: func(name string) *runtime.Column {
			if i := slices.IndexFunc(known, func(c *runtime.Column) bool { return c.Name == name || slices.Contains(c.Aliases, name) }); i >= 0 {
				return known[i]
			}
			return nil
		}})
	}
	for _, t := range schema.Tables {
		add(t.Name, ofNotice, t.Columns, indexedColumns(t)...)
	}
	for _, t := range schema.Consulted {
		if t.Parent == nil {
			add(t.Name, lookUp, t.Columns)
		} else {
			add(t.Name, consulted, t.Columns, indexedColumns(t)...)
		}
	}
	for _, reference := range schema.References {
		add(reference.Name, lookUp, reference.Columns, reference.Columns[0].Name)
	}
	return tables
}

// indexedColumns names the columns by which a run with --notice asks for rows.
func indexedColumns(t *runtime.Table) []string {
	if t.Parent == nil {
		return []string{t.Key[0].Name}
	}
	return []string{t.Key[0].Name, t.Join[0].Name}
}

func (t *table) found() bool { return len(t.parts) > 0 }

func (t *table) columnNames() (names []string) {
	for _, column := range t.columns {
		names = append(names, column.name)
	}
	return names
}

// survey reads each table from the parts that have it, to count its rows and learn its columns' types.
func survey(ctx context.Context, tables []*table, from *parts.Database) error {
	label, err := from.Label(ctx)
	if err != nil {
		return err
	}
	for _, part := range from.Parts {
		unusable := fmt.Errorf("%s: it has no table of an SRS database and no reference table", part.Name())
		for _, t := range tables {
			names, err := part.Columns(ctx, t.name)
			switch {
			case errors.Is(err, source.ErrOtherSchema):
				unusable = err
			case err != nil:
				return err
			case len(names) > 0:
				unusable = nil
				if t.name == srs.SrsOoakTable.Name && slices.Contains(label.Overruled, part) {
					continue // the copy must be a circular only if the parts together are one
				}
				if err := t.addPart(ctx, part, names); err != nil {
					return err
				}
			}
		}
		if unusable != nil {
			return unusable
		}
	}
	for _, t := range tables {
		if t.rows == 0 && from.Missing != nil {
			t.parts = nil // its rows may be in a missing part, and an empty copy would deny that
		}
	}
	return nil
}

func (t *table) addPart(ctx context.Context, part source.Source, names []string) error {
	if t.rows == 0 {
		t.parts, t.columns = nil, nil
		for _, name := range names {
			t.columns = append(t.columns, &column{name: name, described: t.described(name)})
		}
	} else if odd, differ := inOnlyOne(names, t.columnNames()); differ {
		// Filling the column with blanks would turn "not checked" into "not provided". The scan fails at the first row,
		// so a part whose table is empty is accepted.
		return part.Scan(ctx, source.Query{Table: t.name, Columns: names[:1]}, func([]source.Value) error {
			return fmt.Errorf("table %s has column %s in only one of %s and %s, so they are not parts of one database", t.name, odd, t.parts[0].Name(), part.Name())
		})
	}
	t.parts = append(t.parts, part)
	return t.scan(ctx, part, func(values []source.Value) error {
		t.rows++
		for i, column := range t.columns {
			column.observe(values[i])
		}
		return nil
	})
}

func inOnlyOne(a, b []string) (name string, found bool) {
	for _, name := range slices.Concat(a, b) {
		if !slices.Contains(a, name) || !slices.Contains(b, name) {
			return name, true
		}
	}
	return "", false
}

func (t *table) scan(ctx context.Context, part source.Source, visit func([]source.Value) error) error {
	return part.Scan(ctx, source.Query{Table: t.name, Columns: t.columnNames()}, func(values []source.Value) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		if t.role == lookUp {
			first := t.recordRow(part, values)
			if first != part {
				return nil
			}
		}
		return visit(values)
	})
}

// recordRow notes that a part has the row, and returns the first part that had it.
func (t *table) recordRow(part source.Source, values []source.Value) source.Source {
	var row []byte
	for _, value := range values {
		switch value.Kind {
		case source.Null:
			row = append(row, ',')
		case source.Text:
			row = fmt.Appendf(row, "%q,", value.Text)
		case source.Number, source.Date:
			row = fmt.Appendf(row, "%v,", value.Number)
		}
	}
	if t.firstPart == nil {
		t.firstPart = map[string]source.Source{}
	}
	if t.firstPart[string(row)] == nil {
		t.firstPart[string(row)] = part
	}
	return t.firstPart[string(row)]
}

// copyRows reads the table again, and hands each row to insert as arguments for the driver.
func (t *table) copyRows(ctx context.Context, d dialect, insert func(row []any) error) error {
	changed := fmt.Errorf("table %s changed in the source while it was being copied", t.name)
	row, rows := make([]any, len(t.columns)), 0
	for _, part := range t.parts {
		err := t.scan(ctx, part, func(values []source.Value) error {
			for i, column := range t.columns {
				argument, fits := column.argument(values[i], d)
				if !fits {
					return changed
				}
				row[i] = argument
			}
			rows++
			return insert(row)
		})
		if err != nil {
			return err
		}
	}
	if rows != t.rows {
		return changed
	}
	return nil
}
