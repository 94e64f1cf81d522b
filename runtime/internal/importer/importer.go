// Package importer copies the tables that validation needs into a SQLite file or a PostgreSQL schema,
// so that the copy gives the same findings as the original.
//
// Each table is read twice: once to learn which types hold all its values, and once to copy it.
package importer

import (
	"context"
	"fmt"

	"github.com/srsval/srsval/runtime"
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
	// Account is the source's. The copy keeps its gaps.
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

// target takes the tables out of everyone's sight, until commit.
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
	if err := keepAbsent(ctx, schema, tables, from); err != nil {
		return nil, err
	}
	gaps, err := gapTable(ctx, from)
	if err != nil {
		return nil, err
	}
	tables = append(tables, gaps)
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
			if location == earlier || sameFile(location, earlier) {
				return fmt.Errorf("%s is given twice, which would double its rows", location)
			}
		}
	}
	return nil
}
