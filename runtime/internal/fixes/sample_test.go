package fixes_test

import (
	"database/sql"
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
	"github.com/srsval/srsval/runtime/internal/sample"
	"github.com/srsval/srsval/runtime/validator"
)

// habits are slips that can be made in any row that meets a condition. One that is not restorable may be true.
var habits = []struct {
	table, set, where string
	restorable        bool
}{
	{"e_stn", "lat_ns = iif(lat_ns = 'N', 'S', 'N')", "lat_ns is not null", true},
	{"e_stn", "long_ew = iif(long_ew = 'E', 'W', 'E')", "long_ew is not null", true},
	{"e_stn", "long_nom = -long_nom", "long_nom is not null", true},
	{"e_stn", "azm_fr = azm_to, azm_to = azm_fr", "long_nom is not null and azm_fr is not null", true},
	{"e_stn", "lat_min = lat_sec, lat_sec = lat_min", "abs(lat_min - lat_sec) > 15", true},
	{"e_ant", "ant_diam = round(ant_diam / 0.3048, 2)", "ant_diam is not null", true},
	{"e_ant", "ant_diam = ant_diam * 100", "ant_diam is not null", true},
	{"e_ant", "gain = gain / 10", "ant_diam is not null", true},
	{"grp", "bdwdth = bdwdth * 1000", "bdwdth > 3000", true},
	{"grp", "polar_type = lower(polar_type)", "polar_type is not null", true},
	{"assgn", "freq_sym = iif(freq_sym = 'G', 'M', 'G')", "true", true},
	{"assgn", "freq_assgn = freq_assgn * 1000, freq_sym = 'M'", "freq_sym = 'G'", true},
	{"emiss", "pep_max = pep_max + 30, pep_min = pep_min + 30", "pep_max is not null", true},
	{"emiss", "pep_max = round(pow(10, pep_max / 10.0))", "pep_max >= 20", true},
	{"emiss", "pwr_ds_max = pwr_ds_max + 36, pwr_ds_min = pwr_ds_min + 36", "pep_max is not null", true},
	{"emiss", "pep_max = pep_min, pep_min = pep_max", "pep_max is not null", true},
	{"emiss", "pwr_ds_min = -pwr_ds_min", "pep_max is not null", true},
	{"emiss", "pep_max = pep_max + 27.3", "pep_max is not null", false},
	{"e_stn", "ant_alt = -ant_alt", "ant_alt is not null", false},
	{"e_stn", "lat_deg = lat_deg - 2, lat_sec = lat_sec + 13", "lat_deg is not null", false},
	{"e_ant", "gain = gain - 7.3", "gain is not null", false},
	{"provn", "agree_st = iif(agree_st = 'O', 'R', 'O')", "true", false},
	{"e_ant", "ant_diam = round(ant_diam * 2.9, 1)", "ant_diam is not null", false},
}

// contents returns all the values of a database, with numbers as they would be printed.
func contents(t *testing.T, db *sql.DB) (rows []string) {
	tables, err := sample.Tables(t.Context(), db)
	if err != nil {
		t.Fatal(err)
	}
	for _, table := range tables {
		for _, row := range table.Rows {
			text := table.Name
			for _, value := range row {
				if number, isNumber := value.(float64); isNumber {
					value = float32(number)
				}
				text += fmt.Sprint(" ", value)
			}
			rows = append(rows, text)
		}
	}
	return rows
}

func TestSlipsInTheSampleAreUndoneOrLeftAlone(t *testing.T) {
	t.Parallel()
	// A filer's copy has no derived values. The modification is left out, since it would repeat its target's findings.
	script := cases.Script("gso", "ngso", "typical", "astronomy", "large") +
		"update e_stn set lat_dec = null, long_dec = null; update assgn set freq_mhz = null where grp_id < 900000000"
	clean := runtest.SQLite(t, script)
	truth := contents(t, runtest.WriteTo(t, clean, "select 1"))
	random := rand.New(rand.NewPCG(18, 1))
	for _, habit := range habits {
		owner := "grp_id"
		if habit.table == "e_stn" || habit.table == "e_ant" {
			owner = "ntc_id"
		}
		rows := fmt.Sprintf("from %s where %s < 900000000 and %s", habit.table, owner, habit.where)
		slip := fmt.Sprintf("update %s set %s where rowid = (select rowid %s limit 1 offset %d %% (select count(*) %[3]s))", habit.table, habit.set, rows, random.IntN(1000))
		path := runtest.CopyOf(t, clean)
		db := runtest.WriteTo(t, path, slip)
		findings, _ := validate(t, path, validator.Options{External: true, Advice: true, Suggest: true})
		fixes := fixesOf(findings)
		for _, fix := range fixes {
			apply(t, db, noticeOf(fix, findings), fix)
		}
		if restored := reflect.DeepEqual(contents(t, db), truth); len(findings) == 0 || !restored && (habit.restorable || len(fixes) > 0) {
			t.Errorf("%s is not undone, or is undone wrongly: %+v", slip, findings)
		}
	}
}
