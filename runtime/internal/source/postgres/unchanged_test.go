package postgres

import (
	"fmt"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

func testChanges(t *testing.T, server *testenv.Postgres) {
	// In each layout, notice has seven rows.
	const (
		held       = "create table held as select generate_series(1, 7) as ntc_id; create table spare as select 9 as ntc_id;"
		table      = held + "alter table held rename to notice;"
		view       = held + "create view notice as select * from held;"
		nested     = held + "create view middle as select * from held; create view notice as select * from middle;"
		function   = held + "create function rows() returns setof held language plpgsql stable as 'begin return query select * from held; end'; create view notice as select * from rows();"
		stored     = held + "create materialized view notice as select * from held; create unique index on notice (ntc_id);"
		inherited  = held + "create table notice (ntc_id int); alter table held inherit notice;"
		partitions = held + `create table notice (ntc_id int) partition by range (ntc_id);
			create table low partition of notice for values from (0) to (8) partition by range (ntc_id);
			alter table low attach partition held for values from (0) to (8);`
		reload = "truncate held; insert into held select generate_series(1, 7)"
	)
	changes := []struct {
		name, layout, change string
		harmless             bool
	}{
		{"table reloaded", table, "truncate notice; insert into notice values (1)", false},
		{"table made anew", table, "drop table notice; create table notice as select 1 as ntc_id", false},
		{"tables swapped", table, "alter table notice rename to old; alter table spare rename to notice", false},
		{"behind a view", view, reload, false},
		{"behind two views", nested, reload, false},
		{"rewritten behind a view", view, "alter table held add extra float8 default random()", false},
		{"inner view redefined", nested, "create or replace view middle as select * from held where ntc_id < 6", false},
		{"view made anew", view, "drop view notice; create view notice as select * from held limit 5", false},
		{"materialized view refreshed", stored, "refresh materialized view notice", false},
		{"child reloaded", inherited, reload, false},
		{"child disowned", inherited, "alter table held no inherit notice", false},
		{"child adopted", inherited, "alter table spare inherit notice", false},
		{"partition reloaded", partitions, reload, false},
		{"partition detached", partitions, "alter table low detach partition held", false},
		{"partition dropped", partitions, "drop table held", false},
		{"partition attached", partitions, "alter table notice attach partition spare for values from (8) to (10)", false},
		{"behind a function", function, reload, false},
		{"rows changed behind a function", function, "delete from held", true},
		{"rows changed in a partition", partitions, "delete from held; truncate spare", true},
		{"upkeep", nested, "create index on held (ntc_id); analyze held; grant select on notice to public", true},
		{"change rolled back", partitions, "begin; alter table low detach partition held; truncate held; rollback", true},
		{"refreshed concurrently", stored, "delete from held; refresh materialized view concurrently notice", true},
	}
	url := server.Create(t, "create role blind login")
	for i, c := range changes {
		t.Run(c.name, func(t *testing.T) {
			inSchema := fmt.Sprint(url, "&search_path=s", i)
			testenv.Exec(t, inSchema, fmt.Sprint("create schema s", i, ";", c.layout))
			before := open(t, inSchema, 1)
			wantSevenRows(t, before, "notice")
			must(t, before.Close())

			opened := open(t, inSchema, 1)
			testenv.Exec(t, inSchema, c.change)
			if c.harmless {
				wantSevenRows(t, opened, "notice")
				return
			}
			_, err := count(t, opened, "notice")
			wantError(t, err, "reading table notice", "during this run")
		})
	}
	t.Run("a role that may not see locks", func(t *testing.T) {
		testenv.Exec(t, url, nested+"revoke select on pg_locks from public; grant select on notice to blind")
		before := open(t, url+"&user=blind", 1)
		wantSevenRows(t, before, "notice")
		must(t, before.Close())
		opened := open(t, url+"&user=blind", 1)
		testenv.Exec(t, url, reload)
		_, err := count(t, opened, "notice")
		wantError(t, err, "public.held was replaced or emptied")
	})
}
