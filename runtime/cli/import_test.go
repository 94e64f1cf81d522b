package cli

import (
	"flag"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

var importEvery = flag.Int("import-every", 50, "import one case in this many into each kind of target")

func mustImport(t *testing.T, args ...string) string {
	t.Helper()
	got := srsval(t, append([]string{"import"}, args...)...)
	if got.status != statusClean {
		t.Fatalf("exit status %d: %s", got.status, got.stderr)
	}
	return got.stdout
}

// awkwardValues are what no typed column would take as they are.
var awkwardValues = []string{
	"update emiss set pep_max = 'high', pep_min = 1e999, c_to_n = '1e999', pwr_ds_max = -40.099998474121094 where seq_no = 1",
	"update grp set d_inuse = '2023-02-30', d_rcv = 20190229, bdwdth = 5000000000, noise_t = 99.5 where emi_rcp = 'R'",
	"update notice set d_rcv = 20190301, d_adm = '2019-02-01T10:00:00Z', d_wic = ' '",
	"update e_stn set stn_name = 'A' || char(0) || 'B', ctry = cast(x'53ff49' as text)",
	`update srv_cls set stn_cls = '\N', nat_srv = 'a' || char(9, 10, 13) || '\.' where seq_no = 1`,
	"insert into emiss select * from emiss",
	"insert into assgn (grp_id, seq_no) values (null, 1), ('x', 2), (1.5, 3), (cast('119600001' as blob), 99)",
	"alter table e_ant drop column act_code", "alter table e_ant add column act_code",
	"update e_ant set act_code = iif(emi_rcp = 'R', 0.100000001490116, 'A')",
	"alter table e_ant rename bmwdth to BMWIDTH", "alter table hor_elev drop column hor_dist", "drop table gpub", "delete from rf_status",
}

func TestImportKeepsTheFindings(t *testing.T) {
	url := testenv.StartPostgres(t).Create(t, "")
	// One copy leads to the next, so that each database is both written and read.
	check := func(t *testing.T, original string, flags ...string) {
		want, folder := validate(t, original, flags...), t.TempDir()
		direct, back := filepath.Join(folder, "direct.db"), filepath.Join(folder, "back.db")
		for _, step := range [][2]string{{original, direct}, {original, url}, {url, back}} {
			mustImport(t, step[0], step[1], "--replace")
			wantSameReport(t, t.Name(), want, validate(t, step[1], flags...))
		}
	}
	t.Run("awkward values", func(t *testing.T) {
		original := database(t, "gso", awkwardValues...)
		check(t, original)
		check(t, original, "--notice", "119500101")
		wantText(t, mustImport(t, original, url, "--replace"), "Not in the source: gpub", "emiss.pep_max", "e_stn.stn_name")
	})
	t.Run("Access", func(t *testing.T) {
		check(t, testenv.Shared(t, "access/earth-v9.mdb"))
		if long := testenv.Query(t, url, "select max(length(pep_max::text)) > 6 from emiss"); long != "false" {
			t.Error("32-bit floats are not stored as they were typed")
		}
	})
	t.Run("files", func(t *testing.T) {
		tables := exportTables(t, runtest.SQLite(t, everyBaseWithFaults()+"update emiss set pep_max = 'high' where seq_no = 2"))
		check(t, writeFolder(t, frenchCSV.files(t, tables)))
		check(t, writeWorkbook(t, tables, false))
	})
	all := cases.For(rules.Catalogue)
	for i := 0; i < len(all); i += *importEvery {
		c := all[i]
		t.Run(c.Name, func(t *testing.T) { check(t, database(t, c.Base, c.SQL...), c.Flags...) })
	}
}

func TestImportIntoSchema(t *testing.T) {
	server := testenv.StartPostgres(t)
	gso, ngso := database(t, "gso"), database(t, "ngso", "drop table rf_polar", "drop table rf_status")
	wantValue := func(t *testing.T, url, query, want string) {
		t.Helper()
		if got := testenv.Query(t, url, query); got != want {
			t.Errorf("%s gives %q, want %q", query, got, want)
		}
	}

	t.Run("types and indexes", func(t *testing.T) {
		url := server.Create(t, "")
		asText := database(t, "gso", "drop table emiss", "create table emiss (grp_id text, seq_no text, pep_max text, design_emi text)",
			"insert into emiss values ('119600001', ' 1', '40.10', '123'), ('119600001', '2', '', null)")
		printed := mustImport(t, asText, url+"&schema=SRS")
		if !regexp.MustCompile(`(?m)^emiss +2$`).MatchString(printed) || !strings.Contains(printed, "?schema=srs") {
			t.Errorf("it printed:\n%s", printed)
		}
		wantValue(t, url, "select concat_ws(',', pg_typeof(grp_id), pg_typeof(pep_max), pg_typeof(design_emi), pep_max) from srs.emiss where seq_no = 1", "integer,double precision,text,40.1")
		wantValue(t, url, "select pg_typeof(d_rcv)::text from srs.notice limit 1", "date")
		wantValue(t, url, "select string_agg(indexname, ' ' order by indexname) from pg_indexes where tablename in ('emiss', 'geo', 'grp', 'notice', 'rf_sat')",
			"emiss_grp_id_idx geo_ntc_id_idx geo_sat_name_idx grp_grp_id_idx grp_ntc_id_idx notice_ntc_id_idx rf_sat_sat_name_idx")
	})
	t.Run("replace", func(t *testing.T) {
		url := server.Create(t, "create table staff as select 1 as id; create role team")
		mustImport(t, gso, url)
		testenv.Exec(t, url, `grant select on notice to team; alter table grp rename to "GRP"; create table es_ctry (ntc_id integer);
			drop table rf_status; create table rf_status as select 'XX' as st_cur`)
		srsval(t, "import", ngso, url).wantRefusal(t, "notice, ", "--replace")
		wantText(t, mustImport(t, ngso, url, "--replace"), "does not have them: es_ctry, rf_polar.", "used by validation: rf_status.")
		wantValue(t, url, "select concat_ws(',', (select id from staff), has_table_privilege('team', 'notice', 'select'), (select st_cur from rf_status))", "1,t,XX")
		testenv.Exec(t, url, "drop table rf_status")
		wantSameReport(t, t.Name(), validate(t, ngso), validate(t, url))
	})
	t.Run("not onto the source", func(t *testing.T) {
		url := server.Create(t, cases.Script("gso"))
		srsval(t, "import", url, strings.Replace(url, "postgres://", "postgresql://", 1)+"&schema=PUBLIC", "--replace").wantRefusal(t, "would overwrite the source")
		mustImport(t, url, url+"&search_path=copy")
		wantSameReport(t, t.Name(), validate(t, url), validate(t, url+"&schema=copy"))
	})
	t.Run("all or nothing", func(t *testing.T) {
		url := server.Create(t, "")
		mustImport(t, gso, url)
		want := validate(t, url)
		for action, message := range map[string]string{
			"raise 'the disk is full'":                       "the disk is full",
			"perform pg_terminate_backend(pg_backend_pid())": "connection to the server was lost",
		} {
			testenv.Exec(t, url, fmt.Sprintf(`drop function if exists fail cascade;
				create function fail() returns event_trigger language plpgsql as $$ begin
				if current_query() like 'create table "emiss"%%' then %s; end if; end $$;
				create event trigger fail on ddl_command_start execute function fail()`, action))
			srsval(t, "import", ngso, url, "--replace").wantRefusal(t, "cannot write", message)
			srsval(t, "import", ngso, url+"&schema=fresh").wantRefusal(t, message)
			wantSameReport(t, t.Name(), want, validate(t, url))
			wantValue(t, url, "select count(*) from pg_namespace where nspname = 'fresh'", "0")
		}
		testenv.Exec(t, url, "create view stations as select * from e_stn")
		srsval(t, "import", ngso, url, "--replace").wantRefusal(t, "view stations depends on table e_stn")
	})
}
