package document_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/document/docx"
)

const (
	wordStyles = `<w:styles><w:style w:styleId="Gone"><w:rPr><w:strike/></w:rPr></w:style>
		<w:style w:styleId="AlsoGone"><w:basedOn w:val="Gone"/></w:style>
		<w:style w:styleId="Mark"><w:rPr><w:vertAlign w:val="superscript"/></w:rPr></w:style>
		<w:style w:styleId="Rule"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style></w:styles>`
	wordNumbering = `<w:numbering><w:abstractNum w:abstractNumId="0">
		<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="%1:"/></w:lvl>
		<w:lvl w:ilvl="1"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="%1.%2:"/></w:lvl></w:abstractNum>
		<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>
		<w:num w:numId="2"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride></w:num></w:numbering>`
	mergeStart, mergeOn = `<w:tcPr><w:vMerge w:val="restart"/></w:tcPr>`, `<w:tcPr><w:vMerge/></w:tcPr><w:p/>`
	deletedRow          = `<w:trPr><w:del/></w:trPr>`
)

func wordFile(body string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"document": "<w:document><w:body>" + body + "</w:body></w:document>", "styles": wordStyles, "numbering": wordNumbering,
	} {
		part, _ := archive.Create("word/" + name + ".xml")
		fmt.Fprint(part, content)
	}
	_ = archive.Close()
	return file.Bytes()
}

func run(text string, properties ...string) string {
	return "<w:r><w:rPr>" + strings.Join(properties, "") + "</w:rPr><w:t>" + text + "</w:t></w:r>"
}

func tag(name string, content ...string) string {
	return "<" + name + ">" + strings.Join(content, "") + "</" + name + ">"
}

func para(content ...string) string { return tag("w:p", content...) }

// wordRow begins with the tab-separated cells of lead, each with the properties given, and ends with rules.
func wordRow(lead, properties, rules string) (cells string) {
	for text := range strings.SplitSeq(strings.TrimSuffix(lead, "\t"), "\t") {
		cells += tag("w:tc", properties, para(run(text)))
	}
	return cells + tag("w:tc", rules)
}

func wordTable(rows ...string) string {
	table := tag("w:tr", wordRow(strings.TrimSuffix(header, "Validation Rules\n"), "", para(run("Validation Rules"))))
	for _, row := range rows {
		table += tag("w:tr", row)
	}
	return tag("w:tbl", table)
}

// outcome is every rule of a document by item, or else its faults or the reason for which it is refused.
func outcome(data []byte) string {
	doc, err := document.Parse("rules", data)
	if err != nil {
		return "stop: " + err.Error()
	} else if doc.Faults != nil {
		return fmt.Sprint("stop: ", doc.Faults)
	}
	var items []string
	for _, item := range doc.Items {
		items = append(items, fmt.Sprintf("%d/%s", item.Number, rulesOf(item)))
	}
	return strings.Join(items, " ")
}

func expectOutcome(t *testing.T, name, want string, data []byte) {
	t.Helper()
	got := outcome(data)
	if cause, stops := strings.CutPrefix(want, "stop: "); got != want && (!stops || !strings.HasPrefix(got, "stop: ") || !strings.Contains(got, cause)) {
		t.Errorf("%s:\n got %s\nwant %s", name, got, want)
	}
}

func TestWordRuns(t *testing.T) {

	for runs, want := range map[string]string{
		`<w:del><w:r><w:delText>70</w:delText></w:r></w:del>` + tag("w:ins", run("75")):                                                   "75",
		tag("w:moveFrom", run("70")) + tag("w:moveTo", run("75")):                                                                         "75",
		tag("w:ins", tag("w:del", run("70"))) + run("75"):                                                                                 "75",
		run("70", "<w:dstrike/>") + run("75", `<w:strike w:val="0"/>`):                                                                    "75",
		run("70", `<w:rStyle w:val="AlsoGone"/>`) + run("75"):                                                                             "75",
		run("7") + run("0", "<w:vanish/>") + run("5"):                                                                                     "75",
		run("75", "<w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>"):                                                                "75",
		run("75") + `<w:r><w:commentReference w:id="1"/></w:r>`:                                                                           "75",
		complexField(run("REF 1"), fieldMark("separate"), run("75")):                                                                      "75",
		run("70") + run("1", `<w:rStyle w:val="Mark"/>`):                                                                                  "70^1",
		run("70") + run("m", `<w:position w:val="6"/>`):                                                                                   "70^m",
		run("70") + run("1", `<w:vertAlign w:val="subscript"/>`):                                                                          "70_1",
		run("70") + `<w:r><w:footnoteReference w:id="1"/></w:r>`:                                                                          "70^footnote",
		`<w:r><w:sym w:font="Symbol" w:char="F0B3"/></w:r>` + run("£m", `<w:rFonts w:ascii="Symbol"/>`):                                   "≥≤μ",
		`<w:r><w:noBreakHyphen/><w:t>6</w:t><w:drawing/></w:r>`:                                                                           "-6[picture]",
		tag("m:oMath", tag("m:sSup", tag("m:e", run("10")), tag("m:sup", tag("m:f", tag("m:num", run("G-7")), tag("m:den", run("20")))))): "10^((G-7)/20)",
		tag("m:oMath", run("1/"), tag("m:f", tag("m:num", run("D")), tag("m:den", tag("m:rad", tag("m:e", run("2x")))))):                  "1/(D/(√(2x)))",
	} {
		expectOutcome(t, runs, "7/1=below "+want+" (F)", wordFile(wordTable(wordRow(item7, "", para(run("1: below "), runs, run(" (F)"))))))
	}
}

