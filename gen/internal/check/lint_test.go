package check

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/document/documenttest"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func edition() []byte { return spectest.Document() }

func lint(source []byte) Report {
	return must(Lint(must(document.Parse("rules", source)), must(specdata.Load(spectest.Files()))))
}

var unedited = sync.OnceValue(func() Report { return lint(edition()) })

// listed gives the sorted "subject kind" of the covered defects, or of the others.
func listed(report Report, covered bool) []string {
	var lines []string
	for _, defect := range report.Defects {
		if covered == (len(defect.Errata) > 0) {
			lines = append(lines, fmt.Sprint(defect.Subject, " ", defect.Kind))
		}
	}
	slices.Sort(lines)
	return lines
}

func expect(t *testing.T, got, want []string) {
	t.Helper()
	if difference := cmp.Diff(slices.Sorted(slices.Values(want)), got); difference != "" {
		t.Errorf("defects (-want +got):\n%s", difference)
	}
}

func TestThePrintedEditionHasItsKnownDefectsAndNoOthers(t *testing.T) {
	expect(t, listed(unedited(), true), []string{
		"4/2 missing-severity", "6/4 missing-severity", "1020/2 missing-severity", "1044/4 missing-severity",
		"1641/3 missing-severity", "1676/2 missing-severity", "1753/3 missing-severity", "1753/3 cut-off",
		"20/3 missing-item", "1035/3 missing-item", "1623/4 missing-item", "1669/5 missing-item", "1673/6 missing-item",
		"Appendix 3 missing-item", "1632/4 wrong-reference", "Appendix 5 bad-appendix", "1642 bad-row", "1676 bad-row",
		"15 unknown-notice-type", "16 unknown-notice-type", "1661 unknown-notice-type", "1662 unknown-notice-type",
		"1014/4 impossible-condition", "1015/4 impossible-condition", "1016/4 impossible-condition", "1018/3 impossible-condition",
		"6/4 contradiction", "6/4 contradiction", "1025/4 contradiction", "1026/5 contradiction", "1643/4 contradiction",
	})
	expect(t, listed(unedited(), false), []string{
		"1/6.1 impossible-condition", "1/6.2 impossible-condition", "5/4 impossible-condition", "9/3 impossible-condition",
		"13/3.1 unlisted-symbol", "13/3.2 unlisted-symbol", "1030/3 unlisted-symbol", "1623/3 unlisted-symbol",
		"4/2 contradiction", "13/3.2 contradiction", "1676/2 contradiction", "1751/3.1 contradiction",
		"1014/2 beyond-format", "1018/2 beyond-format", "1026/2 beyond-format", "1061/2 beyond-format", "1612/2 beyond-format",
		"Appendix 2 unused-appendix",
	})
	if unedited().Unfinished {
		t.Error("the search reached its limit")
	}
}

func TestEachDefectGetsOnlyItsOwnErratum(t *testing.T) {
	for _, defect := range unedited().Defects {
		if len(defect.Errata) > 1 {
			t.Errorf("%s %s has %v", defect.Subject, defect.Kind, defect.Errata)
		}
		if defect.Subject == "6/4" && strings.Contains(defect.Errata[0].Reason, "severity") != (defect.Kind == missingSeverity) {
			t.Errorf("6/4 %s is covered by %v", defect.Kind, defect.Errata)
		}
	}
}

// edit replaces text in the line that starts with row, or with no old text adds to the line.
type edit struct{ row, old, new string }

func (e edit) apply(t *testing.T, source []byte) []byte {
	t.Helper()
	lines := strings.Split(string(source), "\n")
	at := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, e.row) })
	switch {
	case at < 0 || !strings.Contains(lines[at], e.old):
		t.Fatalf("no line %q has %q", e.row, e.old)
	case e.old != "":
		lines[at] = strings.Replace(lines[at], e.old, e.new, 1)
	case strings.HasSuffix(lines[at], "</p>"):
		lines[at] += " <p>" + e.new + "</p>"
	default:
		lines[at] += " " + e.new
	}
	return []byte(strings.Join(lines, "\n"))
}

