// Package importer copies the tables that validation needs into a SQLite file or a PostgreSQL schema,
// so that the copy gives the same findings as the original.
//
// Each table is read twice: once to learn which types hold all its values, and once to copy it.
package importer

import (
	"context"
	"fmt"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/source/postgres"
)

// formatVersion marks what an import writes.
const formatVersion = 1

// Request says what to copy, and where to.
type Request struct {
	// Sources are the parts of one database.
	Sources []string
	Reading source.Options
	Target  string
	// Replace allows overwriting.
	Replace bool
	// Announce, if set, is told the plan before anything is written.
	Announce func(Plan)
}

// Plan is what an import is about to do.
type Plan struct {
	// Target holds no password.
	Target string
	// ReplacesFile is set if the target is a file that exists.
	ReplacesFile bool
	// Dropped are the target's tables that will be lost.
	Dropped []string
}

func (r Request) announce(plan Plan) {
	if r.Announce != nil {
		r.Announce(plan)
	}
}

// Result is what a finished import did.
type Result struct {
	// Target holds no password.
	Target string
	Tables []Copied
	// Missing are the tables of a notice that no source has.
	Missing []string
	// Account says what the source lacks or left unread. The copy records that too.
	Account source.Account
	// Removed are the target's old tables that have no successor, and Kept its own reference tables.
	Removed, Kept []string
}

// Copied is one table of the target.
type Copied struct {
	Name string
	Rows int
	// Mixed are the columns with values that no one number, date or text type holds.
	Mixed []string
}

// target is where the tables are written. Nobody else sees them before commit.
type target interface {
	// prepare makes room for the tables, or refuses to.
	prepare(ctx context.Context, tables []*table, result *Result) error
	write(ctx context.Context, t *table) error
	commit(ctx context.Context) error
	// close undoes whatever was not committed.
	close()
}

// Run imports all or nothing.
func Run(ctx context.Context, schema *runtime.Schema, request Request) (*Result, error) {
	opener := open.Opener{Options: request.Reading}
	defer opener.Close()
	from, err := opener.Database(ctx, request.Sources...)
	if err != nil {
		return nil, err
	}
	if err := refuseRepeated(from.Locations); err != nil {
		return nil, err
	}
	if opener.Uses(request.Target) {
		return nil, fmt.Errorf("the target %s would overwrite the source %s", request.Target, from.Name())
	}
	openTarget := openSQLite
	if postgres.IsLocation(request.Target) {
		openTarget = openPostgres
	}
	to, err := openTarget(ctx, request)
	if err != nil {
		return nil, err
	}
	defer to.close()
	return copyTables(ctx, schema, from, to)
}

func copyTables(ctx context.Context, schema *runtime.Schema, from *parts.Database, to target) (*Result, error) {
	tables := neededTables(schema)
	if err := survey(ctx, tables, from); err != nil {
		return nil, err
	}
	if err := from.RefuseSharedNumbers(ctx); err != nil {
		return nil, fmt.Errorf("%w: import each by itself", err)
	}
	if err := checkAbsent(ctx, schema, tables, from); err != nil {
		return nil, err
	}
	account, err := accountTable(ctx, from)
	if err != nil {
		return nil, err
	}
	tables = append(tables, account)
	result := &Result{Account: from.Account}
	if err := to.prepare(ctx, tables, result); err != nil {
		return nil, err
	}
	for _, t := range tables {
		if !t.found() {
			if t.role == ofNotice {
				result.Missing = append(result.Missing, t.name)
			}
			continue
		}
		if err := to.write(ctx, t); err != nil {
			return nil, err
		}
		copied := Copied{Name: t.name, Rows: t.rows}
		for _, column := range t.columns {
			if column.storage() >= mixed {
				copied.Mixed = append(copied.Mixed, column.name)
			}
		}
		result.Tables = append(result.Tables, copied)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return result, to.commit(ctx)
}

func refuseRepeated(locations []string) error {
	for i, location := range locations {
		for _, earlier := range locations[:i] {
			if location == earlier || output.Same(location, earlier) {
				return fmt.Errorf("%s is given twice, which would double its rows", location)
			}
		}
	}
	return nil
}

// accountTable records the missing parts and the left-out data. It is listed even without any, so that an earlier one is dropped.
func accountTable(ctx context.Context, from *parts.Database) (*table, error) {
	t := &table{name: source.AccountTable, role: consulted, described: func(string) *runtime.Column { return nil }}
	rows := from.AsSource()
	columns, err := rows.Columns(ctx, t.name)
	if columns == nil || err != nil {
		return t, err
	}
	return t, t.addPart(ctx, rows, columns)
}

// checkAbsent handles a table that some part lacks although that part has its parent's rows. In one copy the table
// would look empty for those rows. So it is left out if no part has rows in it, and otherwise the import is refused.
func checkAbsent(ctx context.Context, schema *runtime.Schema, tables []*table, from *parts.Database) error {
	for _, t := range tables {
		described := schema.Table(t.name)
		if !t.found() || described == nil || described.Parent == nil {
			continue
		}
		lacking, err := from.Lacking(ctx, described)
		switch {
		case err != nil:
			return err
		case len(lacking) == 0:
		case t.rows == 0:
			t.parts = nil
		default:
			return fmt.Errorf("%s has no table %s, but %s has, and one copy could not tell that from an empty table: import each by itself, or add the table",
				lacking[0].Name(), t.name, t.parts[0].Name())
		}
	}
	return nil
}
