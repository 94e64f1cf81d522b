// Package sample makes small SQLite databases of invented stations, for the demo and for tests.
package sample

import (
	"context"
	"database/sql"
	_ "embed" // for the demo's faults
	"errors"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime/internal/source/sqlite"
)

//go:embed faults.sql
var faults string

// Demo returns the SQL of the demo: seven earth-station notices, three of them with faults.
func Demo() string { return cases.Script(cases.Bases...) + faults }

// Write runs a script on a SQLite file, which is made if it is not there.
func Write(ctx context.Context, path, script string) error {
	uri, err := sqlite.URI(path, "_pragma=synchronous(off)&_pragma=journal_mode(memory)")
	if err != nil {
		return err
	}
	db, err := sql.Open("sqlite", uri)
	if err != nil {
		return err
	}
	_, err = db.ExecContext(ctx, "begin;\n"+script+"\n;commit")
	return errors.Join(err, db.Close())
}
