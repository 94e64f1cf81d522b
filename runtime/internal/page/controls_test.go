package main

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// settings matches the labels of the facts that give the command's flags, or the state of the page's controls.
const settings = `(Options|View|SRS|Reference tables|Only these notices)`

// controls matches the words in which the two reports may differ. Each line has the command's, and then the page's.
var controls = regexp.MustCompile(strings.NewReplacer(`"`, `(?:"|&#34;)`, `'`, `(?:'|&#39;)`, "COMMAND", "(?:`|<code>)srsval ref [a-z -]+(?:`|</code>)").Replace(
	strings.Join([]string{
		`with --srs|with "Add SRS files"`,
		`--srs|the SRS`,
		`your --ref tables|your reference tables`,
		`Run COMMAND|Choose "Save empty tables"`,
		`COMMAND writes|"Save empty tables" has`,
		` there, and give --ref tables|, and give the tables with "Add reference tables"`,
		`--ref|the reference tables`,
		`Put the missing parts in the same folder as the others, or name them too|Choose all the parts together, or drop their folder`,
		`run again with --external|choose "Filer's view"`,
		`give --encoding|change the setting "Text of CSV files"`,
		`<code>--output report.xlsx</code>|"Save for Excel"`,
		`run again with <code>--notice</code> and its number|enter its number in the setting "Only these notices"`,
		`\n<p class="note remedy">In srsval.html, .*?</p>`,
		`<tr><th scope="row">` + settings + `</th>.*?</tr>`,
	}, "|")))

func withoutControls(text string) string { return controls.ReplaceAllString(text, "") }

// cellsOf returns every sheet of a workbook, without the flags and the controls.
func cellsOf(workbook []byte) map[string][][]string {
	book, sheets := must(excelize.OpenReader(bytes.NewReader(workbook))), map[string][][]string{}
	setting := regexp.MustCompile("^" + settings + "$")
	for _, sheet := range book.GetSheetList() {
		rows := slices.DeleteFunc(must(book.GetRows(sheet)), func(row []string) bool { return len(row) > 0 && setting.MatchString(row[0]) })
		for _, row := range rows {
			for i, cell := range row {
				row[i] = withoutControls(cell)
			}
		}
		sheets[sheet] = rows
	}
	return sheets
}
