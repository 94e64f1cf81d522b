package document_test

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/document/pdf"
)

// pdfFile makes a page of each content, with extra among its entries. PDFium finds the objects without an index.
func pdfFile(extra string, contents ...string) []byte {
	var kids, pages strings.Builder
	for i, content := range contents {
		id := 3 + 2*i
		fmt.Fprintf(&kids, "%d 0 R ", id)
		fmt.Fprintf(&pages, "%d 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 900 900]/Contents %d 0 R %s/Resources<</Font<<"+
			"/F<</Type/Font/Subtype/Type1/BaseFont/Courier>>/S<</Type/Font/Subtype/Type1/BaseFont/Symbol>>>>>>>> endobj\n"+
			"%[2]d 0 obj <</Length %[4]d>> stream\n%s\nendstream endobj\n", id, id+1, extra, len(content), content)
	}
	return fmt.Appendf(nil, "%%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n2 0 obj <</Type/Pages/Count %d/Kids[%s]>> endobj\n%strailer <</Root 1 0 R>>\n%%%%EOF",
		len(contents), &kids, &pages)
}

// written sets text in letters that are 6 wide.
func written(x, y int, text string) string {
	return fmt.Sprintf("BT /F 10 Tf %d %d Td (%s) Tj ET\n", x, y, text)
}

// pdfRow draws seven cells below top. The last one's text begins at 565, and 15 below top.
func pdfRow(top int, cells string) (content string) {
	for i, text := range strings.Split(strings.TrimSuffix(cells, "\n"), "\t") {
		content += fmt.Sprintf("%d %d %d -50 re S\n", 20+90*i, top, 90+i/6*200)
		for j, line := range strings.Split(text, "\n") {
			content += written(25+90*i, top-15-12*j, line)
		}
	}
	return content
}

func TestPDFDrawings(t *testing.T) {
	const picture = "BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q\n"
	head := pdfRow(800, header)
	// The 70 stands from 619 to 631, on the baseline 735.
	table := head + pdfRow(750, item7+"1: below 70")
	running := func(page int) string { return written(20, 850, "Earth rules") + written(400, 30, fmt.Sprint(page)) }
	for name, c := range map[string]struct {
		pages       []string
		extra, want string
	}{
		"plain":             {[]string{table}, "", "7/1=below 70"},
		"turned":            {[]string{"0 1 -1 0 900 0 cm " + table}, "/Rotate 90", "7/1=below 70"},
		"turned on a page":  {[]string{written(20, 880, "Head") + "0 -1 1 0 0 870 cm " + table}, "", "7/1=below 70"},
		"framed":            {[]string{"5 5 890 890 re S " + table}, "", "7/1=below 70"},
		"no outer walls":    {[]string{strings.NewReplacer("20 800 90 -50 re", "20 800 m 110 800 l 110 750 l 20 750 l", "20 750 90 -50 re", "110 750 m 110 700 l 20 700 l").Replace(table)}, "", "7/1=below 70"},
		"underlined":        {[]string{table + "565 733.5 m 631 733.5 l S"}, "", "7/1=below 70"},
		"struck":            {[]string{table + written(631, 735, "75") + "619 737.5 12 0.5 re f"}, "", "7/1=below 75"},
		"half struck":       {[]string{table + "622 738 m 631 738 l S"}, "", "stop: page 1: a line crosses"},
		"crossed out":       {[]string{table + "619 734 m 631 742 l S"}, "", "stop: a line crosses"},
		"struck number":     {[]string{table + pdfRow(700, item8+"2: b") + "25 688 m 555 688 l S"}, "", "stop: first cell is struck out"},
		"overflowing":       {[]string{table + written(565, 697, "2: b")}, "", "stop: a line crosses"},
		"struck row":        {[]string{table + pdfRow(700, item8+"2: b") + "25 688 m 600 688 l S"}, "", "7/1=below 70"},
		"struck by a note":  {[]string{table}, "/Annots[<</Subtype/StrikeOut/Rect[619 733 631 743]>>]", "stop: an annotation strikes out"},
		"commented":         {[]string{table}, "/Annots[<</Subtype/Text/Contents(75)/Rect[619 733 631 743]>>]", "7/1=below 70"},
		"painted over":      {[]string{table + written(631, 735, "5") + "1 g 631 730 8 14 re f"}, "", "stop: painted over"},
		"cut from view":     {[]string{table + "560 700 290 50 re W n " + written(565, 690, "2: b")}, "", "stop: cut from view"},
		"raised":            {[]string{table + "BT /F 6 Tf 631 739 Td (1) Tj ET"}, "", "7/1=below 70^1"},
		"raised, full size": {[]string{table + "3 Ts " + written(631, 735, "1")}, "", "7/1=below 70^1"},
		"invisible":         {[]string{table + "q 3 Tr " + written(631, 735, "1") + "Q 1 g " + written(637, 735, "2")}, "", "7/1=below 70"},
		"Symbol font":       {[]string{table + `BT /S 10 Tf 640 735 Td (\263) Tj ET`}, "", "7/1=below 70 ≥"},
		"watermark":         {[]string{table + "BT /F 40 Tf .7 .7 -.7 .7 570 700 Tm (DRAFT) Tj ET"}, "", "7/1=below 70"},
		"picture":           {[]string{table + "q 10 0 0 10 640 732 cm " + picture}, "", "7/1=below 70 [picture]"},
		"beside the table":  {[]string{table + written(860, 735, "75")}, "", "stop: stands beside a table"},
		"overleaf": {[]string{running(1) + head + pdfRow(750, item7+"1: vice-\nversa, from 0 to\n90: below"), running(2) + head + pdfRow(750, "\t\t\t\t\t\t70")},
			"", "7/1=vice-versa, from 0 to 90: below 70"},
		"no borders":     {[]string{strings.ReplaceAll(table, "re S", "re n")}, "", "stop: no table with borders"},
		"scanned":        {[]string{"q 900 0 0 900 0 0 cm " + picture + "3 Tr " + table}, "", "stop: page 1: it is scanned"},
		"partly scanned": {[]string{table, running(2) + "q 800 0 0 700 50 50 cm " + picture}, "", "stop: page 2: it is scanned"},
		"too long":       {make([]string, pdf.MaxPages+1), "", "stop: 500 pages"},
	} {
		expectOutcome(t, name, c.want, pdfFile(c.extra, c.pages...))
	}
	whole := string(pdfFile("", table))
	lock := fmt.Sprintf("/ID[(a)(a)]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O(%032d)/U(%032[1]d)>>/Root", 0)
	expectOutcome(t, "locked", "stop: encrypted", []byte(strings.Replace(whole, "/Root", lock, 1)))
	expectOutcome(t, "cut off", "stop: damaged or cut off", []byte(whole[:len(whole)/2]))
}

