package documenttest

import (
	"fmt"
	"html"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

const wordHead = `<html xmlns:o="urn:schemas-microsoft-com:office:office">
<head>
<meta http-equiv=Content-Type content="text/html; charset=windows-1252">
<!--[if gte mso 9]><xml><o:DocumentProperties><o:Pages>20</o:Pages></o:DocumentProperties></xml><![endif]-->
<style><!-- p.MsoNormal {margin:0cm} td > p {font-family:"Times New Roman"} --></style>
</head>
<body lang=EN-GB><div class=WordSection1>
`

// WordHTML is Word's "Web Page": windows-1252, no <th> or <h1>, spans that split words, typographic
// quotes and dashes, spans of columns that differ from row to row, and a row for each rule under
// cells that span them.
func WordHTML(source []byte) []byte {
	var b strings.Builder
	b.WriteString(wordHead)
	for _, block := range blocksOf(source) {
		if block.rows == nil {
			b.WriteString(wordParagraph(block.paragraph))
			continue
		}
		b.WriteString("<table class=MsoNormalTable border=1\n style='border-collapse:collapse'>\n")
		for i, r := range block.rows {
			writeWordRow(&b, r, i)
		}
		b.WriteString("</table>\n" + wordParagraph("") + "<br clear=all style='page-break-before:always'>\n")
	}
	b.WriteString("<div style='mso-element:footer' id=f1>" + wordParagraph("Radiocommunication Bureau") + "</div></div></body></html>\n")
	return encode(strings.ReplaceAll(b.String(), "\n", "\r\n"), encoding.HTMLEscapeUnsupported(charmap.Windows1252.NewEncoder()))
}

func writeWordRow(b *strings.Builder, r row, index int) {
	last := len(r) - 1
	var laterRules cell
	if r.isItem() && index%2 == 1 {
		r[last], laterRules = r[last][:1], r[last][1:]
	}
	b.WriteString(" <tr style='mso-yfti-irow:1'>\n")
	for i, c := range r {
		b.WriteString("  <td valign=top")
		if i < last && len(laterRules) > 0 {
			fmt.Fprintf(b, " rowspan=%d", 1+len(laterRules))
		}
		if i == index%len(r) {
			b.WriteString(" colspan=2")
		}
		b.WriteString(">\n")
		if len(c) == 0 {
			c = cell{""}
		}
		for _, paragraph := range c {
			b.WriteString(wordParagraph(paragraph))
		}
		b.WriteString("  </td>\n")
	}
	b.WriteString(" </tr>\n")
	for _, rule := range laterRules {
		b.WriteString(" <tr><td>" + wordParagraph(rule) + "</td></tr>\n")
	}
}

func wordParagraph(paragraph string) string {
	var b strings.Builder
	b.WriteString("<p class=MsoNormal><span lang=EN-US\n style='font-family:\"Arial\"'>")
	for i, word := range strings.Fields(typeset(paragraph)) {
		if i > 0 {
			b.WriteString([]string{" ", "&nbsp;", " ", "\n  ", "<span style='mso-spacerun:yes'>\u00a0 </span>"}[i%5])
		}
		if letters := []rune(word); len(letters) > 3 && i%3 == 0 {
			fmt.Fprintf(&b, "<span class=SpellE>%s</span><!-- x --><b>%s</b>",
				html.EscapeString(string(letters[:2])), html.EscapeString(string(letters[2:])))
		} else {
			b.WriteString(html.EscapeString(word))
		}
	}
	b.WriteString("<o:p>&nbsp;</o:p></span></p>\n")
	return b.String()
}