func TestWordParagraphsAndRows(t *testing.T) {
	numbered := func(list, level int, content string) string {
		return para(fmt.Sprintf(`<w:pPr><w:numPr><w:ilvl w:val="%d"/><w:numId w:val="%d"/></w:numPr></w:pPr>`, level, list), content)
	}
	const deletedMark = `<w:pPr><w:pStyle w:val="Rule"/><w:rPr><w:del/></w:rPr></w:pPr>`
	a, b := para(run("1: a (F)")), para(run("2: b (F)"))
	goingOn := strings.Repeat(tag("w:tc", mergeOn), 6) + tag("w:tc", b)
	for name, c := range map[string]struct {
		rows []string
		want string
	}{
		"automatic numbers": {[]string{
			wordRow(item7, "", para(`<w:pPr><w:pStyle w:val="Rule"/></w:pPr>`, run("a"))+para(deletedMark, tag("w:del", run("x")))+numbered(1, 0, run("b"))+numbered(1, 1, run("c"))),
			wordRow(item8, "", numbered(2, 0, run("d"))+numbered(2, 0, run("e", "<w:strike/>"))+numbered(2, 0, run("f"))),
		}, "7/1=a|2=b|2.1=c 8/1=d|3=f"},
		"unknown list":         {[]string{wordRow(item7, "", numbered(9, 0, run("a")))}, "stop: automatic number"},
		"joined paragraphs":    {[]string{wordRow(item7, "", para(`<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>`, run("1: 7"))+para(run("5")))}, "7/1=75"},
		"struck by its style":  {[]string{wordRow(item7, "", a+para(`<w:pPr><w:pStyle w:val="Gone"/></w:pPr>`, run("2: b")))}, "7/1=a (F)"},
		"struck by two styles": {[]string{wordRow(item7, "", a+para(`<w:pPr><w:pStyle w:val="Gone"/></w:pPr>`, run("2: b", `<w:rStyle w:val="Gone"/>`)))}, "stop: two styles"},
		"white":                {[]string{wordRow(item7, "", para(run("1: 7"), run("0", `<w:color w:val="FFFFFF"/>`)))}, "stop: white"},
		"marked symbol":        {[]string{wordRow(item7, "", para(run(`1: "T`), run("1", `<w:rStyle w:val="Mark"/>`), run(`"`)))}, "stop: raised mark"},
		"merged cells":         {[]string{wordRow(item7, mergeStart, a), goingOn}, "7/1=a (F)|2=b (F)"},
		"deleted row":          {[]string{deletedRow + wordRow(item7, "", a), wordRow(item8, "", a)}, "8/1=a (F)"},
		"half a deleted item":  {[]string{wordRow(item7, "", a), deletedRow + wordRow(item8, mergeStart, a), goingOn}, "stop: first cell is struck out or deleted"},
	} {
		expectOutcome(t, name, c.want, wordFile(wordTable(c.rows...)))
	}
}

func TestWordRefusals(t *testing.T) {
	whole := wordFile(wordTable(wordRow(item7, "", para(run("1: a")))))
	for want, data := range map[string][]byte{
		"damaged or cut off":       whole[:len(whole)-30],
		"XML syntax error":         wordFile("<w:p>"),
		"inside one another":       wordFile(strings.Repeat("<w:p>", docx.MaxDepth)),
		"limit of 67108864 bytes":  wordFile(strings.Repeat(" ", docx.MaxPartSize)),
		"another file is embedded": wordFile("<w:altChunk/>"),
		"not a Word document":      bytes.ReplaceAll(whole, []byte("word/"), []byte("text/")),
	} {
		expectOutcome(t, want, "stop: "+want, data)
	}
}

// FuzzWord varies the XML, which would seldom outlive a change to the archive that holds it.
func FuzzWord(f *testing.F) {
	rules := para(`<w:pPr><w:pStyle w:val="Rule"/></w:pPr>`, run("a"), run("1", `<w:rStyle w:val="Mark"/>`), tag("m:oMath", tag("m:f", tag("m:num", run("1")))))
	f.Add(wordTable(wordRow(item7, mergeStart, rules), deletedRow+wordRow(item8, "", rules)))
	f.Add(tag("w:tbl", tag("w:tr", `<w:trPr><w:gridBefore w:val="2"/></w:trPr>`, tag("w:tc", `<w:tcPr><w:gridSpan w:val="3"/><w:hMerge/></w:tcPr>`, wordTable()))))
	f.Add(para(complexField(instruction("SYMBOL "), simpleField("REF a", run("45")), instruction(`\f Symbol`), fieldMark("separate"))))
	f.Fuzz(func(t *testing.T, body string) { checkAnyDocument(t, wordFile(body)) })
}
