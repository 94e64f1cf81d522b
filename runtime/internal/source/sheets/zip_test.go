package sheets_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime/internal/source"

	"github.com/srsval/srsval/internal/testenv"
)

func savedAsFile(t testing.TB, content string) string {
	return filepath.Join(fileSet{"filing": content}.folder(t), "filing")
}

const sheetEnd = "</sheetData></worksheet>"

// bookOf returns a workbook whose sheet grp has one column, with these cells below the header.
func bookOf(column, properties string, cells ...string) fileSet {
	sheet := `<worksheet><sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>` + column + `</t></is></c></row>`
	for _, cell := range cells {
		sheet += "<row>" + cell + "</row>"
	}
	return fileSet{
		"_rels/.rels":     `<Relationships><Relationship Id="a" Type="x/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/workbook.xml": `<workbook xmlns:r="r"><workbookPr ` + properties + `/><sheets><sheet name="GRP" r:id="b"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="b" Target="/xl/grp.xml"/>
			<Relationship Type="x/sharedStrings" Target="texts.xml"/><Relationship Type="x/styles" Target="styles.xml"/></Relationships>`,
		"xl/texts.xml": `<sst><si><r><t>A&amp;</t></r><r><t>B_x002D_</t></r><rPh><t>guide</t></rPh></si></sst>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0 &quot;dB&quot;"/><numFmt numFmtId="165" formatCode="dd\.mm\.yy"/></numFmts>
			<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
		"xl/grp.xml": sheet + sheetEnd,
	}
}

func (files fileSet) replacing(name, old, replacement string) fileSet {
	files[name] = strings.Replace(files[name], old, replacement, 1)
	return files
}

func leftToExcel(book fileSet) fileSet {
	return book.replacing("xl/workbook.xml", "</workbook>", `<calcPr fullCalcOnLoad="1"/></workbook>`)
}

// scientific makes style 1 show numbers with an exponent.
func scientific(book fileSet) fileSet {
	book["xl/styles.xml"] = `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="11"/></cellXfs></styleSheet>`
	return book
}

