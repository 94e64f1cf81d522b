// Package documenttest writes an edition of the rules document again in the forms that word
// processors, PDF converters and spreadsheets give it. It shares no code with the reader, so that
// the reader can be tested against it.
package documenttest

import (
	"html"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Form is one way of saving the document.
type Form struct {
	// Name is fit for a subtest or a file.
	Name string
	// Render takes an edition written as BR's own file is: UTF-8, tab-separated, unquoted, with "#"
	// before headings.
	Render func(source []byte) []byte
}

// Forms returns every form. Each must read as the same document as its source.
func Forms() []Form {
	return []Form{
		{"plain.html", PlainHTML},
		{"word.htm", WordHTML},
		{"pdf.html", PDFHTML},
		{"excel.txt", ExcelTSV},
		{"utf16.txt", UTF16},
	}
}

// block is a heading, a paragraph, or one page's part of a table.
type block struct {
	headingLevel int
	paragraph    string
	rows         []row
}

type row []cell

// cell is paragraphs of plain text.
type cell []string

func (c cell) String() string { return strings.Join(c, " ") }

var (
	paragraphTag = regexp.MustCompile(`</?(?:p|li|ul)\b[^<>]*>`)
	boldTag      = regexp.MustCompile(`</?b>`)
	nextRule     = regexp.MustCompile(`(\([FW]\)) (\d[\d.]* ?:)`)
	digits       = regexp.MustCompile(`^\d+$`)
)

func blocksOf(source []byte) []block {
	var blocks []block
	inTable := false
	for line := range strings.SplitSeq(string(source), "\n") {
		isRow := strings.Contains(line, "\t")
		switch {
		case isRow && inTable:
			table := &blocks[len(blocks)-1]
			table.rows = append(table.rows, rowOf(line))
		case isRow:
			blocks = append(blocks, block{rows: []row{rowOf(line)}})
		case line != "":
			title := strings.TrimLeft(line, "#")
			blocks = append(blocks, block{headingLevel: len(line) - len(title), paragraph: strings.TrimSpace(title)})
		}
		inTable = isRow
	}
	return blocks
}

func rowOf(line string) row {
	var r row
	for markup := range strings.SplitSeq(line, "\t") {
		markup = nextRule.ReplaceAllString(boldTag.ReplaceAllString(markup, ""), "$1<p>$2")
		var c cell
		for _, paragraph := range paragraphTag.Split(markup, -1) {
			if words := strings.Fields(html.UnescapeString(paragraph)); len(words) > 0 {
				c = append(c, strings.Join(words, " "))
			}
		}
		r = append(r, c)
	}
	return r
}

func (r row) isRulesHeader() bool {
	return len(r) > 2 && slices.ContainsFunc(r, func(c cell) bool { return c.String() == "Validation Rules" })
}

func (r row) isItem() bool {
	rules := r[len(r)-1]
	return len(r) > 4 && digits.MatchString(r[0].String()) && len(rules) > 0
}

var (
	quoted      = regexp.MustCompile(`"([^"]*)"`)
	autoCorrect = strings.NewReplacer(" - ", " – ", "'", "’", "...", "…")
)

// typeset does what a word processor does as one types.
func typeset(s string) string { return autoCorrect.Replace(quoted.ReplaceAllString(s, "“$1”")) }

func encode(s string, encoder *encoding.Encoder) []byte {
	encoded, err := encoder.Bytes([]byte(s))
	if err != nil {
		panic("documenttest: the edition has a character that this form cannot hold: " + err.Error())
	}
	return encoded
}

// PlainHTML is tidy HTML with <th>, in which a table's name in angle brackets is left unescaped.
func PlainHTML(source []byte) []byte {
	var b strings.Builder
	b.WriteString("<!DOCTYPE html>\n<html><head><meta charset=\"utf-8\"><title>Rules</title></head><body>\n")
	for _, block := range blocksOf(source) {
		if block.rows == nil {
			tag := []string{"p", "h1", "h2", "h3"}[min(block.headingLevel, 3)]
			b.WriteString("<" + tag + ">" + block.paragraph + "</" + tag + ">\n")
			continue
		}
		b.WriteString("<table>\n")
		for _, r := range block.rows {
			tag := "td"
			if r.isRulesHeader() {
				tag = "th"
			}
			b.WriteString("\t<tr>")
			for _, c := range r {
				content := c.String()
				if len(c) > 1 {
					content = "<ul>\n\t\t<li>" + strings.Join(c, "\n\t\t<li>") + "</ul>"
				}
				b.WriteString("<" + tag + ">" + content + "</" + tag + ">")
			}
			b.WriteString("</tr>\n")
		}
		b.WriteString("</table>\n")
	}
	b.WriteString("</body></html>\n")
	return []byte(b.String())
}

// ExcelTSV is Excel's "Text (Tab delimited)": windows-1252, CRLF, a line for each rule within a
// quoted cell, and every row padded with tabs.
func ExcelTSV(source []byte) []byte {
	return encode(spreadsheet(source), charmap.Windows1252.NewEncoder())
}

// UTF16 is Excel's "Unicode Text": [ExcelTSV] in little-endian UTF-16 with a byte-order mark.
func UTF16(source []byte) []byte {
	return encode(spreadsheet(source), unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder())
}

func spreadsheet(source []byte) string {
	const width = 12
	var b strings.Builder
	for _, block := range blocksOf(source) {
		rows := block.rows
		if rows == nil {
			rows = []row{{{block.paragraph}}}
		}
		for _, r := range append(rows, nil) {
			fields := make([]string, max(width, len(r)))
			for i, c := range r {
				fields[i] = autoCorrect.Replace(strings.Join(c, "\n"))
				if strings.ContainsAny(fields[i], "\",\n") {
					fields[i] = `"` + strings.ReplaceAll(fields[i], `"`, `""`) + `"`
				}
			}
			b.WriteString(strings.Join(fields, "\t") + "\r\n")
		}
	}
	return b.String()
}
