package importer

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
	"github.com/srsval/srsval/runtime/internal/sample"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// failing goes wrong in the middle of its second scan of emiss, when other tables have been written.
type failing struct {
	source.Source
	fail  func(row []source.Value) error
	scans int
}

func (f *failing) Scan(ctx context.Context, query source.Query, visit func([]source.Value) error) error {
	if query.Table == "emiss" {
		f.scans++
	}
	rows := 0
	return f.Source.Scan(ctx, query, func(row []source.Value) error {
		rows++
		if f.scans == 2 && query.Table == "emiss" && rows == 3 {
			if err := f.fail(row); err != nil {
				return err
			}
		}
		return visit(row)
	})
}

func TestFailureHalfWayLeavesNothing(t *testing.T) {
	path, folder, url := runtest.SQLite(t, sample.Demo()), t.TempDir(), testenv.StartPostgres(t).Create(t, "")
	for location, openTarget := range map[string]func(context.Context, Request) (target, error){filepath.Join(folder, "copy.db"): openSQLite, url: openPostgres} {
		ctx, interrupt := context.WithCancel(t.Context())
		for _, fault := range []struct {
			message string
			fail    func([]source.Value) error
		}{
			{"bad page", func([]source.Value) error { return errors.New("bad page") }},
			{"table emiss changed", func(row []source.Value) error { row[0] = source.Value{Kind: source.Number, Number: 0.5}; return nil }},
			{"context canceled", func([]source.Value) error { interrupt(); return nil }},
		} {
			from, err := open.Location(ctx, path, source.Options{})
			testenv.Must(t, err)
			to, err := openTarget(ctx, Request{Target: location})
			testenv.Must(t, err)
			_, err = copyTables(ctx, rules.Catalogue.Schema, &parts.Database{Parts: []source.Source{&failing{Source: from, fail: fault.fail}}}, to)
			to.close()
			testenv.Must(t, from.Close())
			if err == nil || !strings.Contains(err.Error(), fault.message) {
				t.Errorf("%s: the error is %v, want %s", location, err, fault.message)
			}
			files, _ := os.ReadDir(folder)
			if tables := testenv.Query(t, url, "select count(*) from pg_tables where schemaname = 'public'"); len(files) > 0 || tables != "0" {
				t.Errorf("%s left %v and %s tables", fault.message, files, tables)
			}
		}
		interrupt()
	}
}

func TestReplacingUnderAReader(t *testing.T) {
	request := Request{Sources: []string{runtest.SQLite(t, sample.Demo())}, Target: testenv.StartPostgres(t).Create(t, ""), Replace: true}
	run := func() error {
		_, err := Run(t.Context(), rules.Catalogue.Schema, request)
		return err
	}
	begin := func() source.Source {
		reader, err := open.Location(t.Context(), request.Target, source.Options{Readers: 2})
		testenv.Must(t, err)
		return reader
	}
	scan := func(reader source.Source) error {
		return reader.Scan(t.Context(), source.Query{Table: "notice", Columns: []string{"ntc_id"}}, func([]source.Value) error { return nil })
	}
	testenv.Must(t, run())

	// A reader that has begun is waited for, and its other connection is not shut out meanwhile.
	early, late := begin(), begin()
	defer late.Close()
	testenv.Must(t, scan(early))
	done := make(chan error)
	go func() { done <- run() }()
	for testenv.Query(t, request.Target, "select count(*) from pg_locks where not granted") == "0" {
		time.Sleep(10 * time.Millisecond)
	}
	testenv.Must(t, scan(early))
	testenv.Must(t, early.Close())
	testenv.Must(t, <-done)

	// To a snapshot from before, the new tables look empty.
	if err := scan(late); err == nil || !strings.Contains(err.Error(), "was replaced") {
		t.Errorf("the error is %v", err)
	}
}
