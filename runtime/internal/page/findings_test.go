package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/sample"
)

var smallCircular = maker.Shape{Seed: 1, Stations: 12, Faulty: 0.5, Satellites: 4, Bulk: 20}

func madeAccess(t testing.TB, shape maker.Shape, path string) string {
	t.Helper()
	must(maker.Access(t.Context(), shape, path))
	return path
}

func madeWorkbook(t *testing.T, folder, name, script string) string {
	t.Helper()
	return put(t, folder, name, must(workbookOf(t.Context(), script)))
}

func TestThePageGivesTheCommandsReport(t *testing.T) {
	page, folder := openPage(t), t.TempDir()
	access := madeAccess(t, smallCircular, filepath.Join(folder, "dépôt.itu"))
	tables := filepath.Join(folder, "tables")
	must(0, os.Mkdir(tables, 0o777))
	must(maker.CSV(t.Context(), maker.Shape{Seed: 2, Stations: 5, Faulty: 0.5, Satellites: 1}, tables))

	t.Run("Access, in both views", func(t *testing.T) {
		wantSameAsCommand(t, page.choose(filingInput, access), folder, "dépôt.itu"+filersView)
		wantSameAsCommand(t, page.press("#br-view"), folder, "dépôt.itu")
		wantSameAsCommand(t, page.press("#filer-view"), folder, "dépôt.itu"+filersView)
	})
	t.Run("a zipped circular", func(t *testing.T) {
		wantSameAsCommand(t, page.choose(filingInput, put(t, folder, "ific.zip", zipOf(access))), folder, "ific.zip"+filersView)
	})
	t.Run("a workbook", func(t *testing.T) {
		wantSameAsCommand(t, page.choose(filingInput, madeWorkbook(t, folder, "book.xlsx", sample.Demo())), folder, "book.xlsx"+filersView)
	})
	t.Run("parts", func(t *testing.T) {
		first := madeWorkbook(t, folder, "srs_part1of2.xlsx", sample.Demo()+"drop table emiss;")
		second := madeWorkbook(t, folder, "srs_part2of2.xlsx", sample.Demo()+dropAllBut(t, "emiss"))
		wantSameAsCommand(t, page.choose(filingInput, first, second), folder, "srs_part1of2.xlsx srs_part2of2.xlsx"+filersView)

		must(0, os.Remove(second))
		wantSameAsCommand(t, page.choose(filingInput, first), folder, "srs_part1of2.xlsx"+filersView)
		page.holds(t, `report.body.textContent.includes("drop their folder")`, `report.body.textContent.includes("srs_part2of2.xlsx")`)
	})
	t.Run("CSV files", func(t *testing.T) {
		names := must(filepath.Glob(filepath.Join(tables, "*")))
		args := strings.ReplaceAll(strings.Join(names, " "), tables+string(filepath.Separator), "")
		wantSameAsCommand(t, page.choose(filingInput, names...), tables, args+filersView)
	})
	t.Run("a folder dropped on the report", func(t *testing.T) {
		wantSameAsCommand(t, page.drop("#report", tables), folder, "tables"+filersView)
	})
	t.Run("a file that Access wrote", func(t *testing.T) {
		path := must(filepath.Abs(testenv.Shared(t, "access/earth-v9.mdb")))
		wantSameAsCommand(t, page.choose(filingInput, path), filepath.Dir(path), "earth-v9.mdb"+filersView)
	})
}

// dropAllBut returns the SQL that leaves one table of the sample.
func dropAllBut(t *testing.T, kept string) (script string) {
	t.Helper()
	for _, statement := range strings.Split(strings.ToLower(cases.Script()), "create table ")[1:] {
		if name := strings.Trim(strings.Fields(statement)[0], "("); name != kept {
			script += "drop table if exists " + name + ";"
		}
	}
	return script
}

func TestTheSRSAndReferenceTablesCanBeAdded(t *testing.T) {
	page, folder := openPage(t), t.TempDir()
	filing := madeWorkbook(t, folder, "filing.xlsx", cases.Script("gso")+"drop table rf_sat; drop table rf_ssn;")
	srs := madeWorkbook(t, folder, "SRS/srs.xlsx", cases.Script(cases.Bases...))
	ref := put(t, folder, "reference/rf_sat.csv", []byte("sat_name,long_nom\nANOTHER,10\n"))

	alone := page.choose(filingInput, filing)
	page.Click("#more summary")
	wantSameAsCommand(t, page.drop(`[data-list="srs"]`, srs), folder, "filing.xlsx --srs SRS/srs.xlsx"+filersView)
	wantSameAsCommand(t, page.choose(`[data-list="ref"] input`, ref), folder, "filing.xlsx --srs SRS/srs.xlsx --ref reference/rf_sat.csv"+filersView)
	page.Screenshot("page-more")
	page.press(`[data-list="srs"] li button`)
	if page.press(`[data-list="ref"] li button`) != alone {
		t.Error("with both removed, the outcome is not that of the filing alone")
	}
}

func TestALargeCircularIsFinished(t *testing.T) {
	if os.Getenv("SRSVAL_LARGE")+os.Getenv("CI") == "" {
		t.Skip("makes and reads a zipped circular of 300 MB: set SRSVAL_LARGE or CI")
	}
	page, folder := openPage(t), t.TempDir()
	zipped, _ := largeCircular(t, folder)
	got := page.choose(filingInput, zipped)
	wantSameAsCommand(t, got, folder, "ific.zip"+filersView)
}
