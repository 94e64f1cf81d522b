package accesstest_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	at "github.com/srsval/srsval/runtime/internal/source/access/accesstest"

	"github.com/srsval/srsval/internal/testenv"
)

var must = testenv.Must

func create(t *testing.T, columns ...at.Column) (string, *at.File, *at.Table) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "test.mdb")
	file, err := at.Create(path)
	must(t, err)
	table, err := file.Table("t", columns...)
	must(t, err)
	return path, file, table
}

func wantExport(t *testing.T, path, table string, want []string) {
	t.Helper()
	program := testenv.Program(t, "mdb-export")
	const layout = "%Y-%m-%d %H:%M:%S"
	out, err := exec.CommandContext(t.Context(), program, "-D", layout, "-T", layout, path, table).Output()
	must(t, err)
	if got := strings.TrimSuffix(string(out), "\n"); got != strings.Join(want, "\n") {
		t.Errorf("mdb-export (-want +got):\n%.2000s", cmp.Diff(want, strings.Split(got, "\n")))
	}
}

func TestMdbExportReadsEveryType(t *testing.T) {
	path, file, table := create(t,
		at.Column{Name: "i", Type: at.Integer}, at.Column{Name: "plain", Type: at.Text},
		at.Column{Name: "l", Type: at.Long}, at.Column{Name: "s", Type: at.Single},
		at.Column{Name: "d", Type: at.Double}, at.Column{Name: "when", Type: at.Date},
		at.Column{Name: "packed", Type: at.Text, Compressed: true})
	must(t, table.Append(at.IntegerValue(-32768), at.TextValue("Москва"), at.LongValue(2147483647), at.SingleValue(1.5),
		at.DoubleValue(-0.125), at.DateValue(time.Date(2024, 2, 29, 13, 14, 15, 0, time.UTC)), at.TextValue("Genève")))
	must(t, table.Append(make([]at.Value, 7)...))
	must(t, table.Append(at.IntegerValue(0), at.Null(), at.LongValue(-1), at.Null(),
		at.DoubleValue(0), at.DateValue(time.Date(1970, 1, 1, 6, 0, 0, 0, time.UTC)), at.TextValue("北京")))
	must(t, file.Close())
	wantExport(t, path, "t", []string{
		"i,plain,l,s,d,when,packed",
		`-32768,"Москва",2147483647,1.5,-0.125,"2024-02-29 13:14:15","Genève"`,
		",,,,,,",
		`0,,-1,,0,"1970-01-01 06:00:00","北京"`,
	})
}

func TestMdbExportReadsInterleavedTablesBeyondAnInlineMap(t *testing.T) {
	path, file, wide := create(t, at.Column{Name: "text", Type: at.Text})
	narrow, err := file.Table("narrow", at.Column{Name: "n", Type: at.Long})
	must(t, err)
	wantWide, wantNarrow := []string{"text"}, []string{"n"}
	for i := range int32(5000) {
		text := fmt.Sprintf("%0255d", i)
		must(t, wide.Append(at.TextValue(text)))
		must(t, narrow.Append(at.LongValue(i)))
		wantWide, wantNarrow = append(wantWide, `"`+text+`"`), append(wantNarrow, fmt.Sprint(i))
	}
	must(t, file.Close())
	wantExport(t, path, "t", wantWide)
	wantExport(t, path, "narrow", wantNarrow)
}

func TestMdbExportReadsADefinitionOfSeveralPages(t *testing.T) {
	var columns []at.Column
	var values []at.Value
	var names, fields []string
	for i := range int16(255) {
		name := fmt.Sprint("column_", i)
		columns, values = append(columns, at.Column{Name: name, Type: at.Integer}), append(values, at.IntegerValue(i))
		names, fields = append(names, name), append(fields, fmt.Sprint(i))
	}
	path, file, table := create(t, columns...)
	must(t, table.Append(values...))
	must(t, file.Close())
	wantExport(t, path, "t", []string{strings.Join(names, ","), strings.Join(fields, ",")})
}

func TestRowsThatDoNotFitTheTableAreRefused(t *testing.T) {
	_, file, table := create(t, at.Column{Name: "text", Type: at.Text})
	defer file.Close()
	for name, row := range map[string][]at.Value{
		"too few values": {},
		"wrong type":     {at.LongValue(1)},
		"long text":      {at.TextValue(strings.Repeat("x", 256))},
	} {
		if table.Append(row...) == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
