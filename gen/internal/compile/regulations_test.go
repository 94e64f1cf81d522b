package compile_test

import (
	"io/fs"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
)

const tableHead = "# format = 1\n# source: invented, for a test\n"

var smallTables = map[string]string{
	runtime.AllocationsTable: tableHead + "low_mhz\thigh_mhz\tregions\tservice\tdirection\tstatus\tsource\tedition\n" +
		"5850\t7075\t123\tfixed-satellite\tup\tprimary\ttable\t2020\n" +
		"137.025\t138\t13\tspace research\tboth\tsecondary\t5.210A\t2024\n",
	runtime.ClassesTable: tableHead + "class\tservices\tbasis\nTC\tfixed-satellite\tAppendix 7\nTH\tspace research,any\tNo. 1.55\n",
	runtime.RegionsTable: tableHead + "area\tregions\nF\t1\nATA\t123\n",
}

// compileTables compiles the small tables, each as save leaves it. faults is what stops generation.
func compileTables(t *testing.T, edition *model.Model, save func(name, text string) string) (result compile.Result, faults string) {
	t.Helper()
	folder := fstest.MapFS{}
	names, err := fs.Glob(spectest.Files(), "*.toml")
	testenv.Must(t, err)
	for _, name := range names {
		data, err := fs.ReadFile(spectest.Files(), name)
		testenv.Must(t, err)
		folder[name] = &fstest.MapFile{Data: data}
	}
	for name, text := range smallTables {
		folder[name] = &fstest.MapFile{Data: []byte(save(name, text))}
	}
	spec, err := specdata.Load(folder)
	if err != nil {
		return result, err.Error()
	}
	result = compile.ReadRegulations(*edition, spec)
	return result, printed(result.Problems)
}

func TestTablesAreReadAsPeopleSaveThem(t *testing.T) {
	t.Parallel()
	edition := compileEdited(t, nil).Model
	replacing := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	for name, save := range map[string]func(string) string{
		"as written":             replacing(),
		"CR and empty rows":      replacing("\n", "\r\t\t\r"),
		"semicolons and padding": replacing("\t", " ; ", "\n", ";;\r\n"),
		"commas and quotes":      replacing("\t", ",", "space research,any", `"space research, any"`, "# source: invented, for a test", `"# source: invented, for a test"`),
		"other letter case":      replacing("low_mhz", "Low_MHz", "fixed", "Fixed", "up", "UP", "210A", "210a", "TC", "tc", "space r", "space\u00a0r"),
		"UTF-16": func(text string) string {
			var saved []byte
			for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
				saved = append(saved, byte(unit), byte(unit>>8))
			}
			return string(saved)
		},
	} {
		result, faults := compileTables(t, edition, func(_, text string) string { return save(text) })
		if faults != "" {
			t.Fatalf("%s: %s", name, faults)
		}
		tables := result.Model.Regulations
		got := []any{tables.Allocations, tables.Classes, tables.Areas, tables.Sources[0].Source}
		want := []any{
			[]runtime.Allocation{
				{Band: runtime.Band{Low: 137.025, High: 138}, Regions: runtime.Region1 | runtime.Region3, Service: "space research", Up: true, Down: true, Secondary: true, Footnote: "5.210A", Edition: 2024},
				{Band: runtime.Band{Low: 5850, High: 7075}, Regions: runtime.AllRegions, Service: "fixed-satellite", Up: true, Edition: 2020},
			},
			[]runtime.StationClass{{Symbol: "TC", Services: []string{"fixed-satellite"}, Basis: "Appendix 7"}, {Symbol: "TH", Services: []string{"space research", "any"}, Basis: "No. 1.55"}},
			[]runtime.Area{{Symbol: "F", Regions: runtime.Region1}, {Symbol: "ATA", Regions: runtime.AllRegions}},
			"invented, for a test",
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestAMalformedRowIsNamedByItsLine(t *testing.T) {
	t.Parallel()
	edition := compileEdited(t, nil).Model
	for _, c := range []struct{ old, new, want string }{
		{"137.025", "137,025", `allocations.tsv:5: low_mhz is "137,025"`},
		{"5850", "#REF!", `allocations.tsv:4: low_mhz is "#REF!"`},
		{"7075", "5850", `allocations.tsv:4: high_mhz is "5850", but must be above 5850`},
		{"\t13\t", "\t14\t", `allocations.tsv:5: regions is "14"`},
		{"\tup\t", "\tuplink\t", `allocations.tsv:4: direction is "uplink"`},
		{"5.210A", "5.21", `allocations.tsv:5: source is "5.21"`},
		{"\t2024", "", `allocations.tsv:5: edition is ""`},
		{"5850\t", "5850 ", `allocations.tsv:4: low_mhz is "5850 7075"`},
		{"\t2020", "\t2020\t5.440", "allocations.tsv:4: the row has 9 cells"},
		{"\ttable", "\t\"table", "allocations.tsv:4: a quotation mark"},
		{"low_mhz", "low_ghz", `allocations.tsv:3: a rule needs it to be a table with columns headed "low_mhz"`},
		{"fixed-satellite\tup", "fixed satellite\tup", `allocations.tsv:4: no class of spec/classes.tsv has the service "fixed satellite"`},
		{"research,any", "research,all", `classes.tsv:5: no row of spec/allocations.tsv has the service "all"`},
		{"TH\t", "TC\t", `classes.tsv:5: an earlier row is for "TC" too`},
		{"F\t1\n", "F\n", `regions.tsv:4: regions is ""`},
		{"format = 1", "format = 2", "allocations.tsv:1: has format = 2"},
		{"# source", "# from", "allocations.tsv:1: the file must start with"},
	} {
		_, faults := compileTables(t, edition, func(_, text string) string { return strings.Replace(text, c.old, c.new, 1) })
		if !strings.Contains(faults, "spec/"+c.want) {
			t.Errorf("with %q for %q, the faults are %q, and lack %q", c.new, c.old, faults, c.want)
		}
	}
}

func TestAClassWithoutARowIsNoted(t *testing.T) {
	t.Parallel()
	edition := compileEdited(t, nil).Model
	result, _ := compileTables(t, edition, func(_, text string) string { return text })
	notes := printed(result.Notes)
	if !strings.Contains(notes, "rule 1631/2: class TA has no row in spec/classes.tsv") || strings.Contains(notes, "class TC") {
		t.Errorf("the notes are:\n%s", notes)
	}
}

func TestAdviceThatLacksItsTableIsNotChecked(t *testing.T) {
	t.Parallel()
	result := compile.WithAdvice(edited(t, extraAdvice("text = 'a test'\nfunc = 'Test'\nreading = 'a test'\nconsults = ['regions.tsv']")))
	if advice := adviceNamed(t, result, "advice/extra"); advice.Status != runtime.Pending || len(result.Problems) > 0 {
		t.Errorf("the advice is %s:\n%s", advice.Status, printed(result.Problems))
	}
	wantParts(t, result.Notes, "it was built without spec/regions.tsv")
}

func TestAdviceYieldsOnlyToAdviceThatExists(t *testing.T) {
	t.Parallel()
	result := compile.WithAdvice(edited(t, extraAdvice("text = 'this item must be at least 1'\nyields_to = 'advice/pasive-band'")))
	wantParts(t, result.Problems, "yields_to of advice/extra must be the id of earlier advice")
}