// inflating returns a content stream of so many megabytes of spaces after some text, packed.
func inflating(text string, megabytes int) string {
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	add := func(part string) string {
		packed.Reset()
		fmt.Fprint(packer, part)
		_ = packer.Flush() // a buffer takes any write
		return packed.String()
	}
	spaces := strings.Repeat(" ", 1<<20)
	// A block that refers only to spaces can be repeated.
	return add(text+spaces) + strings.Repeat(add(spaces), megabytes-1)
}

func TestPDFThatInflatesPastTheMemory(t *testing.T) {
	table := pdfRow(800, header) + pdfRow(750, item7+"1: below 70")
	file := func(megabytes int) []byte {
		return bytes.Replace(pdfFile("", inflating(table, megabytes)), []byte("<</Length"), []byte("<</Filter/FlateDecode/Length"), 1)
	}
	const want = "stop: rules: page 1: the PDF unpacks to more than the reader's 512 MiB of memory can hold, or is damaged; " +
		"check that this is BR's rules document, and get the Word file or save the PDF again"
	expect(t, want, outcome(file(300)))
	expectOutcome(t, "the next file", "7/1=below 70", file(2))
}

// Each file is testdata/marked.html, as a program printed or saved it.
func TestWhatOtherProgramsWrite(t *testing.T) {
	read := func(name string) string {
		data, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	want := parse(t, read("marked.html"))
	expect(t, "1=mandatory (F)|2=must be between -6 and 75 (W)|4=must be below 90^1 if the first field is sufficient (F)", rulesOf(want.Items[0]))
	expect(t, "The width θ1 = 10^((Gmax - 7.7)/20.0) is in degrees.", want.Appendices[1].Prose)
	for _, name := range []string{"chromium.pdf", "libreoffice.pdf", "libreoffice.docx"} {
		t.Run(name, func(t *testing.T) { expect(t, want, parse(t, read(name)), ignoringSource) })
	}
}

// FuzzPDF varies what a page draws.
func FuzzPDF(f *testing.F) {
	f.Add(pdfRow(800, header) + pdfRow(750, item7+"1: be-\nlow 70") + "565 738 m 580 738 l S 3 Ts " + written(640, 735, "1"))
	f.Add("0 1 -1 0 900 0 cm 0 0 500 500 re W n 9 9 99 99 re 10 10 97 97 re f* 1 1 m 5 9 9 5 40 40 c B " + written(20, 20, "a b"))
	outcome(pdfFile("", "")) // compiles PDFium, which takes longer than the fuzzer allows one input
	f.Fuzz(func(t *testing.T, content string) { checkAnyDocument(t, pdfFile("", content, content)) })
}
