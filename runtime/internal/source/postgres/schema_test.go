package postgres

import (
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/source"
)

func testSchemas(t *testing.T, server *testenv.Postgres) {
	url := server.Create(t, `create schema old; create schema srs; create schema lists; create table public.diary (day int);
		create table old.grp (ntc_id int); create table old.emiss (grp_id int, seq_no int); create table lists.rf_adm (adm text);
		create table srs.notice as select generate_series(1, 7) as ntc_id; create table srs.grp as table srs.notice`)
	for _, c := range []struct{ parameters, schema, tables, leftOut string }{
		{"search_path=public,old,srs", "srs", "notice grp", "old, table emiss: other-schema; old, table grp: shadowed"},
		{"search_path=old,srs&schema=srs", "srs", "notice grp", ""},
		{"search_path=public,lists,old", "lists", "rf_adm", "old, table emiss: other-schema; old, table grp: other-schema"},
	} {
		opened, err := Open(t.Context(), url+"&"+c.parameters, source.Options{})
		must(t, err)
		var tables, leftOut []string
		for _, table := range []string{"notice", "grp", "emiss", "rf_adm"} {
			if columns, _ := opened.Columns(t.Context(), table); columns != nil {
				tables = append(tables, table)
			}
		}
		for _, left := range opened.LeftOut() {
			_, name, _ := strings.Cut(left.Name, "?schema=")
			leftOut = append(leftOut, name+": "+string(left.Reason))
		}
		if !strings.HasSuffix(opened.Name(), "?schema="+c.schema) || strings.Join(tables, " ") != c.tables || strings.Join(leftOut, "; ") != c.leftOut {
			t.Errorf("%s: %s has %v, and leaves out %q", c.parameters, opened.Name(), tables, leftOut)
		}
		if c.schema == "srs" {
			wantSevenRows(t, opened, "grp")
		}
		must(t, opened.Close())
	}
}