// plants are edits that do not touch each other, with the one defect that each makes.
var plants = []struct {
	edit
	want string
}{
	{edit{"1027\t", "item 1025", "item 1024"}, "1027/3 missing-item"},
	{edit{"1752\t", "item 1642", "item 642"}, "1752/4 missing-item"},
	{edit{"1012\t", "item 101)", "item 105)"}, "1012/5 missing-item"},
	{edit{"1010\t", "item 1002 is valid", "item 1001 is valid"}, "1010/7 missing-item"},
	{edit{"1031\t", "rule 1011/3", "rule 1011/9"}, "1031/4 missing-rule"},
	{edit{"1016\t", "rule 1011/3", "rule 1011/1"}, "1016/6 wrong-reference"},
	{edit{"1678\t", "", "3: E: value must be as in Appendix 12 (F)"}, "1678/3 missing-appendix"},
	{edit{"VA\t", "EI", "EI\n\n### Appendix 8 : Spare\n\nSee Appendix 8."}, "Appendix 8 unused-appendix"},
	{edit{"30.0 GHz", "1 000 000", "90 000 000"}, "Appendix 5 bad-appendix"},
	{edit{"1655\t", "blank (F)", "blank"}, "1655/2 missing-severity"},
	{edit{"1033\t", `must be "M" or "R" (F)`, `must be "M" or (F)`}, "1033/3 cut-off"},
	{edit{"1602\t", "must be a numeric value", "must be pleasing"}, "1602/2 unparsed"},
	{edit{"1644\t", "ax97r", "ax98"}, "1644 unknown-notice-type"},
	{edit{"1625\t", "X(30)", "Z(30)"}, "1625 bad-row"},
	{edit{"1677\t", "", "2: must be a numeric value (F)"}, "1677/2 duplicate-number"},
	{edit{"1034\t", "-6 (inclusive) and 70", "70 (inclusive) and -6"}, "1034/2 empty-range"},
	{edit{"1630\t", "9999", "10000"}, "1630/2 beyond-format"},
	{edit{"1750\t", "between 1 ", "between -1 "}, "1750/2 beyond-format"},
	{edit{"1668\t", "between 1 ", "between 0.5 "}, "1668/2 beyond-format"},
	{edit{"1663\t", `"V"`, `"VV"`}, "1663/2 beyond-format"},
	{edit{"1635\t", `"M", "R" or "S"`, `"M", "X" or "S"`}, "1635/3 unlisted-symbol"},
	{edit{"1643\t", `"9.7A"`, `"9.7B"`}, "1643/6 unlisted-symbol"},
	{edit{"1631\t", `if value = "TD"`, `if value = "ZZ"`}, "1631/3.1 impossible-condition"},
	{edit{"1006\t", "item 1003 = 180", "item 1003 = 181"}, "1006/5 impossible-condition"},
	{edit{"1021\t", "4.5 meters (item 1044 < 4.5)", "1 meters (item 1044 < 1)"}, "1021/3 impossible-condition"},
	{edit{"1658\t", "", `3: C: this item must be provided if item 2 = "S" (F)`}, "1658/3 impossible-condition"},
	{edit{"20\t", `"TJ"`, `"XX"`}, "20/3 missing-item"}, // its erratum was written for "TJ"
	{edit{"1605\t", "", "5: must be a numeric value between 1 (inclusive) and 9 (inclusive) (F) 6: value must be > 20 (F)"}, "1605/6 contradiction"},
	{edit{"1660\t", "", `3: symbol must be "C" or "D" (F)`}, "1660/3 contradiction"},
	{edit{"1674\t", "", `5: C: this item must be provided if item 1030 = "E" (F)`}, "1674/5 contradiction"},
	{edit{"1672\t", "", "7: C: value must be &gt; item 1670 (F)"}, "1672/7 contradiction"},
	{edit{"19\t", "", `3: C: this item must be provided if item 12 = "I" (F) 4: C: this item must not be provided if item 6 = "A" (F)`}, "19/3 contradiction"},
	{edit{"12\t", "", `3: C: if this item = "W", then item 8 must be provided (F) 4: C: if item 9 = "R", then item 8 must not be provided (F)`}, "12/3 contradiction"},
	{edit{"1751\t", "and 400 (inclusive)", "and 450 (inclusive)"}, "1751/3.3 contradiction"},
	{edit{"1624\t", "", "4: mandatory (F)"}, "1624/4 contradiction"},
}

