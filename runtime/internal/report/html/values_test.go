package html

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// fillTree gives a row, and one row in each table below it, a value in every column. No two values are alike.
func fillTree(row *runtime.Row, filed map[*runtime.Column]string) {
	row.Cells, row.Below = make([]runtime.Cell, len(row.Table.Columns)), make([][]runtime.Row, len(row.Table.Children))
	for _, column := range row.Table.Columns {
		if i := slices.Index(row.Table.Join, column); i >= 0 {
			row.Cells[column.Index] = row.Parent.Cells[row.Table.ParentJoin()[i].Index]
			continue
		}
		number := 770_000 + len(filed)
		row.Cells[column.Index], filed[column] = runtime.NumberCell(float64(number)), strconv.Itoa(number)
		if column.Kind != runtime.KindNumber {
			row.Cells[column.Index] = runtime.SymbolCell(filed[column])
		}
	}
	for i, table := range row.Table.Children {
		row.Below[i] = []runtime.Row{{Table: table, Parent: row}}
		fillTree(&row.Below[i][0], filed)
	}
}

func asFiled(t *testing.T, tree *runtime.Row) string {
	t.Helper()
	_, page, _ := strings.Cut(pageOf(t, &engine.Notice{ID: srs.Notice{Row: tree}.NtcID().Cell, Tree: tree}), "<h2>As filed")
	section, _, _ := strings.Cut(page, "</section>")
	return section
}

func TestAsFiledShowsEveryColumnOfEveryTable(t *testing.T) {
	tree, filed := &runtime.Row{Table: rules.Catalogue.Schema.Root()}, map[*runtime.Column]string{}
	fillTree(tree, filed)
	section := asFiled(t, tree)
	for column, text := range filed {
		if !strings.Contains(section, text) {
			t.Errorf("%s is not shown", column)
		}
	}
	if strings.Contains(section, "frequency axis") {
		t.Error("a single frequency is drawn")
	}
}

func TestAsFiledShowsAHorizonPointForEachDegree(t *testing.T) {
	tree := &runtime.Row{Table: srs.NoticeTable}
	fillTree(tree, map[*runtime.Column]string{})
	points := slices.Repeat(tree.Below[srs.HorElevTable.Position], 360)
	var want []string
	for i := range points {
		points[i].Cells = slices.Clone(points[i].Cells)
		points[i].Cells[srs.HorElevAzmColumn.Index] = runtime.NumberCell(float64(i))
		want = append(want, fmt.Sprintf("<li><bdi>%d°", i))
	}
	tree.Below[srs.HorElevTable.Position] = points
	wantInOrder(t, asFiled(t, tree), want...)
}

func TestAsFiledShowsEveryAreaOfAStation(t *testing.T) {
	tree := &runtime.Row{Table: srs.NoticeTable}
	fillTree(tree, map[*runtime.Column]string{})
	page := pageOf(t, &engine.Notice{Tree: tree, Areas: []runtime.Cell{runtime.SymbolCell("F"), runtime.SymbolCell("MCO")}})
	wantInOrder(t, page, "<h2>As filed", "<bdi>F, MCO</bdi>")
}

func TestAsFiledMarksWhatAFixChanges(t *testing.T) {
	tree, filed := &runtime.Row{Table: srs.NoticeTable}, map[*runtime.Column]string{}
	fillTree(tree, filed)
	symptom := findings(fatal, "Symptom.", 1)
	beam := &tree.Below[srs.EAntTable.Position][0]
	symptom[0].Fix = &engine.Fix{Changes: []engine.Change{engine.NewChange(beam, srs.EAntEmiRcpColumn, runtime.SymbolCell("E"))}, Clears: 1}
	page := pageOf(t, &engine.Notice{Tree: tree, Findings: symptom})
	wantInOrder(t, page, "<h2>As filed", `Beam direction <bdi class="tag fatal" title="fatal">`+filed[srs.EAntEmiRcpColumn])
}
