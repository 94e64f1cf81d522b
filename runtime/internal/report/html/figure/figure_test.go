package figure

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

type values map[*runtime.Column]float64

func newRow(table *runtime.Table, numbers values) runtime.Row {
	row := runtime.Row{Table: table, Cells: make([]runtime.Cell, len(table.Columns)), Below: make([][]runtime.Row, len(table.Children))}
	for column, number := range numbers {
		row.Cells[column.Index] = runtime.NumberCell(number)
	}
	return row
}

func addRow(parent *runtime.Row, table *runtime.Table, numbers values) *runtime.Row {
	row, rows := newRow(table, numbers), &parent.Below[table.Position]
	row.Parent, row.Index = parent, len(*rows)
	*rows = append(*rows, row)
	return &(*rows)[row.Index]
}

func spectrum(widthKHz float64, centres ...float64) *Figure {
	group := newRow(srs.GrpTable, values{srs.GrpBdwdthColumn: widthKHz})
	for _, centre := range centres {
		addRow(&group, srs.AssgnTable, values{srs.AssgnFreqMhzColumn: centre})
	}
	return Spectrum(srs.Grp{Row: &group})
}

// horizon draws a station in Sydney.
func horizon(changes values, points ...direction) *Figure {
	notice := newRow(srs.NoticeTable, nil)
	station := addRow(&notice, srs.EStnTable, values{
		srs.EStnLatDegColumn: 33, srs.EStnLatMinColumn: 52, srs.EStnLatSecColumn: 8,
		srs.EStnLongDegColumn: 151, srs.EStnLongMinColumn: 12, srs.EStnLongSecColumn: 33,
	})
	station.Cells[srs.EStnLatNsColumn.Index], station.Cells[srs.EStnLongEwColumn.Index] = runtime.SymbolCell("S"), runtime.SymbolCell("E")
	for column, number := range changes {
		station.Cells[column.Index] = runtime.NumberCell(number)
	}
	for _, p := range points {
		addRow(&notice, srs.HorElevTable, values{srs.HorElevAzmColumn: p.azimuth, srs.HorElevElevAngColumn: p.elevation})
	}
	return Horizon(srs.Notice{Row: &notice})
}

func pointing(elevation, from, to float64) values {
	return values{srs.EStnElevMinColumn: elevation, srs.EStnAzmFrColumn: from, srs.EStnAzmToColumn: to}
}

func (f *Figure) data(class string) string {
	for _, path := range f.Paths {
		if path.Class == class {
			return path.Data
		}
	}
	return ""
}

var coordinates = regexp.MustCompile(`NaN|Inf|[0-9.]+(e\+\d+)?`)

