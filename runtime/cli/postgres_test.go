package cli

import (
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

func everyBaseWithFaults() string { return cases.Script(cases.Bases...) + faultsInEveryBase }

// forEachColumn returns SQL that runs a statement for the columns that meet a condition.
// In the statement, %1$I is the table and %2$I the column, and %3$I the column in upper case.
func forEachColumn(condition, statement string) string {
	return `do $$ declare c record; begin
		for c in select * from information_schema.columns where table_schema = 'public' and ` + condition + ` loop
		execute format('` + statement + `', c.table_name, c.column_name, upper(c.column_name));
		end loop; end $$;`
}

func TestPostgresLayouts(t *testing.T) {
	path := runtest.SQLite(t, everyBaseWithFaults())
	server := testenv.StartPostgres(t)
	// Only these are changed: each change of a type rewrites its table.
	const changed = "table_name in ('notice', 'e_stn', 'emiss', 'hor_elev', 'geo', 'rf_op_agcy', 'gpub') and "
	retype := func(from, to string) string {
		return forEachColumn(changed+"data_type in ("+from+")", "alter table %1$I alter %2$I type "+to)
	}
	const toSRS = `alter schema public rename to "Srs"; create schema public;`
	for _, layout := range []struct{ name, change, parameters, schema string }{
		{"schema in any letter case", toSRS, "&schema=SRS", "Srs"},
		{"search path", toSRS, "&search_path=public,%22Srs%22", "Srs"},
		{"options", toSRS, "&options=-csearch_path%3DSrs", "Srs"},
		{"upper case", forEachColumn("true", "alter table %1$I rename %2$I to %3$I") + `alter table notice rename to "NOTICE"; alter table grp rename to "Grp"`, "", "public"},
		{"text", retype("'date', 'real', 'integer', 'smallint'", "text"), "", "public"},
		{"numeric and padded", retype("'real', 'integer', 'smallint'", "numeric(16,6)") + retype("'character varying'", "char(40)") +
			"alter table notice alter st_cur type numeric(5,2) using st_cur::numeric", "", "public"},
		{"timestamp", retype("'date'", "timestamp using %2$I + time ''23:59''"), "", "public"},
		{"time zone", "set timezone = 'Pacific/Auckland';" + retype("'date'", "timestamptz"), "&timezone=Pacific/Auckland", "public"},
		{"other output styles", "", "&options=-cdatestyle%3DGerman%20-cextra_float_digits%3D-3", "public"},
	} {
		t.Run(layout.name, func(t *testing.T) {
			url := server.Create(t, everyBaseWithFaults()+layout.change) + layout.parameters
			wantSameReport(t, t.Name(), validate(t, path), validate(t, url))
			wantSameReport(t, t.Name(), validate(t, path, "--notice", "123500602"), validate(t, url, "--notice", "123500602"))
			wantText(t, srsval(t, "validate", url).stdout, "?schema="+layout.schema)
		})
	}
	t.Run("wrong schema", func(t *testing.T) {
		url := server.Create(t, cases.Script("gso")+toSRS)
		srsval(t, "validate", url).wantRefusal(t, "no table notice", "schema=Srs")
		srsval(t, "validate", url+"&schema=sars").wantRefusal(t, "there is no schema sars", "schema=Srs")
	})
}

const secret = "s3cr3t"

func TestPostgresRoles(t *testing.T) {
	want := validate(t, runtest.SQLite(t, everyBaseWithFaults()))
	server := testenv.StartPostgres(t)
	owner := server.Create(t, everyBaseWithFaults()+`
		create role reader login password '`+secret+`' connection limit 2;
		alter role reader set default_transaction_read_only = on;
		grant select on all tables in schema public to reader;
		create table salaries (amount integer); create schema closed;`)
	address := fmt.Sprintf("127.0.0.1:%d/test1", server.Port)
	reader := "postgres://reader:" + secret + "@" + address
	refused := func(t *testing.T, url string, parts ...string) {
		t.Helper()
		srsval(t, "validate", url, "--workers", "1").wantRefusal(t, parts...)
	}

	t.Run("no report has the password", func(t *testing.T) {
		wantSameReport(t, t.Name(), want, validate(t, reader, "--workers", "4"))
		testenv.Exec(t, owner, "alter role reader connection limit -1")
		for _, format := range []string{"text", "jsonl"} {
			got := srsval(t, "validate", reader, "--format", format, "--srs", "postgres://reader@"+address+"?password="+secret, "--ref", reader)
			if got.status != statusFatal || strings.Contains(got.stdout+got.stderr, secret) {
				t.Errorf("exit status %d:\n%s%s", got.status, got.stdout, got.stderr)
			}
		}
	})
	t.Run("environment and password file", func(t *testing.T) {
		for name, value := range map[string]string{
			"PGHOST": "127.0.0.1", "PGPORT": strconv.Itoa(server.Port), "PGUSER": "reader", "PGDATABASE": "test1",
			"PGPASSWORD": secret, "PGCLIENTENCODING": "WIN1252", "PGDATESTYLE": "German", "PGTZ": "Asia/Tokyo",
		} {
			t.Setenv(name, value)
		}
		wantSameReport(t, t.Name(), want, validate(t, "postgres://"))
		wantText(t, srsval(t, "validate", "postgres://").stdout, "postgres://reader@"+address+"?schema=public")
		passwords := filepath.Join(t.TempDir(), "pgpass")
		t.Setenv("PGPASSWORD", "")
		t.Setenv("PGPASSFILE", passwords)
		refused(t, "postgres://", "password authentication failed", "PGPASSWORD")
		must(t, os.WriteFile(passwords, []byte("127.0.0.1:*:test1:reader:"+secret+"\n"), 0o600))
		wantSameReport(t, t.Name(), want, validate(t, "postgres://?schema=public"))
		t.Setenv("PGSSLMODE", "require")
		refused(t, "postgres://", "SSL")
	})
	t.Run("rights", func(t *testing.T) {
		refused(t, reader+"?schema=closed", "schema closed", "USAGE")
		srsval(t, "import", owner, reader+"?schema=copy").wantRefusal(t, "cannot write", "permission denied")
		testenv.Exec(t, owner, "alter table emiss enable row level security; create policy few on emiss using (seq_no > 1)")
		refused(t, reader, "table emiss", "row-level security could hide rows")
		testenv.Exec(t, owner, "alter table emiss disable row level security; revoke select on rf_status from reader")
		refused(t, reader, "table rf_status", "grant SELECT")
	})
	t.Run("no error has the password", func(t *testing.T) {
		filing := database(t, "gso")
		for _, form := range []string{
			"postgres://reader:Xs3cr3t@ADDRESS", "POSTGRESQL://reader@ADDRESS?password=Xs3cr3t", "postgres://reader:s3cr3t@ADDRESS?sslmode=wrong",
			"postgres://reader:X/s3cr3t@ADDRESS", "postgres://reader:s3cr3t%@ADDRESS", "postgres://reader:X#s3cr3t@ADDRESS",
			"postgres://reader:X?s3cr3t@ADDRESS", "postgres://reader%3As3cr3t@ADDRESS", "postgres://reader:s3cr3t@ADDRESS_gone",
			"postgres://ADDRESS&password=s3cr3t", "postgres://ADDRESS password=s3cr3t", "postgres://ADDRESS?password=X&s3cr3t",
			"postgres://ADDRESS?sslmode=disable?password=s3cr3t", "postgres://ADDRESS?sslmode=disable;password=s3cr3t",
			"postgre://reader:s3cr3t@ADDRESS", "postgres:/reader:s3cr3t@ADDRESS", "postgres//reader:s3cr3t@ADDRESS", " postgres://reader:s3cr3t@ADDRESS",
			"reader:s3cr3t@ADDRESS", "jdbc:postgresql://ADDRESS?password=s3cr3t", "host=ADDRESS password = 's3cr3t'", "Server=ADDRESS;Pwd=s3cr3t",
		} {
			location := strings.Replace(form, "ADDRESS", address, 1)
			for _, args := range [][]string{
				{"validate", location}, {"validate", filing, "--srs", location}, {"validate", filing, "--ref", location}, {"validate", filing, location},
				{"import", filing, location}, {"import", location, filepath.Join(t.TempDir(), "copy.db")},
			} {
				if got := srsval(t, args...); got.status != statusFailed || strings.Contains(got.stdout+got.stderr, secret) {
					t.Errorf("%q: exit status %d: %s%s", args, got.status, got.stdout, got.stderr)
				}
			}
		}
	})
}

func TestSilentServerIsGivenUp(t *testing.T) {
	t.Parallel()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer listener.Close()
	srsval(t, "validate", "postgres://me@"+listener.Addr().String()+"/srs?connect_timeout=1&sslmode=disable").wantRefusal(t, "did not answer in time")
}

func TestImportNamesItsTargetAndWhatItDrops(t *testing.T) {
	filing := runtest.SQLite(t, cases.Script("gso"))
	t.Run("a file", func(t *testing.T) {
		path := runtest.SQLite(t, "create table salaries (amount integer); create table notice (ntc_id integer)")
		wantText(t, srsval(t, "import", filing, path, "--replace").stderr, "Importing into "+path, "whole file", "drop these tables: notice, salaries.")
	})
	t.Run("the URL beats the service file", func(t *testing.T) {
		server := testenv.StartPostgres(t)
		const old = `create table notice (ntc_id int) partition by list (ntc_id); create table early partition of notice default;
			insert into notice values (42); create table salaries (amount int);`
		prod, scratch := server.Create(t, old), server.Create(t, old+"create view mine as table notice")
		services := filepath.Join(t.TempDir(), "services")
		must(t, os.WriteFile(services, fmt.Appendf(nil, "[prod]\nhost=127.0.0.1\nport=%d\ndbname=test1\n", server.Port), 0o600))
		plan := fmt.Sprintf("Importing into postgres://postgres@127.0.0.1:%d/test2?schema=public\n--replace will drop these tables: notice, public.early.\n", server.Port)
		// The view stops the drop, so the plan came before it.
		srsval(t, "import", filing, scratch, "--replace").wantRefusal(t, plan, "view mine")
		testenv.Exec(t, scratch, "drop view mine")
		t.Run("with a service", func(t *testing.T) {
			t.Setenv("PGSERVICEFILE", services)
			t.Setenv("PGSERVICE", "prod")
			wantText(t, srsval(t, "import", filing, scratch, "--replace").stderr, plan)
			wantSameReport(t, t.Name(), validate(t, filing), validate(t, scratch))
		})
		if left := testenv.Query(t, prod, "select sum(ntc_id) from notice"); left != "42" {
			t.Errorf("the service's database now has %s", left)
		}
	})
}
