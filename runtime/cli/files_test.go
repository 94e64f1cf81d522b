package cli

import (
	"flag"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/sample"
	"github.com/srsval/srsval/runtime/internal/source/access/accesstest"
)

var exportEvery = flag.Int("export-every", 20, "export one case in this many to each form of file")

func TestFilesGiveTheFindingsOfTheDatabase(t *testing.T) {
	for i, c := range cases.For(rules.Catalogue) {
		if i%*exportEvery != 0 {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			path := database(t, c.Base, c.SQL...)
			want, tables := validate(t, path, c.Flags...), exportTables(t, path)
			// Not every case has a date of its own that settles the order of day and month.
			notices := tables[slices.IndexFunc(tables, func(table sample.Table) bool { return table.Name == "notice" })].Rows
			notices[0] = append(notices[0], "d_changed")
			for row := 1; row < len(notices); row++ {
				notices[row] = append(notices[row], "2019-12-31")
			}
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

func TestTheManualsExportRecipeKeepsTheCentury(t *testing.T) {
	testenv.Program(t, "mdb-export")
	manual := contentOf(t, filepath.Join(testenv.Root(t), "docs", "inputs.md"))
	recipe := regexp.MustCompile(`(?m)^mkdir tables\n.*mdb-export.*$`).Find(manual)
	folder := t.TempDir()
	file, err := accesstest.Create(filepath.Join(folder, "filing.mdb"))
	must(t, err)
	table, err := file.Table("grp", accesstest.Column{Name: "d_inuse", Type: accesstest.Date})
	must(t, err)
	for _, year := range []int{1950, 2060} {
		must(t, table.Append(accesstest.DateValue(time.Date(year, 3, 4, 0, 0, 0, 0, time.UTC))))
	}
	must(t, file.Close())
	shell := exec.Command(testenv.Program(t, "sh"), "-ec", string(recipe))
	shell.Dir = folder
	must(t, shell.Run())
	exported := contentOf(t, filepath.Join(folder, "tables", "grp.csv"))
	wantText(t, string(exported), "1950-03-04", "2060-03-04")
}

func TestMdbExportGivesTheFindingsOfAccess(t *testing.T) {
	path := testenv.Shared(t, "access/earth-v9.mdb")
	tables, err := exec.Command(testenv.Program(t, "mdb-tables"), path).Output()
	must(t, err)
	want := validate(t, path)
	for _, options := range [][]string{nil, {"-D", "%F", "-T", "%F %T"}, {"-d", "\t", "-Q"}, {"-d", ";", "-T", "%d.%m.%Y %H:%M", "-D", "%d.%m.%Y"}} {
		files := tree{}
		for _, table := range strings.Fields(string(tables)) {
			files[table+".csv"], err = exec.Command(testenv.Program(t, "mdb-export"), slices.Concat(options, []string{path, table})...).Output()
			must(t, err)
		}
		wantSameReport(t, "mdb-export "+strings.Join(options, " "), want, validate(t, writeFolder(t, files)))
	}
}
