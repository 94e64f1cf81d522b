package allocation

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/runtime"
)

func addRow(parent *runtime.Row, table *runtime.Table, column *runtime.Column, symbol string) *runtime.Row {
	row := runtime.Row{Table: table, Parent: parent, Cells: make([]runtime.Cell, len(table.Columns)), Below: make([][]runtime.Row, len(table.Children))}
	row.Cells[column.Index] = runtime.SymbolCell(symbol)
	if parent == nil {
		return &row
	}
	siblings := &parent.Below[table.Position]
	*siblings = append(*siblings, row)
	return &(*siblings)[len(*siblings)-1]
}

func useOf(area, direction, classes string) (Use, bool) {
	notice := addRow(nil, srs.NoticeTable, srs.NoticeAdmColumn, "F")
	addRow(notice, srs.EStnTable, srs.EStnCtryColumn, area)
	group := addRow(addRow(notice, srs.EAntTable, srs.EAntEmiRcpColumn, direction), srs.GrpTable, srs.GrpEmiRcpColumn, direction)
	for class := range strings.FieldsSeq(classes) {
		addRow(group, srs.SrvClsTable, srs.SrvClsStnClsColumn, class)
	}
	use, known := UseOf(srs.Grp{Row: group})
	return use, known.Met()
}

// The bands and the footnotes are read from spec/allocations.tsv.
func TestWarnings(t *testing.T) {
	for _, c := range []struct {
		area, direction, classes string
		low, high                float64
		want                     string
	}{
		{"F", "E", "TC", 9482, 9518, "9482 to 9518 MHz is not allocated to the fixed-satellite service for transmitting (Earth-to-space) in Region 1. " +
			"The nearest bands are 7900 to 8400 MHz and 10700 to 11700 MHz. No. 4.4 is the way to file outside them."},
		{"F", "R", "TC", 13000, 13000, "13000 MHz is not allocated to the fixed-satellite service for receiving (space-to-Earth) in Region 1, only for transmitting. " +
			"The nearest bands are 10700 to 12750 MHz (see Nos. 5.487A and 5.492) and 13400 to 13650 MHz."},
		{"J", "R", "TC", 4182, 4218, "Part of 4182 to 4218 MHz is not allocated"},
		{"", "R", "TA", 1, 2, "in Region 1, 2 or 3. The nearest band is 7 to 7.1 MHz."},
		{"B", "E", "UB", 12300, 12320, "in Region 2, only for receiving. No other band is allocated for that."},
		{"F", "E", "TK", 9482, 9518, "the space operation service or any other space service"},
		{"F", "E", "TG TH", 9482, 9518, "the maritime mobile-satellite or space research service or a related one"},
	} {
		use, _ := useOf(c.area, c.direction, c.classes)
		if got := use.Warning(runtime.Band{Low: c.low, High: c.high}); !strings.Contains(got, c.want) {
			t.Errorf("the warning %q lacks %q", got, c.want)
		}
	}
}

// Covers and Ranges go through the rows in different ways, so each checks the other.
func TestEveryEdgeOfEveryUse(t *testing.T) {
	classes := []string{"TO UE TB TW"}
	for _, class := range srs.Regulations.Classes {
		classes = append(classes, class.Symbol)
	}
	for _, class := range classes {
		for _, station := range [][2]string{{"F", "E"}, {"F", "R"}, {"B", "E"}, {"B", "R"}, {"J", "E"}, {"J", "R"}, {"", "E"}, {"", "R"}} {
			use, examined := useOf(station[0], station[1], class)
			if examined == (class == "RA") {
				t.Errorf("class %s is examined: %v", class, examined)
			}
			for _, r := range use.Ranges() {
				below, above := runtime.Band{Low: r.Low - 1e-6, High: r.High}, runtime.Band{Low: r.Low + 1e-6, High: r.High + 1e-6}
				if examined && (!use.Covers(r.Band) || slices.ContainsFunc([]runtime.Band{below, above}, use.Covers)) {
					t.Errorf("%s: the edges of %s are not where its cover ends", use, r)
				}
				if warning := use.Warning(above); utf8.RuneCountInString(warning) > message.Longest {
					t.Errorf("too long: %s", warning)
				}
			}
		}
	}
}
