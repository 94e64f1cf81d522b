package document_test

import (
	"html"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/document/field"
)

func fieldMark(kind string, properties ...string) string {
	return "<w:r><w:rPr>" + strings.Join(properties, "") + `</w:rPr><w:fldChar w:fldCharType="` + kind + `"/></w:r>`
}

func instruction(text string, properties ...string) string {
	return strings.ReplaceAll(run(html.EscapeString(text), properties...), "w:t>", "w:instrText>")
}

func complexField(parts ...string) string {
	return fieldMark("begin") + strings.Join(parts, "") + fieldMark("end")
}

func simpleField(code string, result ...string) string {
	return `<w:fldSimple w:instr="` + html.EscapeString(code) + `">` + strings.Join(result, "") + "</w:fldSimple>"
}

func htmlFieldMark(kind string) string {
	return "<span style='mso-element:\n field-" + kind + "'></span>"
}

func forWord(content string) string { return "<!--[if supportFields]>" + content + "<![endif]-->" }

// expectBefore30 reads a rule in which something stands before the number 30.
func expectBefore30(t *testing.T, name, want string, data []byte) {
	t.Helper()
	if !strings.HasPrefix(want, "stop: ") {
		want = "7/1=above " + want + "30 (F)"
	}
	expectOutcome(t, name, want, data)
}

func wordBefore30(runs string) []byte {
	return wordFile(wordTable(wordRow(item7, "", para(run("1: above "), runs, run("30 (F)")))))
}

func htmlBefore30(markup string) []byte {
	return []byte(htmlHeader + htmlItem7 + "1: above " + markup + "30 (F)</table>")
}

