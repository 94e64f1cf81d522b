package document_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/document"
)

const (
	header     = "Val. Item No\tTable Name\tField Name\tNotice Type\tAp4 Ref.\tData Format\tValidation Rules\n"
	item7      = "7\tnotice\tadm\tall\tA1f\tX(3)\t"
	item8      = "8\tnotice\tntwk_org\tall\tA1f\tX(3)\t"
	oneItem    = header + item7 + "1: mandatory (F)\n"
	goesOn     = "\n\n\t\t\t\t\t\t"
	htmlHeader = "<table><tr><td>Val. Item No<td>Table Name<td>Field Name<td>Notice Type<td>Ap4 Ref.<td>Data Format<td>Validation Rules\n"
	htmlItem7  = "<tr><td>7<td>notice<td>adm<td>all<td>A1f<td>X(3)<td>"
	htmlItem   = htmlHeader + htmlItem7 + "1: mandatory (F)</table>\n"
)

func rulesOf(item document.Item) string {
	var rules []string
	for _, rule := range item.Rules {
		rules = append(rules, rule.Number+"="+rule.Text)
	}
	return strings.Join(rules, "|")
}

func TestRuleText(t *testing.T) {
	for _, c := range []struct{ cell, want string }{
		{"1: see item 1: it (F) 2 : the following : TA (F)", "1=see item 1: it (F)|2=the following : TA (F)"},
		{"1: see item<br>2: it", "1=see item 2: it"},
		{"1: optional 3: from 0 to 90: at 12:00 (W)3.1:C: x", "1=optional|3=from 0 to 90: at 12:00 (W)|3.1=C: x"},
		{"<p>• 1: a <b>b</b>c</p><p>• 20: d</p>", "1=a bc|20=d"},
		{"1: in <ant_type> if 4 < 5, x <a and y> z &amp; R&D", "1=in <ant_type> if 4 < 5, x <a and y> z & R&D"},
		{"1: “A”\u00a0– −5 ‘b’ 1…2 man\u00addato\u200bry", `1="A" - -5 'b' 1...2 mandatory`},
		{"1: the 1<sup>st</sup> is 10<sup>3</sup>", "1=the 1st is 10^3"},
		{"1: below <del>40</del>35", "1=below 35"},
		{"1: mandatory, manda-<br>tory, theore-<br>tical", "1=mandatory, mandatory, theoretical"},
		{"1: non-blank, non-<br>blank, SPA-<br>AA, 13.75-<br>14, a -<br>b", "1=non-blank, non-blank, SPA-AA, 13.75-14, a - b"},
	} {
		for form, source := range map[string]string{
			"tabs": header + item7 + c.cell + "\n",
			"html": htmlHeader + htmlItem7 + c.cell + "</table>",
		} {
			doc := parse(t, source)
			if got := rulesOf(doc.Items[0]); got != c.want || doc.Faults != nil {
				t.Errorf("%s %q:\n got %s %v\nwant %s", form, c.cell, got, doc.Faults, c.want)
			}
		}
	}
}