func TestPlantedDefectsAreFoundInTextAndHTML(t *testing.T) {
	source, want := edition(), listed(unedited(), false)
	for _, plant := range plants {
		source, want = plant.apply(t, source), append(want, plant.want)
	}
	for _, form := range []documenttest.Form{
		{Name: "text", Render: slices.Clone[[]byte]}, {Name: "Word", Render: documenttest.WordHTML}, {Name: "PDF", Render: documenttest.PDFHTML},
	} {
		t.Run(form.Name, func(t *testing.T) {
			t.Parallel()
			expect(t, listed(lint(form.Render(source)), false), want)
		})
	}
}

func TestSoundRulesRaiseNoAlarm(t *testing.T) {
	source := edition()
	for _, sound := range []edit{
		{"1034\t", "", `3: C: if item 5 = "9.7A", then value must be > 50 (F) 4: C: if item 2 = "T", then value must be < 40 (F)`},
		{"19\t", "", `3: C: this item must be provided if item 13 = "D" (F) 4: C: this item must not be provided if item 5 = "11.2" (F)`},
		{"12\t", "", `3: C: if this item = "W", then item 2 must be = "T" (F)`},
		{"1677\t", "99 (inclusive)", "100 (exclusive)"},
		{"1670\t", "", "5: C: value must be &gt;= item 1672 (F)"},
	} {
		source = sound.apply(t, source)
	}
	expect(t, listed(lint(source), false), listed(unedited(), false))
}

func TestAnErratumDoesNotCoverWhatItFailsToMend(t *testing.T) {
	data := must(specdata.Load(spectest.Files()))
	at := slices.IndexFunc(data.Errata.Rules, func(erratum specdata.RuleErratum) bool { return erratum.Rule == "1643/4" })
	data.Errata.Rules[at].Read = `= "R" or "E"`
	report := must(Lint(must(document.Parse("rules", edition())), data))
	if !slices.Contains(listed(report, false), "1643/4 contradiction") || slices.Contains(listed(report, true), "1643/4 contradiction") {
		t.Errorf("covered: %v", listed(report, true))
	}
}

func TestABrokenLayoutIsAnErrorAndNotACleanReport(t *testing.T) {
	data := must(specdata.Load(spectest.Files()))
	data.Layout.Frequency.Unit = "assgn.nothing"
	if _, err := Lint(must(document.Parse("rules", edition())), data); err == nil || !strings.Contains(err.Error(), "assgn.nothing") {
		t.Errorf("error: %v", err)
	}
}

func TestOnlyTheDefectsThatThePresentEditionLacksAreNew(t *testing.T) {
	source := edition()
	for _, change := range []edit{
		{"1\t", "1\t", "\n1\t"},          // every later line moves
		{"1002\t", "e_stn", "es_ctry"},   // an item moves
		{"1061\t", "1061\t", "1062\t"},   // an item with a defect is renumbered
		{"1676\t", "2: ", "7: "},         // and so is a rule
		{"1612\t", "99999", "9999"},      // a defect is mended
		{"1630\t", "9999", "10000"},      // one is added
		{"1026\t", "and 90", "and 9000"}, // and one is added to a rule that has another of its kind
	} {
		source = change.apply(t, source)
	}
	report := lint(source).Against(unedited())
	var text strings.Builder
	if err := report.WriteText(&text); err != nil {
		t.Fatal(err)
	}
	report.Defects = slices.DeleteFunc(report.Defects, func(defect Defect) bool { return !defect.New })
	expect(t, append(listed(report, false), listed(report, true)...), []string{"1026/2 beyond-format", "1630/2 beyond-format"})
	if _, last, _ := strings.Cut(text.String(), "New in this edition:"); !strings.Contains(last, "rule 1630/2") || strings.Contains(last, "1062") {
		t.Errorf("the text ends:%s", last)
	}
}