func TestZipsAndWorkbooks(t *testing.T) {
	const one = "<c><v>1</v></c>"
	for name, c := range map[string]struct {
		files fileSet
		want  string
	}{
		"backslashes":         {fileSet{`export\GRP.CSV`: "grp_id\n1", "__MACOSX/grp.csv": ""}, "1"},
		"two folders":         {fileSet{"a/grp.csv": "grp_id\n1", "b/grp.csv": "grp_id\n2"}, "1"},
		"a zipped database":   {fileSet{"filing.mdb": ""}, "!filing.mdb…empty"},
		"OpenDocument":        {fileSet{"META-INF/manifest.xml": ""}, "!.ods…save it as"},
		"binary workbook":     {bookOf("grp_id", "").replacing("_rels/.rels", "workbook.xml", "workbook.bin"), "!.xlsb"},
		"too much expansion":  {fileSet{"grp.csv": strings.Repeat("\n", 33<<20)}, "!grp.csv…limit"},
		"texts":               {bookOf("remark", "", `<c t="s"><v>0</v></c>`, "<c/>", `<c t="b"><v>1</v></c>`, `<c t="str"><f>x</f><v/></c>`), "'A&B-'|'TRUE'"},
		"formats and results": {bookOf("pwr_max", "", `<c s="2"><v>1.26</v></c>`, "<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>", `<c t="e"><v>#N/A</v></c>`), "1.26|0.3|'#N/A'"},
		"dates":               {bookOf("d_inuse", "", `<c s="1"><v>40729.5</v></c>`, `<c s="3"><v>61</v></c>`, "<c><v>61</v></c>", `<c t="d"><v>2019-03-12T00:00:00Z</v></c>`), "@20110705|@19000301|61|@20190312"},
		"dates from 1904":     {bookOf("d_inuse", `date1904="1"`, `<c s="1"><v>39267</v></c>`, "<c><v>39267</v></c>", `<c s="1"><v>20190312</v></c>`), "@20110705|@20110705|@20190312"},
		"a provision as text": {bookOf("prov", "", `<c t="str"><v>11,2</v></c><c><v>1.5</v></c>`).
			replacing("xl/grp.xml", "</row>", `<c t="str"><v>pwr_max</v></c></row>`), "'11.2' 1.5"},
		"left to Excel":   {leftToExcel(bookOf("grp_id", "", one, `<c r="A3"><f>1+1</f><v>0</v></c>`)), "!cell A3…never calculated"},
		"given a result":  {leftToExcel(bookOf("grp_id", "", "<c><f>1+1</f><v>2</v></c>", "<c><v>0</v></c>")), "2|0"},
		"calculated as 0": {bookOf("grp_id", "", "<c><f>1-1</f><v>0</v></c>"), "0"},
		"value and inline text": {bookOf("remark", "", `<c t="inlineStr"><v>AB</v><is><r><t>A</t></r><r><t>B</t></r></is></c>`,
			`<c t="inlineStr"><is><t>C</t></is><v>C</v></c>`, `<c t="inlineStr"><v>D</v></c>`), "'AB'|'C'|'D'"},
		"a rounded key as text": {bookOf("grp_id", "", `<c t="str"><v>1,196E+08</v></c>`), "!row 2…lost digits"},
		"a rounded key":         {scientific(bookOf("grp_id", "", `<c s="1"><v>119600000</v></c>`)), "!row 2…1.196E+08…lost digits"},
		"whole keys":            {scientific(bookOf("grp_id", "", `<c s="1"><v>119600010</v></c>`, "<c><v>1.196E8</v></c>")), "119600010|119600000"},
		"a book's sheet":        {fileSet{"Book - grp.csv": "grp_id\n1"}, "1"},
		"a lost zero":           {bookOf("st_cur", "", one), "'01'"},
		"no result":             {bookOf("grp_id", "", "<c><f>1+1</f><v/></c>"), `!sheet "GRP": row 2…formula`},
		"cut-off sheet":         {bookOf("grp_id", "", one).replacing("xl/grp.xml", sheetEnd, ""), "!cut off or damaged"},
		"cut-off texts":         {bookOf("grp_id", "", one).replacing("xl/texts.xml", "</sst>", ""), "!cut off or damaged"},
		"missing text":          {bookOf("grp_id", "", `<c t="s"><v>1</v></c>`), "!row 2…damaged"},
		"missing sheet":         {bookOf("grp_id", "").replacing("xl/_rels/workbook.xml.rels", "grp.xml", "gone.xml"), "!damaged…gone.xml"},
		"too far right":         {bookOf("grp_id", "", `<c r="ZZZZZZZZZZZZZZZZ2"/>`), "!limit"},
		"too long a cell":       {bookOf("grp_id", "", "<c><v>"+strings.Repeat("1", 2<<20)+"</v></c>"), "!limit"},
		"too deep":              {bookOf("grp_id", "", strings.Repeat("<x>", 1000)), "!limit"},
	} {
		t.Run(name, func(t *testing.T) { wantGrp(t, savedAsFile(t, testenv.Zip(t, c.files)), source.Options{}, c.want) })
	}
}

func TestDamageIsNeverReadAsOtherRows(t *testing.T) {
	const want = "1|22|333"
	for name, files := range map[string]fileSet{
		"zip":      {"grp.csv": "grp_id\n1\n22\n333\n", "notice.csv": "ntc_id\n1\n"},
		"workbook": bookOf("grp_id", "", "<c><v>1</v></c>", "<c><v>22</v></c>", "<c><v>333</v></c>"),
	} {
		whole := testenv.Zip(t, files)
		path := savedAsFile(t, whole)
		wantGrp(t, path, source.Options{}, want)
		for at := range len(whole) {
			flipped := []byte(whole)
			flipped[at] ^= 0x04
			for harm, content := range map[string][]byte{"cut off": []byte(whole[:at]), "changed": flipped} {
				written := os.WriteFile(path, content, 0o644)
				if got, err := showGrp(t.Context(), path, source.Options{}); err == nil && got != want || written != nil {
					t.Fatalf("the %s, %s at byte %d, reads as %q (%v)", name, harm, at, got, written)
				}
			}
		}
	}
}
