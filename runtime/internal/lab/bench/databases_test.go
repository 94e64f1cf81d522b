package bench

import (
	"context"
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
	sqlite   kind = "sqlite"
	postgres kind = "postgres"
	access   kind = "access"
	csv      kind = "csv"
)

type recipe struct {
	kind    kind
	shape   maker.Shape
	indexed bool
}

type database struct {
	maker.Totals
	location string
}

// databases makes each database once, when it is first wanted. They last as long as the owner.
type databases struct {
	owner  testing.TB
	server *testenv.Postgres
	made   map[recipe]database
}

func newDatabases(owner testing.TB) *databases {
	return &databases{owner: owner, made: map[recipe]database{}}
}

func (d *databases) get(t testing.TB, wanted recipe) database {
	if made, found := d.made[wanted]; found {
		return made
	}
	made := database{location: filepath.Join(d.owner.TempDir(), fmt.Sprint("srs.", wanted.kind))}
	write := map[kind]func(context.Context, maker.Shape, string) (maker.Totals, error){
		sqlite: maker.SQLite, postgres: maker.Postgres, access: maker.Access, csv: maker.CSV,
	}[wanted.kind]
	switch wanted.kind {
	case csv:
		must(t, os.Mkdir(made.location, 0o755))
	case postgres:
		if testenv.NeedPostgres(t); d.server == nil {
			d.server = testenv.StartPostgres(d.owner)
		}
		made.location = d.server.Create(t, "")
	case sqlite, access:
	}
	var err error
	made.Totals, err = write(t.Context(), wanted.shape, made.location)
	must(t, err)
	if wanted.indexed && wanted.kind == sqlite {
		must(t, sample.Write(t.Context(), made.location, maker.Indexes()))
	} else if wanted.indexed && wanted.kind == postgres {
		testenv.Exec(t, made.location, maker.Indexes())
	}
	if wanted.kind == postgres {
		// Otherwise the server would do this during a measurement.
		testenv.Exec(t, made.location, "vacuum (freeze, analyze)")
		testenv.Exec(t, made.location, "checkpoint")
	}
	d.made[wanted] = made
	return made
}
