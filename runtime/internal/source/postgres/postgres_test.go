package postgres

import (
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/source"
)

func TestAScanAfterAFailedOneNamesTheFirstCause(t *testing.T) {
	url := testenv.StartPostgres(t).Create(t, `
		create table notice (ntc_id int); insert into notice values (0);
		create view grp as select 1 / ntc_id as ntc_id from notice`)
	opened, err := Open(t.Context(), url, source.Options{Readers: 1})
	if err != nil {
		t.Fatal(err)
	}
	defer opened.Close()
	for _, table := range []string{"grp", "notice"} {
		err := opened.Scan(t.Context(), source.Query{Table: table, Columns: []string{"ntc_id"}}, func([]source.Value) error { return nil })
		if err == nil || !strings.Contains(err.Error(), "reading table grp") || !strings.Contains(err.Error(), "division by zero") {
			t.Errorf("scanning %s: %v", table, err)
		}
	}
}
