package document_test

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding/unicode"

	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/document/documenttest"
)

const editionPath = "../../../testdata/released/0.2.0/spec/earth-station-rules.txt"

var ignoringSource = cmp.Options{
	cmpopts.IgnoreFields(document.Document{}, "Name", "SHA256"),
	cmp.FilterPath(func(p cmp.Path) bool { return p.Last().String() == ".Line" }, cmp.Ignore()),
}

func edition(t testing.TB) []byte {
	t.Helper()
	source, err := os.ReadFile(editionPath)
	if err != nil {
		t.Fatal(err)
	}
	return source
}

func parse(t testing.TB, source string) *document.Document {
	t.Helper()
	doc, err := document.Parse("rules", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func expect[T any](t *testing.T, want, got T, options ...cmp.Option) {
	t.Helper()
	if diff := cmp.Diff(want, got, options...); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestEdition(t *testing.T) {
	doc, err := document.Read(editionPath)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, nil, doc.Faults)
	expect(t, fmt.Sprintf("%x", sha256.Sum256(edition(t))), doc.SHA256)

	items, rules := map[int]document.Item{}, map[string]string{}
	for _, item := range doc.Items {
		items[item.Number] = item
		for _, rule := range item.Rules {
			rules[fmt.Sprintf("%d/%s", item.Number, rule.Number)] = rule.Text
		}
	}
	if len(items) != 102 || len(rules) != 360 || len(doc.Appendices) != 7 {
		t.Fatalf("%d items, %d rules and %d appendices, want 102, 360 and 7", len(items), len(rules), len(doc.Appendices))
	}
	expect(t, document.Item{
		Line: 154, Number: 1676, Table: "emiss", Field: "f_emi_type", NoticeType: "ax97r", Ap4: "C8a/C8bX(1)",
		Rules: []document.Rule{{154, "1", "optional; not to be validated"}, {154, "2", "must be a 1-character symbol"}},
	}, items[1676])
	for id, want := range map[string]string{
		"1018/3":   "C: value must be > item 1014 (F)",
		"1045/4":   "E: value must exist as a primary key in the antenna pattern reference table <ant_type> (F)",
		"1605/4":   "E: value must be added by BR as a primary key in the operating agency reference table <rf_op_agcy> (F)",
		"1606/2":   "must be a symbol with 1 or 2 characters (F)",
		"1631/3.2": `C: if value = "TR", then item 1030 must be "R" - downlink only (F)`,
		"1641/3":   `C: if this item is not provided, then item 1640 must not be = "L"`,
		"1753/3":   "E: the value must be equal to the assigned frequency in megahertz derived from items 1751 and",
	} {
		expect(t, want, rules[id])
	}

	var rowCounts []int
	for _, appendix := range doc.Appendices {
		rowCounts = append(rowCounts, len(appendix.Rows))
	}
	expect(t, []int{9, 4, 0, 78, 3, 0, 37}, rowCounts)
	bands := doc.Appendices[3]
	expect(t, "list of frequency bands with bi-directional utilization", bands.Title)
	expect(t, []string{"Freq. from (MHz)", "Freq. To (MHz)", "Remarks"}, bands.Header)
	expect(t, document.Row{Line: 267, Cells: []string{"81000", "84000",
		"FIXED-SATELLITE (Earth-to-space) MOBILE-SATELLITE (Earth-to-space) SPACE RESEARCH (space-to-Earth) AMATEUR-SATELLITE",
	}}, bands.Rows[len(bands.Rows)-9])
	expect(t, strings.ReplaceAll(strings.Split(string(edition(t)), "\n")[287], "  ", " "), doc.Appendices[5].Prose)
}

func TestEveryFormReadsTheSame(t *testing.T) {
	source := edition(t)
	want := parse(t, string(source))
	replacing := func(from, to string) func([]byte) []byte {
		return func(b []byte) []byte { return bytes.ReplaceAll(b, []byte(from), []byte(to)) }
	}
	for _, form := range append(documenttest.Forms(), []documenttest.Form{
		{Name: "CR", Render: replacing("\n", "\r")},
		{Name: "no blank lines", Render: replacing("\n\n", "\n")},
		{Name: "blank line after every row", Render: replacing("\n", "\n\n")},
		{Name: "left margin", Render: replacing("\n", "\n\t")},
		{Name: "unmarked headings", Render: replacing("### ", "")},
		{Name: "BOM", Render: func(b []byte) []byte { return append([]byte("\ufeff"), b...) }},
		{Name: "UTF-16 without BOM", Render: func(b []byte) []byte {
			encoded, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().Bytes(b)
			return encoded
		}},
	}...) {
		t.Run(form.Name, func(t *testing.T) {
			expect(t, want, parse(t, string(form.Render(source))), ignoringSource)
		})
	}
}

func TestLinesAreTheSources(t *testing.T) {
	for _, form := range documenttest.Forms() {
		t.Run(form.Name, func(t *testing.T) {
			source := string(form.Render(edition(t)))
			lines := strings.Split(strings.ReplaceAll(source, "\x00", ""), "\n")
			onLine := func(line int, printed string) {
				// Word's spans may split a number after its second character.
				printed = printed[:min(len(printed), 2)]
				if !strings.Contains(lines[line-1], printed) {
					t.Errorf("line %d lacks %q: %s", line, printed, lines[line-1])
				}
			}
			for _, item := range parse(t, source).Items {
				onLine(item.Line, fmt.Sprint(item.Number))
				for _, rule := range item.Rules {
					onLine(rule.Line, rule.Number)
				}
			}
		})
	}
}

func TestCutOffHTMLIsRefused(t *testing.T) {
	source := documenttest.PlainHTML(edition(t))
	for end := 100; end < len(source)-20; end += 1999 {
		if _, err := document.Parse("rules", source[:end]); err == nil || !strings.Contains(err.Error(), "cut off") {
			t.Errorf("the first %d bytes: %v", end, err)
		}
	}
}
