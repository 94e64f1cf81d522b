package sheets_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/open"
)

// Each table has 600 cells of 30,000 bytes. The limit of 33,554,432 bytes falls in the 1,119th cell,
// which is in row 520 of the second table.
func TestLongTextsAreLimitedOverAllTables(t *testing.T) {
	const rows = 600
	long := strings.Repeat("A", 30_000)
	book, files := excelize.NewFile(), fileSet{}
	for _, table := range []string{"grp", "emiss"} {
		files[table+".csv"] = "grp_id,remark\n" + strings.Repeat("1,"+long+"\n", rows)
		_, err := book.NewSheet(table)
		err = errors.Join(err, book.SetSheetRow(table, "A1", &[]any{"grp_id", "remark"}))
		for i := range rows {
			err = errors.Join(err, book.SetSheetRow(table, fmt.Sprint("A", i+2), &[]any{1, long}))
		}
		testenv.Must(t, err)
	}
	path := filepath.Join(t.TempDir(), "long.xlsx")
	testenv.Must(t, book.SaveAs(path))
	for location, place := range map[string]string{path: `sheet "emiss": row 520`, files.folder(t): "emiss.csv: line 520"} {
		opened, err := open.Location(t.Context(), location, source.Options{})
		testenv.Must(t, err)
		scan := func(table, column string) error {
			return opened.Scan(t.Context(), source.Query{Table: table, Columns: []string{column}}, func([]source.Value) error { return nil })
		}
		if err := errors.Join(scan("grp", "remark"), scan("grp", "remark"), scan("emiss", "grp_id")); err != nil {
			t.Errorf("a second scan, or a column that is not read, counts: %v", err)
		}
		if err := scan("emiss", "remark"); err == nil || !strings.Contains(err.Error(), place+": remark has 30000 bytes") {
			t.Errorf("want a refusal at %s, got %v", place, err)
		}
		if err := opened.Close(); err != nil {
			t.Error(err)
		}
	}
}
