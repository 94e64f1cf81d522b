package document_test

import (
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/document/documenttest"
)

func FuzzParse(f *testing.F) {
	const small = "# Rules\n\n" + oneItem + item8 + `<p>1: the symbol is "A" (F)</p> <p>2 : in <ant_type> &gt; 1</p>` + goesOn + "3.1: x (W)\n\n" +
		"### Appendix 1 : Codes\n\nEarth\tSpace\nTA\tSATELLITE\n\n\tEB\n\n### Appendix 2 : Sums\n\nThe beamwidth is 1.\n"
	f.Add([]byte(small))
	f.Add([]byte(htmlHeader + "<tr><td rowspan=0 colspan=2>7<td rowspan=3><table><tr><td>1: x</table><tr><td>a<sup>2</sup></table>"))
	for _, form := range documenttest.Forms() {
		f.Add(form.Render([]byte(small)))
	}
	f.Add([]byte("<style>.a,td>b{display:none}</style>" + htmlHeader + htmlItem7 + "1: <del>7</del><b class=a>0</b>5</table>"))
	f.Fuzz(checkAnyDocument)
}

// checkAnyDocument holds whatever is read, and not refused, to what the compiler relies on.
func checkAnyDocument(t *testing.T, data []byte) {
	doc, err := document.Parse("rules", data)
	if err != nil {
		return
	}
	for _, item := range doc.Items {
		if len(item.Rules) == 0 && len(doc.Faults) == 0 {
			t.Errorf("item %d has no rule and no fault", item.Number)
		}
		for _, rule := range item.Rules {
			if rule.Line < 1 || rule.Line > len(data) || rule.Text != strings.Join(strings.Fields(rule.Text), " ") {
				t.Errorf("rule %+v has no line or is not normalised", rule)
			}
		}
	}
	for _, appendix := range doc.Appendices {
		for _, row := range appendix.Rows {
			if len(row.Cells) != len(appendix.Header) {
				t.Errorf("row %q does not fit the header %q", row.Cells, appendix.Header)
			}
		}
	}
}
