package sqlite

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/jmoiron/sqlx"

	"github.com/srsval/srsval/runtime/internal/source"
)

func TestSQLiteFilterUsesTheIndex(t *testing.T) {
	numbers, texts := source.Filter{Column: "id", Numbers: make([]int64, 500)}, source.Filter{Column: "id", OfTexts: true, Texts: []string{"A", "B"}}
	for declared, filter := range map[string]source.Filter{"integer": numbers, "real": numbers, "": numbers, "text": texts} {
		path := filepath.Join(t.TempDir(), "srs.db")
		db := sqlx.MustOpen("sqlite", path)
		defer db.Close()
		db.MustExec("create table grp (id " + declared + ", name); create index by_id on grp (id)")
		opened, err := Open(t.Context(), path, path, source.Options{})
		if err != nil {
			t.Fatal(err)
		}
		defer opened.Close()
		statement := opened.(*sqliteFile).Tables["grp"].Statement(source.Query{Table: "grp", Columns: []string{"id", "name"}, Only: &filter})
		var plan []struct{ Detail string }
		if err := db.Unsafe().Select(&plan, "explain query plan "+statement); err != nil {
			t.Fatal(err)
		}
		for _, step := range plan {
			if strings.HasPrefix(step.Detail, "SCAN") {
				t.Errorf("a column of type %q is read whole: %v", declared, plan)
			}
		}
	}
}
