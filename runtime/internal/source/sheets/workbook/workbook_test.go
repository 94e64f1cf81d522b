package workbook_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime/internal/source/archive"
	"github.com/srsval/srsval/runtime/internal/source/sheets/workbook"

	"github.com/srsval/srsval/internal/testenv"
)

// parts is the XML of a workbook, by the path in its zip.
type parts map[string]string

const (
	bookPart, linksPart, sheetPart = "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sheet.xml"
	textsPart, stylesPart          = "xl/texts.xml", "xl/styles.xml"
)

func linksTo(sheet string) string {
	return `<Relationships><Relationship Id="a" Type="x/worksheet" Target="` + sheet + `"/>` +
		`<Relationship Type="x/sharedStrings" Target="texts.xml"/><Relationship Type="x/styles" Target="/xl/styles.xml"/></Relationships>`
}

func sheetOf(rows string) string { return "<worksheet><sheetData>" + rows + "</sheetData></worksheet>" }

var plainBook = parts{
	"_rels/.rels": `<Relationships><Relationship Type="x/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
	bookPart:      `<workbook xmlns:r="links"><workbookPr date1904="1"/><sheets><sheet name="grp" r:id="a"/></sheets><calcPr calcOnSave="0"/></workbook>`,
	linksPart:     linksTo("sheet.xml"),
	textsPart:     `<?xml version="1.0" encoding="UTF-8"?><sst><si><r><t>a_x0042_</t></r><rPh><t>c</t></rPh></si></sst>`,
	stylesPart:    `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d/m/y"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`,
	sheetPart: sheetOf(`<row r="2"><c t="s"><v>0</v></c><c/><c s="1"><v>45000</v></c></row>` +
		`<row><c r="B3" t="inlineStr"><is><t>d</t></is></c><c t="b"><f>1=1</f><v>1</v></c><c r="XFD3" s="1"/></row>`),
}

const plainRows = "A2=aB C2=45000 B3=d C3=TRUE "

// readWith lays the parts over the plain workbook, writes that to the path, and lists its filled cells.
func readWith(t *testing.T, path string, changed parts) (string, error) {
	t.Helper()
	all := maps.Clone(plainBook)
	maps.Copy(all, changed)
	must(t, os.WriteFile(path, []byte(testenv.Zip(t, all)), 0o600))
	opened, err := archive.Open(path)
	must(t, err)
	defer opened.Close()
	book, err := workbook.Open(opened)
	if err != nil {
		return "", err
	}
	var listed strings.Builder
	for _, sheet := range book.Sheets {
		err := book.Rows(sheet, func(number int, cells []workbook.Cell) error {
			for column, cell := range cells {
				if cell.Kind == workbook.Text {
					fmt.Fprintf(&listed, "%s=%s ", workbook.CellName(column, number), cell.Text)
				} else if cell.Kind != workbook.Blank {
					fmt.Fprintf(&listed, "%s=%v ", workbook.CellName(column, number), cell.Number)
				}
			}
			return nil
		})
		if err != nil {
			return "", err
		}
	}
	return listed.String(), nil
}

var must = testenv.Must

func TestALinkLeadsToItsPartHoweverItIsWritten(t *testing.T) {
	for link, name := range map[string]string{
		"sheet%201.xml": "xl/sheet 1.xml", "sheet%202.xml": "xl/sheet%202.xml", "sheet 3.xml": "xl/sheet 3.xml", "100%.xml": "xl/100%.xml",
		"/xl/f%C3%A9.xml": "xl/fé.xml", "../other/a.xml": "other/a.xml", `sheets\a.xml`: "xl/sheets/a.xml",
	} {
		got, err := readWith(t, filepath.Join(t.TempDir(), "a.xlsx"), parts{linksPart: linksTo(link), sheetPart: "", name: plainBook[sheetPart]})
		if got != plainRows || err != nil {
			t.Errorf("%s: got %q, %v", link, got, err)
		}
	}
}

func TestRefusalsNameTheCauseAndThePlace(t *testing.T) {
	const one = "<c><v>1</v></c>"
	for want, changed := range map[string]parts{
		"more than the limit of 1000 sheets":               {bookPart: "<workbook><sheets>" + strings.Repeat(`<sheet id="a"/>`, 1001) + "</sheets></workbook>"},
		`sheet "b": the sheets unpack to more than`:        {bookPart: "<workbook><sheets>" + strings.Repeat(`<sheet name="b" id="a"/>`, 1000) + "</sheets></workbook>", sheetPart: strings.Repeat(" ", 5<<20)},
		"xl/styles.xml: it has more than the limit of":     {stylesPart: "<styleSheet>" + strings.Repeat("<a/>", 500_000) + "</styleSheet>"},
		"xl/workbook.xml: the workbook's XML nests deeper": {bookPart: strings.Repeat("<a>", 100)},
		"xl/texts.xml: a cell is longer than":              {textsPart: "<sst><!--" + strings.Repeat("<", 2<<20) + "--></sst>"},
		"row 1: the row is longer than the limit of 16 MB": {textsPart: "<sst><si><t>" + strings.Repeat("a", 1e6) + "</t></si></sst>", sheetPart: sheetOf("<row>" + strings.Repeat(`<c t="s"><v>0</v></c>`, 17) + "</row>")},
		"row 1: the workbook is damaged: this row follows": {sheetPart: sheetOf(`<row r="2">` + one + `</row><row r="1">` + one + "</row>")},
		"cell A1 has two values":                           {sheetPart: sheetOf("<row>" + one + `<c r="A1"><v>2</v></c></row>`)},
	} {
		if _, err := readWith(t, filepath.Join(t.TempDir(), "a.xlsx"), changed); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got %v", want, err)
		}
	}
}

// FuzzParts changes the XML inside a sound zip. A sheet that is read must be refused once it is cut short.
func FuzzParts(f *testing.F) {
	f.Add(plainBook[bookPart], plainBook[linksPart], plainBook[textsPart], plainBook[stylesPart], plainBook[sheetPart])
	path := filepath.Join(f.TempDir(), "a.xlsx")
	f.Fuzz(func(t *testing.T, book, links, texts, styles, sheet string) {
		changed := parts{bookPart: book, linksPart: links, textsPart: texts, stylesPart: styles, sheetPart: sheet}
		whole, err := readWith(t, path, changed)
		if err != nil {
			return
		}
		changed[sheetPart] = sheet[:len(sheet)/2]
		if half, err := readWith(t, path, changed); err == nil && half != whole {
			t.Errorf("the sheet reads as %q, and its first half as %q", whole, half)
		}
	})
}
