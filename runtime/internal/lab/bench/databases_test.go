package bench

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/sample"
)

type kind string

const (
	sqlite       kind = "sqlite"
	postgres     kind = "postgres"
	access       kind = "access"
	csv          kind = "csv"
	sqliteParts  kind = "sqlite-parts"
	accessParts  kind = "access-parts"
	srsAndFiling kind = "srs-and-filing"
)

var fileMakers = map[kind]func(context.Context, maker.Shape, string) (maker.Totals, error){
	sqlite: maker.SQLite, access: maker.Access, csv: maker.CSV,
	sqliteParts: maker.SQLiteParts, accessParts: maker.AccessParts, srsAndFiling: maker.SRSAndFiling,
}

type recipe struct {
	kind    kind
	shape   maker.Shape
	indexed bool
}

type database struct {
	maker.Totals
	location string
}

// databases makes each database once, when it is first wanted. They last as long as the owner, but files are
// kept for later runs in the folder that SRSVAL_DATABASES names. Empty that when the maker changes.
type databases struct {
	owner  testing.TB
	folder string
	server *testenv.Postgres
	served map[recipe]database
}

func newDatabases(owner testing.TB) *databases {
	folder := os.Getenv("SRSVAL_DATABASES")
	if folder == "" {
		folder = owner.TempDir()
	}
	return &databases{owner: owner, folder: folder, served: map[recipe]database{}}
}

func (d *databases) get(t testing.TB, wanted recipe) database {
	if wanted.kind == postgres {
		return d.serve(t, wanted)
	}
	shape, indexed := wanted.shape, wanted.indexed && wanted.kind == sqlite
	folder := filepath.Join(d.folder, fmt.Sprintf("%s_%d_%d_%d_%v_%t_%d_%t", wanted.kind, shape.Stations, shape.Satellites, shape.Bulk, shape.Faulty, shape.NoModifications, shape.Seed, indexed))
	made := database{location: filepath.Join(folder, "srs")}
	// The totals are written last, so they show that the database is whole.
	totals := filepath.Join(folder, "totals.json")
	if kept, err := os.ReadFile(totals); err == nil {
		must(t, json.Unmarshal(kept, &made.Totals))
		return made
	}
	must(t, os.RemoveAll(folder))
	must(t, os.MkdirAll(folder, 0o755))
	if wanted.kind != sqlite && wanted.kind != access {
		must(t, os.Mkdir(made.location, 0o755))
	}
	var err error
	made.Totals, err = fileMakers[wanted.kind](t.Context(), shape, made.location)
	must(t, err)
	if indexed {
		must(t, sample.Write(t.Context(), made.location, maker.Indexes()))
	}
	kept, err := json.Marshal(made.Totals)
	must(t, err)
	must(t, os.WriteFile(totals, kept, 0o644))
	return made
}

func (d *databases) serve(t testing.TB, wanted recipe) database {
	if made, found := d.served[wanted]; found {
		return made
	}
	testenv.NeedPostgres(t)
	if d.server == nil {
		d.server = testenv.StartPostgres(d.owner)
	}
	made := database{location: d.server.Create(t, "")}
	var err error
	made.Totals, err = maker.Postgres(t.Context(), wanted.shape, made.location)
	must(t, err)
	if wanted.indexed {
		testenv.Exec(t, made.location, maker.Indexes())
	}
	// Otherwise the server would do this during a measurement.
	testenv.Exec(t, made.location, "vacuum (freeze, analyze)")
	testenv.Exec(t, made.location, "checkpoint")
	d.served[wanted] = made
	return made
}
