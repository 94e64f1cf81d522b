package solve

import (
	"database/sql"
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	_ "modernc.org/sqlite"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/validator"
)

// watchedCatalogue returns a copy of the catalogue in which each item's rules only report where they are run.
func watchedCatalogue(original *runtime.Catalogue, ran func(id string, row *runtime.Row)) *runtime.Catalogue {
	catalogue := *original
	catalogue.Items = nil
	for _, item := range original.Items {
		item = new(*item)
		item.Rules = slices.Clone(item.Rules)
		for i, r := range item.Rules {
			if item.Column == nil || r.Check == nil {
				continue
			}
			item.Rules[i].AsPrinted = nil
			item.Rules[i].Check = func(row *runtime.Row) runtime.Outcome {
				ran(r.ID, row)
				return runtime.Pass()
			}
		}
		catalogue.Items = append(catalogue.Items, item)
	}
	return &catalogue
}

func place(id string, row *runtime.Row) string {
	for ; row != nil; row = row.Parent {
		id += fmt.Sprint(" ", row.Table.Name, row.Index)
	}
	return id
}

// runTrees holds Runs for each rule that checks an item, by the name of the item's table and the rule's id.
type runTrees map[string]map[string]rule.Expr

func newRunTrees(m *model.Model, form Form) runTrees {
	trees := runTrees{}
	for _, table := range m.Schema.Tables {
		trees[table.Name] = map[string]rule.Expr{}
	}
	for r := range m.Rules() {
		if r.Expr != nil && r.Item.Field != nil {
			trees[r.Item.Field.Table.Name][r.ID()], _ = rule.Rebind(Runs(m, r, form), rules.Catalogue.Schema)
		}
	}
	return trees
}

// addPlaces adds each place, on the row and below it, where a tree is met.
func (trees runTrees) addPlaces(row *runtime.Row, places map[string]bool) {
	for id, tree := range trees[row.Table.Name] {
		if rule.At(row).Eval(tree).Met() {
			places[place(id, row)] = true
		}
	}
	for _, below := range row.Below {
		for i := range below {
			trees.addPlaces(&below[i], places)
		}
	}
}

func typicalStation(t *testing.T, change string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "srs.db")
	db, err := sql.Open("sqlite", path)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	if _, err := db.ExecContext(t.Context(), "begin;"+cases.Script("typical")+change+";commit"); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestRunsIsMetJustWhereTheEngineRunsARule(t *testing.T) {
	m, original := presentEdition(t), rules.Catalogue
	t.Cleanup(func() { rules.Catalogue = original })
	forms := map[Form]runTrees{Amended: newRunTrees(m, Amended), AsPrinted: newRunTrees(m, AsPrinted)}
	const station = " where ntc_type = 'T'"
	for _, change := range []string{
		"select 1", "update e_ant set act_code = 'S' where emi_rcp = 'E'", "update grp set act_code = 'S'",
		"update notice set ntc_type = 'S'" + station, "update notice set ntc_type = 'R'" + station, "update notice set ntc_type = 'G'" + station,
		"update notice set ntc_type = 'X'" + station, "update notice set ntc_type = null" + station, "update notice set act_code = 'S'" + station,
		"update notice set prov = null" + station, "update notice set prov = 'RR1488'" + station, "update notice set prov = '9.21'" + station,
		"alter table notice drop column prov",
	} {
		path := typicalStation(t, change)
		for form, trees := range forms {
			got, want := map[string]bool{}, map[string]bool{}
			rules.Catalogue = watchedCatalogue(original, func(id string, row *runtime.Row) {
				if len(got) == 0 {
					trees.addPlaces(row.See(original.Schema.Root()), want)
				}
				// The blank row of a table without rows has no place in the notice.
				if row.Index >= 0 && trees[row.Table.Name][id] != nil {
					got[place(id, row)] = true
				}
			})
			run, err := validator.Open(t.Context(), path, validator.Options{AsPrinted: form == AsPrinted, Workers: 1})
			if err != nil {
				t.Fatalf("%s: %v", change, err)
			}
			for _, err := range run.Findings(t.Context()) {
				if err != nil {
					t.Fatalf("%s: %v", change, err)
				}
			}
			run.Close()
			if difference := cmp.Diff(want, got); difference != "" || len(got) == 0 {
				t.Errorf("%s, form %d: %d runs (-Runs +engine):\n%s", change, form, len(got), difference)
			}
		}
	}
}
