package sqlite

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/jmoiron/sqlx"

	"github.com/srsval/srsval/runtime/internal/source"
)

// untidySQLite makes a table with long rows, gaps and negative row numbers. Its first page is the file's second.
func untidySQLite(t *testing.T, settings string, rows int) (path string, db *sqlx.DB) {
	path = filepath.Join(t.TempDir(), "srs.db")
	db = sqlx.MustOpen("sqlite", path)
	t.Cleanup(func() { _ = db.Close() })
	db.SetMaxOpenConns(1)
	db.MustExec(settings + fmt.Sprintf(`; pragma synchronous = off; create table grp (grp_id, remark);
		with recursive up(i) as (select 1 union all select i + 1 from up where i < %d)
		insert into grp (rowid, grp_id, remark) select i * 7919 %% 100003 - 50, i, zeroblob(iif(i %% 10, i %% 90, i * i %% 70001)) from up;
		delete from grp where grp_id %% 7 = 0; update grp set remark = 'ab' where grp_id %% 11 = 0`, rows))
	return path, db
}

func countGroups(t *testing.T, path string, meanwhile func()) (rows int, err error) {
	opened, err := Open(t.Context(), path, path, source.Options{})
	if err != nil {
		return 0, err
	}
	defer opened.Close()
	meanwhile()
	err = opened.Scan(t.Context(), source.Query{Table: "grp", Columns: []string{"grp_id"}}, func([]source.Value) error { rows++; return nil })
	return rows, err
}

func readAll(t *testing.T, path string) []byte {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestSoundPagesPassAndNoDamageToThemPanics(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, pageSize := range []int{512, 4096, 65536} {
		for _, rows := range []int{1, 600} {
			path, _ := untidySQLite(t, fmt.Sprint("pragma page_size = ", pageSize), rows)
			content := readAll(t, path)
			if err := checkPages(t.Context(), bytes.NewReader(content), content, 2); err != nil {
				t.Errorf("%d rows on pages of %d: %v", rows, pageSize, err)
			}
			for range 200 {
				at, flip := pageSize*(1+random.IntN(len(content)/pageSize-1))+random.IntN(24), byte(random.Uint32())
				content[at] ^= flip
				if err := checkPages(t.Context(), bytes.NewReader(content), content, 2); err != nil && !strings.Contains(err.Error(), "damaged: page") {
					t.Error(err)
				}
				content[at] ^= flip
			}
		}
	}
}

func TestALargeSQLiteFileIsNeverReadAsFewerRows(t *testing.T) {
	const pageSize, made = 4096, 1400
	path, db := untidySQLite(t, "", made)
	whole := readAll(t, path)
	if rows, err := countGroups(t, path, func() {}); rows != made-made/7 || err != nil || len(whole) <= fullCheckSize {
		t.Fatalf("%d rows in %d bytes: %v", rows, len(whole), err)
	}
	var pages []int
	if err := db.Select(&pages, "select pageno from dbstat where name = 'grp' and ncell > 1 limit 4"); err != nil || len(pages) < 4 {
		t.Fatal(pages, err)
	}
	for name, harm := range map[string]func(page []byte){
		"zeroed":         func(page []byte) { clear(page) },
		"short of a row": func(page []byte) { page[4]-- },
		"another's copy": func(page []byte) { copy(page, whole[(pages[3]-1)*pageSize:]) },
	} {
		for _, page := range pages[1:3] {
			content := slices.Clone(whole)
			harm(content[(page-1)*pageSize:][:pageSize])
			written := os.WriteFile(path, content, 0o644)
			if rows, err := countGroups(t, path, func() {}); written != nil || !strings.Contains(fmt.Sprint(err), "damaged") {
				t.Errorf("page %d, %s, reads as %d rows: %v, %v", page, name, rows, err, written)
			}
		}
	}
}

func TestATableThatDamageEmptiedFailsEveryScan(t *testing.T) {
	const pageSize = 4096
	path, db := untidySQLite(t, "", 5)
	db.MustExec(fmt.Sprintf("create table padding as select zeroblob(%d)", fullCheckSize))
	content := readAll(t, path)
	clear(content[pageSize+3:][:2]) // the count of rows on the one page of grp
	if err := os.WriteFile(path, content, 0o644); err != nil {
		t.Fatal(err)
	}
	opened, err := Open(t.Context(), path, path, source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer opened.Close()
	for i, limit := range []int{1, 0, 0} {
		err := opened.Scan(t.Context(), source.Query{Table: "grp", Columns: []string{"grp_id"}, Limit: limit}, func([]source.Value) error { return nil })
		if !strings.Contains(fmt.Sprint(err), "damaged") {
			t.Errorf("scan %d, with the limit %d, gives %v", i+1, limit, err)
		}
	}
}

func TestAWriterThatNoLockKeepsOutIsNoticed(t *testing.T) {
	path, db := untidySQLite(t, "pragma journal_mode = wal", 5)
	_ = db.Close()
	_, err := countGroups(t, path, func() {
		writer := sqlx.MustOpen("sqlite", path)
		defer writer.Close()
		writer.MustExec("insert into grp values (0, zeroblob(100000))")
	})
	if !strings.Contains(fmt.Sprint(err), "changed the file during this run") {
		t.Error(err)
	}
}
