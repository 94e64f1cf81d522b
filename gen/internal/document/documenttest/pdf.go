package documenttest

import (
	"fmt"
	"html"
	"regexp"
	"strings"
)

// PDFHTML is what a PDF converter writes: lines wrapped with <br>, ligatures and minus signs, and
// pages with a header, a footer and a number. Tables go on without their header, and pages end
// inside rows, inside words, with and without a hyphen, and inside the appendices' text.
func PDFHTML(source []byte) []byte {
	var p pdfWriter
	p.WriteString("<html><body><div class=\"page\">\n")
	for _, block := range blocksOf(source) {
		if block.rows != nil {
			p.writeTable(block.rows)
			continue
		}
		first, rest, found := strings.Cut(block.paragraph, " beamwidth ")
		if !found || block.headingLevel > 0 {
			p.writeParagraph(block.paragraph)
			continue
		}
		p.writeParagraph(first + " beam-")
		p.turnPage()
		p.writeParagraph("width " + rest)
	}
	p.WriteString("</div></body></html>\n")
	return []byte(p.String())
}

type pdfWriter struct {
	strings.Builder
	page int
}

var (
	// commonWord matches, in two halves, a word that the document also has whole elsewhere.
	commonWord = regexp.MustCompile(`\b(pro)(vided)\b|\b(nu)(meric)\b|\b(sym)(bol)\b|\b(SATEL)(LITE)\b`)
	typesetter = strings.NewReplacer("fi", "ﬁ", " -9", " −9", "mandatory", "man\u00adda\u200btory")
	wrapper    = strings.NewReplacer("conditionally", "condi-<br>tionally", "non-", "non-<br>", "-to-", "-to-<br>")
)

func (p *pdfWriter) turnPage() {
	p.page++
	number := fmt.Sprintf([]string{"%d", "Page %d of 99", "– %d –"}[p.page%3], p.page)
	p.WriteString("<p>" + number + "</p></div><hr>\n<div class=\"page\">")
	fmt.Fprintf(p, "<p>Earth station validation rules<br>Radiocommunication Bureau %d</p>\n", p.page+1)
	p.WriteString("<table><tr><td>ITU-R</td><td>Ap4/Annex 2</td></tr></table>\n")
}

func (p *pdfWriter) writeParagraph(paragraph string) {
	p.WriteString("<p>" + html.EscapeString(paragraph) + "</p>\n")
}

func (p *pdfWriter) writeTable(rows []row) {
	p.WriteString("<table>\n")
	for i, r := range rows {
		last := len(r) - 1
		content := r[last].String()
		halves := commonWord.FindStringSubmatchIndex(content)
		if halves == nil || i%3 != 1 {
			p.writeRow(r)
			continue
		}
		group := 2
		for halves[group] < 0 {
			group += 4
		}
		split, hyphen := halves[group+1], []string{"-", "", "\u00ad"}[p.page%3]
		r[last] = cell{content[:split] + hyphen}
		p.writeRow(r)
		p.WriteString("</table>\n")
		p.turnPage()
		p.WriteString("<table>\n")
		if rows[0].isRulesHeader() && p.page%2 == 0 {
			p.writeRow(rows[0])
		}
		fmt.Fprintf(p, "<tr><td colspan=\"%d\"></td><td>%s</td></tr>\n", last, wrapped(content[split:]))
	}
	p.WriteString("</table>\n")
	p.turnPage()
}

func (p *pdfWriter) writeRow(r row) {
	p.WriteString("<tr>")
	for _, c := range r {
		p.WriteString("<td>" + wrapped(c.String()) + "</td>")
	}
	p.WriteString("</tr>\n")
}

func wrapped(content string) string {
	const wordsOnLine = 7
	var b strings.Builder
	for i, word := range strings.Fields(typesetter.Replace(typeset(content))) {
		if i > 0 && i%wordsOnLine == 0 {
			b.WriteString("<br/>\n")
		} else if i > 0 {
			b.WriteString(" ")
		}
		word = html.EscapeString(word)
		if i%3 == 0 {
			word = wrapper.Replace(word)
		}
		b.WriteString(word)
	}
	return b.String()
}
