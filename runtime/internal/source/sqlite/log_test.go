package sqlite

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jmoiron/sqlx"
)

func TestALiveFileAfterAPartialCheckpoint(t *testing.T) {
	const made, added = 70, 100
	path, db := untidySQLite(t, "pragma journal_mode = wal; pragma wal_autocheckpoint = 0", made)
	db.MustExec("pragma wal_checkpoint(truncate)")
	db.MustExec(fmt.Sprintf(`with recursive up(i) as (select 1 union all select i + 1 from up where i < %d)
		insert into grp select -i, zeroblob(3000) from up`, added))
	// A reader holds the checkpoint back: it copies the new header, but not the pages that change again.
	other := sqlx.MustOpen("sqlite", path)
	defer other.Close()
	reader := other.MustBegin()
	defer func() { _ = reader.Rollback() }()
	reader.MustExec("select count(*) from grp")
	db.MustExec("update grp set remark = randomblob(3000) where grp_id < 0")
	db.MustExec("pragma wal_checkpoint(passive)")

	content := readAll(t, path)
	if checkSize(content, int64(len(content))) == nil {
		t.Fatal("the file is as long as its header says")
	}
	if rows, err := countGroups(t, path, func() {}); rows != made-made/7+added || err != nil {
		t.Errorf("%d rows, %v", rows, err)
	}
	for _, size := range []int{len(content), len(content) / 2 &^ 4095, len(content)/2 | 1, 4096} {
		copied := filepath.Join(t.TempDir(), "copy.db")
		for name, data := range map[string][]byte{copied: content[:size], copied + logEnding: readAll(t, path+logEnding)} {
			if err := os.WriteFile(name, data, 0o644); err != nil {
				t.Fatal(err)
			}
		}
		rows, err := countGroups(t, copied, func() {})
		if whole := size == len(content); whole && rows != made-made/7+added || !whole && !strings.Contains(fmt.Sprint(err), "cut off") {
			t.Errorf("a copy with %d of %d bytes: %d rows, %v", size, len(content), rows, err)
		}
	}
}