func TestLayouts(t *testing.T) {
	want := []document.Item{{Number: 7, Table: "notice", Field: "adm", NoticeType: "all", Ap4: "A1f", Format: "X(3)",
		Rules: []document.Rule{{Number: "1", Text: "mandatory (F)"}, {Number: "2", Text: `"A" is mandatory (F)`}}}}
	const first, second = "1: mandatory (F)", `2: "A" is mandatory (F)`
	const both = first + " " + second
	for name, source := range map[string]string{
		"other columns":    "VALIDATION RULES\tRemarks\tdata format.\tAp4 Ref\tField name\tTable name\tVal. Item No.\n" + both + "\tnew\tX(3)\tA1f\tadm\tnotice\t7\n",
		"split word":       header + item7 + first + ` 2: "A" is manda` + goesOn + "tory (F)\n",
		"split at a quote": header + item7 + first + " 2:" + goesOn + `"A" is mandatory (F)` + "\n",
		"split name":       header + "7\tnot-\tad\tall\tA1f\tX(3)\t" + first + "\nPage 1\n" + header + "\tice\tm\t\t\t\t" + second + "\n",
		"continued":        header + item7 + first + "\n\n7 (cont.)\tnotice\tadm\t\t\t\t" + second + "\n",
		"unquoted lines":   header + item7 + first + "\n" + second + "\n",
		"section titles":   header + "# Notices\n" + item7 + both + "\n\nAnnex\n\nAppendix 1 : Codes\n",
		"page in a table":  "<table><tr><td></td><td><h1>Rules</h1>" + htmlHeader + htmlItem7 + both + "</table></td></tr></table>",
		"table in a cell":  htmlHeader + htmlItem7 + "<table><tr><td>1:<td>mandatory (F)</table>" + second + "</table>",
		"endless rowspan":  htmlHeader + strings.ReplaceAll(strings.TrimSuffix(htmlItem7, "<td>"), "<td>", "<td rowspan=99999999999999999999>") + "<td>" + first + "<tr><td>" + second + "</table>",
		"number in a row":  htmlHeader + htmlItem7 + first + "<tr><td colspan=7>12<tr><td colspan=6><td>" + second + "</table>",
		"slipped out":      htmlHeader + htmlItem7 + first + ` 2: "A" is</table><p>mandatory (F)</p>`,
	} {
		t.Run(name, func(t *testing.T) {
			doc := parse(t, source)
			expect(t, nil, doc.Faults)
			expect(t, want, doc.Items, ignoringSource)
		})
	}
}

func TestAppendixLayouts(t *testing.T) {
	want := []document.Appendix{
		{Number: 1, Title: "Codes", Header: []string{"Earth", "Space"}, Rows: []document.Row{{Cells: []string{"TG", "EG"}}, {Cells: []string{"TI", "EG"}}}},
		{Number: 2, Title: "Sums", Prose: "As in Appendix 3. Then stop."},
	}
	const (
		rows  = "<tr><td>Earth<td>Space<tr><td>TG<td rowspan=2>EG<tr><td>TI</table>"
		prose = "<p>As in<br>Appendix 3.<br>Then stop.</p>"
		sums  = "<h6>Appendix 2<br>Sums</h6>" + prose
	)
	for name, source := range map[string]string{
		"caption":      htmlItem + "<table><caption>Appendix 1 – Codes</caption>" + rows + sums,
		"one-cell row": htmlItem + "<table><tr><td colspan=2>APPENDIX 1: Codes" + rows + sums,
		"title below":  htmlItem + "<p>Appendix 1<p>Codes<table>" + rows + "<p>Appendix 2<p>Sums" + prose,
		"spacer":       htmlItem + "<p>Appendix 1. Codes<table>" + strings.ReplaceAll(rows, "<tr>", "<tr><td>&nbsp;") + sums,
		"contents":     "<p>Appendix 1 : Codes<p>Appendix 2 : Sums" + htmlItem + "<p>Appendix 1 : Codes<table>" + rows + sums,
		"headed again": oneItem + "Appendix 1 : Codes\nEarth\tSpace\nTG\tEG\n\n4\nAppendix 1 (continued)\nEarth\tSpace\nTI\tEG\nAppendix 2 : Sums\nAs in Appendix 3.\n- 5 -\nThen stop.\n",
	} {
		t.Run(name, func(t *testing.T) {
			doc := parse(t, source)
			expect(t, nil, doc.Faults)
			expect(t, want, doc.Appendices, ignoringSource)
		})
	}
}

func TestDeclaredCodePage(t *testing.T) {
	doc := parse(t, "<meta charset=iso-8859-7>"+htmlHeader+htmlItem7+"1: \xe8</table>")
	expect(t, "1=θ", rulesOf(doc.Items[0]))
}

