package builtin

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/testenv"
)

func rowsOf(t *testing.T, name string) [][]string {
	t.Helper()
	table, err := Find(name)
	if err != nil || table == nil {
		t.Fatalf("no table %s: %v", name, err)
	}
	return table.Rows
}

func symbolsOf(t *testing.T, name string) (symbols []string) {
	t.Helper()
	for _, row := range rowsOf(t, name) {
		symbols = append(symbols, row[0])
	}
	return slices.Compact(symbols)
}

func TestSymbolsAreThoseOfOutsideLists(t *testing.T) {
	for _, c := range []struct {
		table, list string
		newer       []string
	}{
		{"rf_adm", "data/administration-symbols.txt", []string{"PLW"}}, // Palau joined the ITU in 2024
		{"rf_ctry", "data/area-symbols.txt", nil},
	} {
		text, err := os.ReadFile(testenv.Shared(t, c.list))
		if err != nil {
			t.Fatal(err)
		}
		want := append(strings.Fields(string(text)), c.newer...)
		slices.Sort(want)
		if diff := cmp.Diff(want, symbolsOf(t, c.table)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.table, diff)
		}
	}
}

func TestPolarisations(t *testing.T) {
	want := []string{"H", "V", "SR", "SL", "CR", "CL", "D", "M", "L"}
	slices.Sort(want)
	if diff := cmp.Diff(want, symbolsOf(t, "rf_polar")); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestRowsAreSortedDistinctAndNamed(t *testing.T) {
	for _, name := range []string{"rf_adm", "rf_ctry", "rf_polar"} {
		var previous []string
		for _, row := range rowsOf(t, name) {
			key := row[:len(row)-1]
			if slices.Compare(previous, key) >= 0 || row[len(key)] == "" {
				t.Errorf("%s: %q is out of order, repeated or without a name", name, row)
			}
			previous = key
		}
	}
}

func TestAreasAndAdministrationsAgree(t *testing.T) {
	administrations := symbolsOf(t, "rf_adm")
	filers := map[string][]string{}
	for _, row := range rowsOf(t, "rf_ctry") {
		filers[row[0]] = append(filers[row[0]], row[1])
		if row[1] != "" && !slices.Contains(administrations, row[1]) {
			t.Errorf("area %s has the unknown administration %s", row[0], row[1])
		}
	}
	for _, symbol := range administrations {
		if got := filers[symbol]; got != nil && !slices.Equal(got, []string{symbol}) {
			t.Errorf("area %s is listed for %v, and not for its own administration alone", symbol, got)
		}
	}
}

func TestTheLayoutSaysWhichTablesAreBuiltIn(t *testing.T) {
	for _, reference := range srs.Schema.References {
		if table, err := Find(reference.Name); err != nil || (table != nil) != reference.BuiltIn {
			t.Errorf("the layout has built_in = %t for %s, whose file says otherwise (%v)", reference.BuiltIn, reference.Name, err)
		}
	}
}