// The codes are those of Adobe's Symbol encoding, windows-1252 and Unicode.
func TestFieldsWithoutAResult(t *testing.T) {
	const noResult, unknown = "} has no result", "} shows a character that is not known"
	for code, want := range map[string]string{
		` SYMBOL 45 \f "Symbol" \s 12 `:         "-",
		`symbol 0x2D\f"Symbol"\h`:               "-",
		`SYMBOL 045 \* MERGEFORMAT`:             "-",
		`SYMBOL 179 \f Symbol`:                  "≥",
		`SYMBOL \f “Symbol” 0XA3`:               "≤",
		`SYMBOL 61617 \f Symbol`:                "±",
		`SYMBOL 60 \f Symbol`:                   "<",
		`SYMBOL 163 \a \f "Times New Roman"`:    "£",
		`SYMBOL 150`:                            "-",
		`SYMBOL 8722 \u`:                        "-",
		`SYMBOL 0x2265 \u \f "Segoe UI Symbol"`: "≥",
		`SYMBOL 45 \f Wingdings`:                "stop: " + unknown,
		`SYMBOL 45 \j`:                          "stop: " + unknown,
		`SYMBOL 8722`:                           "stop: " + unknown,
		`SYMBOL 173`:                            "stop: " + unknown,
		`SYMBOL 7`:                              "stop: " + unknown,
		`SYMBOL 45 \f`:                          "stop: " + unknown,
		`SYMBOL`:                                "stop: " + unknown,
		`EQ \f(1,2)`:                            `stop: the field {EQ \f(1,2)` + noResult,
		`EQ -`:                                  "stop: " + noResult,
		`REF bound \h`:                          "stop: " + noResult,
		`=2-3`:                                  "stop: " + noResult,
		`MACROBUTTON None -`:                    "stop: " + noResult,
		`LISTNUM`:                               "stop: " + noResult,
		`FORMCHECKBOX`:                          "stop: " + noResult,
		`XE "gain"`:                             "",
		`tc "Gain" \l 2`:                        "",
		`ADDIN data`:                            "",
		` `:                                     "",
	} {
		half := strings.IndexByte(code+" ", ' ')/2 + 1
		style := strings.NewReplacer(`\`, `\\`, `"`, `\0022`).Replace(code)
		begin := htmlFieldMark("begin") + html.EscapeString(code)
		for form, data := range map[string][]byte{
			"simple":       wordBefore30(simpleField(code)),
			"complex":      wordBefore30(complexField(instruction(code))),
			"split":        wordBefore30(complexField(instruction(code[:half]), instruction(code[half:]))),
			"empty result": wordBefore30(complexField(instruction(code), fieldMark("separate"), run(""))),
			"in a result":  wordBefore30(complexField(instruction("QUOTE x"), fieldMark("separate"), simpleField(code), tag("w:del"))),
			"HTML":         htmlBefore30(forWord(begin + htmlFieldMark("end"))),
			"HTML, empty":  htmlBefore30(forWord(begin+htmlFieldMark("separator")) + forWord(htmlFieldMark("end"))),
			"HTML, style":  htmlBefore30(`<span style='mso-field-code:"` + style + `"'></span>`),
		} {
			expectBefore30(t, form+": "+code, want, data)
		}
	}
}

func TestWordFields(t *testing.T) {
	const minus, struck, raised, symbolFont = `SYMBOL 45 \f Symbol`, "<w:strike/>", `<w:vertAlign w:val="superscript"/>`, `<w:rFonts w:ascii="Symbol"/>`
	separate, equation := fieldMark("separate"), complexField(instruction("EQ -"))
	for name, c := range map[string]struct{ runs, want string }{
		"a stored result":            {simpleField("REF sign", run("-")), "-"},
		"a symbol is shown once":     {complexField(instruction(`SYMBOL 179 \f Symbol`), separate, run("³")), "≥"},
		"the run's font":             {complexField(instruction("SYMBOL 179", symbolFont)), "≥"},
		"raised":                     {complexField(instruction("SYMBOL 49", raised)), "^1"},
		"in one run":                 {`<w:r><w:fldChar w:fldCharType="begin"/><w:instrText>SYMBOL 45</w:instrText><w:fldChar w:fldCharType="end"/><w:t>1</w:t></w:r>`, "-1"},
		"in an equation":             {tag("m:oMath", simpleField(minus)), "- "},
		"the only result":            {complexField(instruction("REF a"), separate, complexField(instruction(minus))), "-"},
		"a code from a field":        {complexField(instruction("SYMBOL "), complexField(instruction("REF a"), separate, instruction("45"))), "-"},
		"a code that is unknown":     {complexField(instruction("SYMBOL 4"), complexField(instruction("REF a"))), "stop: not known"},
		"inside an instruction":      {complexField(instruction("IF "), equation, separate, run("-")), "-"},
		"inside an index entry":      {complexField(instruction("XE ", "<w:vanish/>"), simpleField(minus), equation), ""},
		"inside an equation field":   {complexField(instruction("EQ "), simpleField(minus)), "stop: has no result"},
		"a result that is not shown": {simpleField("SET a 1", run("1")), ""},
		"a changed code":             {complexField(instruction("SYMBOL "), tag("w:del", instruction("43")), tag("w:ins", instruction("45"))), "-"},
		"deleted":                    {tag("w:del", equation), ""},
		"struck":                     {fieldMark("begin", struck) + instruction(minus, struck) + fieldMark("end", struck), ""},
		"struck and simple":          {simpleField("EQ -", run("", struck)), ""},
		"partly struck":              {complexField(instruction(minus, struck)), "stop: partly struck out"},
		"the place":                  {equation, `stop: paragraph 14, at or after "1: above ": the field {EQ -}`},
		"unended":                    {fieldMark("begin") + instruction(minus) + separate, "stop: a field never ends"},
		"too deep":                   {strings.Repeat(fieldMark("begin"), field.MaxDepth+1), "stop: fields inside one another"},
	} {
		expectBefore30(t, name, c.want, wordBefore30(c.runs))
	}
}

func TestNothingVisibleInWordIsDropped(t *testing.T) {
	for runs, want := range map[string]string{
		`<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>`: "-",
		`<w:r><w:sym w:font="Symbol" w:char="00B3"/></w:r>`: "≥",
		`<w:r><w:sym w:font="Arial" w:char="002D"/></w:r>`:  "-",
		`<w:r><w:sym w:font="Arial" w:char="0001"/></w:r>`:  "\ufffd",
		run("£", `<w:rFonts w:hAnsi="Symbol"/>`):            "≤",
		run("1", `<w:rFonts w:ascii="Wingdings"/>`):         "\uf031",
		run("\u0096"):           "\ufffd",
		run("\u00ad"):           "stop: soft hyphen",
		instruction("-"):        "-",
		`<w:r><w:pgNum/></w:r>`: "[picture]",
		`<w:r><w:lastRenderedPageBreak/><w:softHyphen/></w:r>`:                     "",
		`<w:bookmarkStart w:id="1"/><w:proofErr/>`:                                 "",
		tag("w:r", tag("mc:AlternateContent", tag("mc:Choice", "<w16se:symEx/>"))): "[picture]",
		tag("mc:AlternateContent", tag("mc:Fallback", run("-"))):                   "-",
		tag("w14:conflictIns", run("-")):                                           "stop: <conflictIns> element",
	} {
		expectBefore30(t, runs, want, wordBefore30(runs))
	}
	rule, textBox := para(run("1: a (F)")), para(tag("w:r", tag("w:pict", tag("w:txbxContent", para(run("2: b (F)"))))))
	for want, body := range map[string]string{
		"<oMathPara> element":              wordTable(wordRow(item7, "", rule+tag("m:oMathPara", run("x")))),
		"<p> element":                      wordTable(wordRow(item7, "", rule) + para(run("2: b (F)"))),
		"is no item":                       wordTable(wordRow(item7, "", rule)) + textBox + wordTable(wordRow(item8, "", rule)) + textBox,
		"holds a raised mark or a picture": wordTable(wordRow(item7, "", para(run(`1: "T`), run("A", `<w:rFonts w:ascii="Webdings"/>`), run(`"`)))),
	} {
		expectOutcome(t, want, "stop: "+want, wordFile(body))
	}
}

func TestNothingVisibleInHTMLIsDropped(t *testing.T) {
	begin, end := htmlFieldMark("begin"), htmlFieldMark("end")
	for markup, want := range map[string]string{
		forWord(begin+"REF a"+htmlFieldMark("separator")) + "-" + forWord(end):       "-",
		`<span style='mso-field-code:" REF a \\h "'>-</span>`:                        "-",
		"<s>" + forWord(begin+"EQ -"+end) + "</s>":                                   "",
		forWord(begin + "EQ -"):                                                      "stop: never ends",
		`<span style='font-family:Symbol;mso-ascii-font-family:Arial'>&#179;</span>`: "≥",
		`<span style='font-family:Arial;mso-symbol-font-family:Symbol'>£</span>`:     "£",
		`<font face="Symbol">£<font face=Arial>m</font>&lt;</font>`:                  "≤m<",
		`<img src="minus.png">`:                                                      "[picture]",
		`<ol start=2 type=a><li>x<li>y<li value=7>z</ol>`:                            "b. x c. y g. z ",
		`<ol><li>x</ol><ul><li>y</ul>`:                                               "1. x y ",
		`<ol style="list-style-type: none"><li>x</ol>`:                               "x ",
		`<img src="minus.png" hidden>`:                                               "",
		`<svg><path d="M0 5h9"/></svg>`:                                              "[picture]",
		`<!--[if gte vml 1]><v:shape/><![endif]-->`:                                  "[picture]",
		`<!--[if gte msEquation 12]><m:oMath>-</m:oMath><![endif]-->`:                "[picture]",
		`<m:oMath><m:f><m:num>1</m:num><m:den>2</m:den></m:f></m:oMath>`:             "[picture]12",
	} {
		expectBefore30(t, markup, want, htmlBefore30(markup))
	}
}
