package importer

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/source/open"
	"github.com/srsval/srsval/runtime/internal/source/sqlite"
)

// Mixed columns get no type, since with one SQLite would convert the values that it can.
var sqliteDialect = dialect{
	types:      map[storage]string{int32s: "integer", int64s: "integer", floats: "real", dates: "date", texts: "text"},
	mixesKinds: true,
	insert: func(table string, columns int) string {
		return "insert into " + table + " values (?" + strings.Repeat(", ?", columns-1) + ")"
	},
	index: func(t *table, c *column) string {
		return fmt.Sprintf("create index %s on %s (%s)", quote(t.name+"_"+c.name+"_idx"), quote(t.name), quote(c.name))
	},
	explain: func(err error) error { return err },
}

// sqliteTarget is a temporary file, which takes the target's place at the end.
type sqliteTarget struct {
	writer
	request Request
	file    *output.File
}

func openSQLite(_ context.Context, request Request) (target, error) {
	if scheme, _, isURL := strings.Cut(request.Target, "://"); isURL {
		return nil, fmt.Errorf("%s:// is not a kind of target: give a file or a postgres:// URL", scheme)
	}
	if request.Target == "" || request.Target == "-" {
		return nil, errors.New("the target must be a file's name or a postgres:// URL")
	}
	t := &sqliteTarget{writer: writer{dialect: sqliteDialect, name: request.Target}, request: request}
	return t, t.refuseOverwrite()
}

func (s *sqliteTarget) refuseOverwrite() error {
	path := s.request.Target
	existing, err := os.Lstat(path)
	if err == nil {
		if target, err := filepath.EvalSymlinks(path); err == nil {
			path = target
			existing, _ = os.Stat(path)
		}
	}
	for _, side := range []string{path + "-wal", path + "-journal"} {
		// SQLite would apply it to the new file.
		if info, err := os.Stat(side); err == nil && info.Size() > 0 {
			return fmt.Errorf("%s is in use or was not closed: close the program that has it open, or remove %s", s.name, side)
		}
	}
	if existing == nil {
		return nil
	}
	if !existing.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is not a file", s.name)
	}
	switch {
	case open.IsAccess(path):
		return fmt.Errorf("%s is an Access database, which is never replaced: the last argument is the target, a SQLite file or a postgres:// URL", s.name)
	case !s.request.Replace:
		return fmt.Errorf("%s exists already: name a new file, or give --replace", s.name)
	}
	return nil
}

// tablesIn returns as many of a file's tables as can be listed: it may be damaged, or no database at all.
func tablesIn(ctx context.Context, path string) (names []string) {
	uri, err := sqlite.URI(path, "mode=ro&immutable=1")
	if err != nil {
		return nil
	}
	db, err := sql.Open("sqlite", uri)
	if err != nil {
		return nil
	}
	defer db.Close()
	var list string
	if db.QueryRowContext(ctx, `select group_concat(name, char(0) order by name) from sqlite_schema where type = 'table' and name not glob 'sqlite_*'`).Scan(&list) != nil {
		return nil
	}
	return strings.Split(list, "\x00")
}

func (s *sqliteTarget) prepare(ctx context.Context, _ []*table, result *Result) (err error) {
	result.Target = s.name
	plan := Plan{Target: s.name}
	if _, err := os.Stat(s.request.Target); err == nil {
		plan.ReplacesFile, plan.Dropped = true, tablesIn(ctx, s.request.Target)
	}
	s.request.announce(plan)
	s.file, err = output.Create(s.request.Target)
	if err != nil {
		return err
	}
	// A failed file is thrown away and a whole one is synced, so it needs no journal on disk.
	uri, err := sqlite.URI(s.file.Name(), "_pragma=journal_mode(memory)&_pragma=synchronous(off)")
	if err != nil {
		return s.failed(err)
	}
	s.db, err = sql.Open("sqlite", uri)
	if err != nil {
		return s.failed(err)
	}
	if err := s.begin(ctx); err != nil {
		return err
	}
	return s.exec(ctx, fmt.Sprint("pragma user_version = ", formatVersion))
}

func (s *sqliteTarget) write(ctx context.Context, t *table) error {
	return s.writeTable(ctx, t, (*sql.Stmt).Close)
}

func (s *sqliteTarget) commit(context.Context) error {
	if err := errors.Join(s.tx.Commit(), s.db.Close()); err != nil {
		return s.failed(err)
	}
	// An import takes long enough for another file to have appeared.
	if err := s.refuseOverwrite(); err != nil {
		return err
	}
	return s.file.Commit()
}

func (s *sqliteTarget) close() {
	s.writer.close()
	if s.file != nil {
		s.file.Discard()
	}
}
