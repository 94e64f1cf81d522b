package cli

import (
	"database/sql"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime"
)

const howToFill = "A new column that is required needs a value in the files of " + cases.Folder + "/bases. A new table that is required needs a line in " +
	cases.Folder + "/" + cases.FilledFile + ", so that its rows follow each case's changes."

// requireFittingBases ends a test with one explanation if a new edition has outgrown the bases. Every case, and most
// other tests, would otherwise fail for a reason that has nothing to do with them.
func requireFittingBases(t *testing.T) {
	t.Helper()
	if statements := missingFromSchema(t, srs.Schema.Tables); statements != nil {
		t.Fatalf("the edition reads tables or columns that the cases lack, and other tests fail for that. Add to %s/schema.sql:\n%s\n"+
			howToFill, cases.Folder, strings.Join(statements, "\n"))
	}
	var faults []string
	for _, base := range cases.Bases {
		for _, finding := range validate(t, database(t, base)).findings {
			faults = append(faults, fmt.Sprintf("%s/bases/%s.sql: %s: %s", cases.Folder, base, finding.Rule, finding.Message))
		}
	}
	if faults != nil {
		t.Fatalf("every case starts from a base that must have no finding, so other tests fail until these are mended:\n%s\n"+howToFill, strings.Join(slices.Compact(faults), "\n"))
	}
}

// missingFromSchema returns the SQL that gives the cases' schema all the columns of the tables.
func missingFromSchema(t *testing.T, tables []*runtime.Table) (statements []string) {
	t.Helper()
	db, err := sql.Open("sqlite", database(t, cases.Bases[0]))
	must(t, err)
	defer db.Close()
	for _, table := range tables {
		var listed string
		must(t, db.QueryRowContext(t.Context(), "select coalesce(group_concat(name, ' '), '') from pragma_table_info(?)", table.Name).Scan(&listed))
		var missing []string
		for _, column := range table.Columns {
			isListed := func(name string) bool { return slices.Contains(strings.Fields(listed), name) }
			if !isListed(column.Name) && !slices.ContainsFunc(column.Aliases, isListed) {
				missing = append(missing, column.Name+" "+sqlType(column))
			}
		}
		switch {
		case table == srs.EsCtryTable: // the bases have the layout of version 9, where a column stands for it
		case listed == "":
			statements = append(statements, fmt.Sprintf("create table %s (%s);", table.Name, strings.Join(missing, ", ")))
		default:
			for _, column := range missing {
				statements = append(statements, fmt.Sprintf("alter table %s add column %s;", table.Name, column))
			}
		}
	}
	return statements
}

func sqlType(column *runtime.Column) string {
	switch {
	case column.Kind == runtime.KindDate:
		return "date"
	case column.Kind == runtime.KindSymbol:
		return fmt.Sprintf("varchar(%d)", max(column.Format.Width, 30))
	case column.Format.Decimals > 0:
		return "double precision"
	}
	return "integer"
}

func TestWhatTheCasesLackIsGivenAsSQL(t *testing.T) {
	number := &runtime.Column{Name: "feed_no", Kind: runtime.KindNumber}
	got := missingFromSchema(t, []*runtime.Table{
		{Name: "grp", Columns: []*runtime.Column{{Name: "grp_id"}, {Name: "d_test", Kind: runtime.KindDate}}},
		{Name: "e_test", Columns: []*runtime.Column{number, {Name: "maker", Kind: runtime.KindSymbol}}},
	})
	want := []string{"alter table grp add column d_test date;", "create table e_test (feed_no integer, maker varchar(30));"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
