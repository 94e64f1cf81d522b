package cli

import (
	"flag"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
)

var exportEvery = flag.Int("export-every", 20, "export one case in this many to each form of file")

func wantSameReport(t *testing.T, form string, want, got result) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmp.AllowUnexported(result{})); diff != "" {
		t.Errorf("(-database +%s):\n%s", form, diff)
	}
}

func TestFilesGiveTheFindingsOfTheDatabase(t *testing.T) {
	for i, c := range cases.All() {
		if i%*exportEvery != 0 {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			path := database(t, c.Base, c.SQL...)
			want, tables := validate(t, path, c.Flags...), exportTables(t, path)
			// Not every case has a date of its own that settles the order of day and month.
			tables = append(tables, exportedTable{"history", [][]any{{"d_upd"}, {"2019-12-31"}}})
			for form, location := range map[string]string{
				"CSV":        writeFolder(t, plainCSV.files(t, tables)),
				"French CSV": writeFolder(t, frenchCSV.files(t, tables)),
				"zip":        writeZip(t, unicodeTSV.files(t, tables)),
				"workbook":   writeWorkbook(t, tables, i/(*exportEvery)%2 == 1),
			} {
				wantSameReport(t, form, want, validate(t, location, c.Flags...))
			}
		})
	}
}

func TestMdbExportGivesTheFindingsOfAccess(t *testing.T) {
	path := testenv.Shared(t, "access/earth-v9.mdb")
	tables, err := exec.Command(testenv.Program(t, "mdb-tables"), path).Output()
	must(t, err)
	want := validate(t, path)
	for _, options := range [][]string{nil, {"-d", "\t", "-Q"}, {"-d", ";", "-T", "%d.%m.%Y %H:%M", "-D", "%d.%m.%Y"}} {
		files := map[string][]byte{}
		for _, table := range strings.Fields(string(tables)) {
			files[table+".csv"], err = exec.Command(testenv.Program(t, "mdb-export"), slices.Concat(options, []string{path, table})...).Output()
			must(t, err)
		}
		wantSameReport(t, "mdb-export "+strings.Join(options, " "), want, validate(t, writeFolder(t, files)))
	}
}

func TestDateOrderFlag(t *testing.T) {
	path := database(t, "gso", "update notice set d_rcv = '2026-02-01', d_adm = null", "update grp set d_inuse = '2026-03-04'")
	folder := writeFolder(t, frenchCSV.files(t, exportTables(t, path)))
	for _, flags := range [][]string{nil, {"--date-order", "ymd"}} {
		got := srsval(t, validateArgs(folder, flags...)...)
		if got.status != statusFailed || got.stdout != "" {
			t.Errorf("%v: exit status %d, output %q", flags, got.status, got.stdout)
		}
		wantText(t, got.stderr, "--date-order", "dmy", "mdy")
	}
	// 01/02/2026 is after the day of the run only with the day first.
	for order, inFuture := range map[string]bool{"dmy": true, "mdy": false} {
		if got := validate(t, folder, "--date-order", order).set(); slices.Contains(got, "11/2:F") != inFuture {
			t.Errorf("%s gives %v", order, got)
		}
	}
}

func TestTextDatesInADatabase(t *testing.T) {
	late := "update grp set d_inuse = '2030-04-05'"
	path := database(t, "gso", late, "update notice set d_rcv = strftime('%d/%m/%Y', d_rcv), d_adm = strftime('%d/%m/%Y', d_adm)",
		"update grp set d_inuse = strftime('%d/%m/%Y', d_inuse)")
	wantSameReport(t, "d/m/y", validate(t, database(t, "gso", late)), validate(t, path, "--workers", "1"))

	stray := database(t, "gso", "update notice set d_rcv = '03/04/2019' where ntc_id = 119500101")
	if got := validate(t, stray).set(); !slices.Equal(got, []string{"11/2:F"}) {
		t.Errorf("one unsettled date among proper ones gives %v", got)
	}
}

func TestStatusMatchesWhicheverSideLostItsZero(t *testing.T) {
	setStatus := func(code string) string { return database(t, "gso", "update notice set st_cur = '"+code+"'") }
	reference := writeFolder(t, map[string][]byte{"rf_status.csv": []byte("st_cur\n1\n")})
	filing := writeFolder(t, plainCSV.files(t, exportTables(t, setStatus("01"))))
	for name, c := range map[string]struct {
		got   result
		fails bool
	}{
		"the reference table":    {validate(t, setStatus("01"), "--ref", reference), false},
		"the filing":             {validate(t, filing, "--ref", database(t, "gso")), false},
		"a database's own text":  {validate(t, setStatus("1")), true},
		"a status that is wrong": {validate(t, setStatus("10"), "--ref", reference), true},
	} {
		if slices.Contains(c.got.set(), "14/2:F") != c.fails {
			t.Errorf("%s: %v", name, c.got.set())
		}
	}
}