func TestFaults(t *testing.T) {
	const appendix = oneItem + "Appendix 1 : Codes\nEarth\tSpace\nTA\tEA\n"
	for _, c := range []struct {
		source string
		want   []string // line, rule and part of the message
	}{
		{oneItem + "See the note\n" + item8 + "1: x (F)\n", []string{"3||no item, header or continuation"}},
		{oneItem + "8a" + item8[1:] + "1: x (F)\n", []string{"3||no item, header or continuation"}},
		{oneItem + "\n" + item8[1:] + "1: x (F)\n", []string{"4||has no item number"}},
		{htmlItem + "<p>but not for typical stations</p>", []string{"3||no item, header or continuation"}},
		{header + item7 + "mandatory 1: x (F)\n", []string{"2|7|before any rule number"}},
		{oneItem + item7 + "1: x (F) 1: y (F) 2:\n", []string{"3|7|already at line 2", "3|7/1|already at line 3", "3|7/2|no text"}},
		{oneItem + item8 + "\n", []string{"3|8|no rule"}},
		{oneItem + item8 + "1: x (F)\t2: y (F)\n", []string{"3|8|under no column title"}},
		{item8 + "1: x (F)\n" + oneItem, []string{"1||in no rules table"}},
		{appendix + item8 + "1: x (F)\n", []string{"6||in no rules table"}},
		{appendix + "TB\tEJ\tEK\n", []string{"6||under no column title"}},
		{appendix + "\nTB\nTC\tEC\n", []string{"7||inside the table"}},
		{appendix + "Appendix 1 : Bands\n", []string{"6||already at line 3"}},
	} {
		faults := parse(t, c.source).Faults
		matches := len(faults) == len(c.want)
		for i := 0; matches && i < len(faults); i++ {
			words, placed := strings.CutPrefix(c.want[i], fmt.Sprintf("%d|%s|", faults[i].Line, faults[i].Rule))
			matches = placed && strings.Contains(faults[i].Message, words)
		}
		if !matches {
			t.Errorf("%q:\n got %v\nwant %q", c.source, faults, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ source, want string }{
		{"", "rules: the file is empty"},
		{"%PDF-1.7", "the PDF is damaged or cut off"},
		{"PK\x03\x04", "the Word file is damaged or cut off"},
		{"\xd0\xcf\x11\xe0", "an old Word file (.doc)"},
		{"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a text file"},
		{"Dear colleague,\n", "no rules table"},
		{header, "no items"},
		{strings.Replace(oneItem, "Data Format", "Size", 1), `rules:1: the header has no "Data Format"`},
		{strings.Replace(oneItem, "Notice Type", "Notice Typ", 1), `no "Notice Type"`},
		{strings.Replace(oneItem, "Table Name", "Field Name", 1), `two "Field Name"`},
		{header + item7 + "\"1: manda", "cut off"},
		{header + item7 + "1: manda", "cut off"},
		{oneItem + "8\tnot", "cut off"},
		{oneItem + "Appendix 1 : Codes\nEarth\tSpace\nTA", "cut off"},
		{oneItem + "Appendix 1 : Codes\nEarth\tSpace\nTA\t\"\nTB\t\"\n", "runs over the rows"},
		{strings.Repeat("x", document.MaxDocumentSize+1), "bytes in a document"},
		{oneItem + strings.Repeat("x", document.MaxCellSize+1), "bytes in a cell"},
		{htmlItem + strings.Repeat("x", document.MaxCellSize+1), "bytes in a cell"},
		{oneItem + strings.Repeat("x\t", document.MaxColumns+1), "columns"},
		{oneItem + strings.Repeat("\n", document.MaxFragments), "lines"},
		{header + item7 + strings.Repeat("1: ", document.MaxRules+2) + "\n", "20000 rules"},
		{htmlItem + strings.Repeat("<br>", document.MaxFragments), "tags and runs"},
		{"<table><tr><td colspan=99999999999>x</table>", "columns"},
		{"<table><tr>" + strings.Repeat("<td rowspan=0>x", 250) + strings.Repeat("<tr>", 2000) + "</table>", "cells and paragraphs"},
		{strings.Repeat("<table><tr><td>", 20) + "x</body>", "tables inside"},
		{htmlItem + strings.Repeat("<div>", 10000), "nests too deeply"},
	} {
		if _, err := document.Parse("rules", []byte(c.source)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80q: got %v, want %q", c.source, err, c.want)
		}
	}
	if _, err := document.Read("no-such-file"); err == nil {
		t.Error("a missing file was read")
	}
}