func TestDrawings(t *testing.T) {
	many := make([]float64, 50_000)
	for i := range many {
		many[i] = 4000 + float64(i)
	}
	for name, c := range map[string]struct {
		figure  *Figure
		caption string
		class   string
		shapes  int
	}{
		"touching bands":        {spectrum(200, 14000.1, 14000.3, 14000.5), "No overlap.", "overlap", 0},
		"an overlap":            {spectrum(36000, 11105, 11075, 11200), "Overlaps: 1 (11087 to 11093 MHz).", "overlap", 1},
		"an overlap of a hertz": {spectrum(1000, 14000, 14000.999999), "(14000.499999 to 14000.5 MHz)", "pointer", 1},
		"no bandwidth":          {spectrum(0, 4000, 4100), "drawn as lines", "band", 2},
		"an absurd frequency":   {spectrum(1000, 4000, math.MaxFloat64, -1e300), "impossible frequency or bandwidth: 2.", "band", 1},
		"an absurd bandwidth":   {spectrum(1e300, 4000, 4100), "impossible frequency or bandwidth: 2.", "band", 0},
		"very many bands":       {spectrum(2000, many...), "Overlaps: 49999 (4000 to 4001 MHz;", "band", 1},

		"an allocation":         {uplink(14125, 14165), "for transmitting (Earth-to-space) in Region 1: 13750 to 14800 MHz.", "allocated", 1},
		"one between two bands": {uplink(9500), "7900 to 8400 MHz and 10700 to 11700 MHz", "allocated", 2},
		"the other direction":   {uplink(3950), "For receiving: 3400 to 4200 MHz and 4500 to 4800 MHz.", "reverse", 2},
		"no allocation in view": {uplink(100), "Nothing in view is allocated", "allocated", 0},

		"a sector":                 {horizon(pointing(10, 100, 260)), "azimuth 100° to 260°.", "filed", 1},
		"a sector through north":   {horizon(pointing(10, 350, 20)), "azimuth 350° through north to 20°", "filed", 2},
		"the whole circle":         {horizon(pointing(10, 0, 360)), "azimuth 0° to 360°", "filed", 1},
		"an absurd azimuth":        {horizon(pointing(10, 1e300, 20)), "no usable azimuths", "filed unaimed", 1},
		"an absurd elevation":      {horizon(pointing(1e300, 10, 20)), "pointing is not drawn", "filed", 0},
		"absurd horizon points":    {horizon(nil, direction{90, 3}, direction{-5, 1}, direction{10, 1e9}), "impossible angle: 2.", "ground", 1},
		"a horizon at both norths": {horizon(nil, direction{0, 3}, direction{360, 4}), "highest 4° at azimuth 360°", "ground", 1},
		"an absurd satellite":      {horizon(values{srs.EStnLongNomColumn: 1e300}, direction{0, 0}), "No pointing is calculated", "calculated", 0},
		// The angles are those of the outside example in package extended: 48.1 and 337.2.
		"the calculated pointing": {horizon(values{srs.EStnLongNomColumn: 138}), "elevation 48.", "calculated", 1},
		"a close-up over north": {
			horizon(values{srs.EStnLongNomColumn: 151.2, srs.EStnElevMinColumn: 50, srs.EStnAzmFrColumn: 359, srs.EStnAzmToColumn: 1}),
			"through north", "calculated", 2,
		},
	} {
		t.Run(name, func(t *testing.T) {
			var caption string
			for _, remark := range c.figure.Caption {
				caption += remark.Text + " "
			}
			if !strings.Contains(caption, c.caption) {
				t.Errorf("the caption %q lacks %q", caption, c.caption)
			}
			if got := strings.Count(c.figure.data(c.class), "M"); got != c.shapes {
				t.Errorf("%d shapes of class %s, want %d", got, c.class, c.shapes)
			}
			for _, path := range c.figure.Paths {
				for _, text := range coordinates.FindAllString(path.Data, -1) {
					if number, _ := strconv.ParseFloat(text, 64); !(number <= width) {
						t.Errorf("%s leaves the picture: %s", path.Class, path.Data)
					}
				}
			}
		})
	}
}

func TestNothingToDraw(t *testing.T) {
	if spectrum(1000) != nil || uplink(14125) != nil || horizon(nil) != nil {
		t.Error("a group with no assignment or with one that is allocated, or a station with no direction, has a drawing")
	}
}

// uplink draws a transmitting group of class TC in Region 1, whose assignments are 36 MHz wide.
func uplink(centres ...float64) *Figure {
	notice := newRow(srs.NoticeTable, nil)
	addRow(&notice, srs.EStnTable, nil).Cells[srs.EStnCtryColumn.Index] = runtime.SymbolCell("F")
	beam := addRow(&notice, srs.EAntTable, nil)
	beam.Cells[srs.EAntEmiRcpColumn.Index] = runtime.SymbolCell("E")
	group := addRow(beam, srs.GrpTable, values{srs.GrpBdwdthColumn: 36000})
	addRow(group, srs.SrvClsTable, nil).Cells[srs.SrvClsStnClsColumn.Index] = runtime.SymbolCell("TC")
	for _, centre := range centres {
		addRow(group, srs.AssgnTable, values{srs.AssgnFreqMhzColumn: centre})
	}
	return Spectrum(srs.Grp{Row: group})
}
