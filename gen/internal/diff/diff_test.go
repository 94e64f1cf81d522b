package diff

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/document/documenttest"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

const (
	power     = "1670\temiss"
	powerRule = "must be a numeric value between -30 (inclusive) and +40 (inclusive) (W)"
)

var editions = map[string]struct {
	edits         []edit
	want, reviews []string
}{
	"bound and severity": {
		edits: []edit{{power, "+40 (inclusive) (W)", "35 (inclusive) (F)"}},
		want:  []string{"1670/2 changed: upper bound 40 -> 35, W -> F"},
	},
	"end of a range": {
		edits: []edit{{power, "-30 (inclusive)", "-30 (exclusive)"}},
		want:  []string{"1670/2 changed: lower bound inclusive -> exclusive"},
	},
	"symbols": {
		edits: []edit{{"9\t", `"F" or "R"`, `"F" or "X"`}},
		want:  []string{`9/2 changed: symbols added "X", symbols removed "R"`},
	},
	"order of symbols": {
		edits: []edit{{"9\t", `"F" or "R"`, `"R" or "F"`}},
		want:  []string{"9/2 reworded"},
	},
	"condition": {
		edits: []edit{{power, "value is provided", "value is not provided"}},
		want:  []string{"1670/3 changed: condition [the maximum peak power (item 1670) is provided] -> [the maximum peak power (item 1670) is not provided]"},
	},
	"wording": {
		edits: []edit{{"1612\t", "must contain a", "must be a"}},
		want:  []string{"1612/2 reworded"},
	},
	"declaration": {
		edits: []edit{{power, "conditionally required", "mandatory"}},
		want:  []string{"1670/1 changed: [nothing to check: conditionally required] -> [the maximum peak power (item 1670) must be provided]"},
	},
	"for BR alone": {
		edits: []edit{{power, "(inclusive) (W)", "(inclusive) - BR internal validation (W)"}},
		want:  []string{"1670/2 changed: now internal to BR"},
	},
	"inserted rule": {
		edits: []edit{{power, "<p>4:", "<p>5:"}, {power, "<p>3:", "<p>3: value must be > 0 (W)</p> <p>4:"}},
		want:  []string{"1670/3 added", "1670/4 (was 1670/3) renumbered", "1670/5 (was 1670/4) renumbered"},
	},
	"removed rule": {
		edits: []edit{{power, "<p>2: " + powerRule + "</p>", ""}},
		want:  []string{"1670/2 removed"},
	},
	"moved and changed": {
		edits: []edit{{power, "1: conditionally required (W)</p> <p>2:", "1:"}, {power, "+40", "41"}},
		want:  []string{"1670/1 removed", "1670/1 (was 1670/2) changed: upper bound 40 -> 41"},
	},
	"no longer parses": {
		edits:   []edit{{power, "must be a numeric value", "ought to lie"}},
		want:    []string{"1670/2 changed, meaning not verified: [must be a numeric value] -> [ought to lie]"},
		reviews: []string{"sentence rule 1670/2 stops"},
	},
	"bound number": {
		edits:   []edit{{"1010\t", "exceed 20 km", "exceed 25 km"}},
		want:    []string{"1010/6 changed: km 20 -> 25"},
		reviews: []string{"binding rule 1010/6"},
	},
	"bound number that the check does not take": {
		edits:   []edit{{"1010\t", "distance of 20", "distance of 25"}},
		want:    []string{"1010/6 changed: 20 -> 25"},
		reviews: []string{"binding rule 1010/6 stops"},
	},
	"bound rule reworded": {
		edits:   []edit{{"1010\t", "should not exceed", "should exceed"}},
		want:    []string{"1010/6 changed, meaning not verified: [not] -> []"},
		reviews: []string{"binding rule 1010/6 stops"},
	},
	"erratum mended": {
		edits:   []edit{{"1643\t", `not be provided if item 1030 = "R"`, `not be provided if item 1030 = "E"`}},
		want:    []string{`1643/4 changed: condition: symbols added "E", condition: symbols removed "R"`},
		reviews: []string{"erratum rule 1643/4 stops"},
	},
	"missing severity printed": {
		edits:   []edit{{"4\t", "valid date", "valid date (W)"}},
		want:    []string{"4/2 changed: no severity -> W"},
		reviews: []string{"erratum rule 4/2 stops"},
	},
	"change beside an erratum": {
		edits:   []edit{{"1044\t", "4.5 meters", "5 meters"}},
		want:    []string{"1044/4 changed: limit 4.5 -> 5"},
		reviews: []string{"erratum rule 1044/4 stops"},
	},
	"cell that an erratum would hide": {
		edits:   []edit{{"1014\t", "ax97r", "ax97a"}},
		want:    []string{"item 1014 changed: notice type ax97r -> ax97a"},
		reviews: []string{"erratum item 1014 stops"},
	},
	"format and Ap4 ref": {
		edits: []edit{{power, "C8a1\tS9(2).9(1)", "C8b1\tS9(3).9(1)"}},
		want:  []string{"item 1670 changed: data format S9(2).9(1) -> S9(3).9(1), Ap4 ref C8a1 -> C8b1"},
	},
	"column renamed": {
		edits:   []edit{{"1018\t", "elev_max", "elev_top"}},
		want:    []string{"item 1018 changed: column e_stn.elev_max -> e_stn.elev_top"},
		reviews: []string{"missing label item 1018"},
	},
	"item removed": {
		edits: []edit{{"3\t", "", ""}},
		want:  []string{"3/1 removed", "item 3 removed"},
	},
	"item renumbered": {
		edits: []edit{{"3\t", "3\t", "30\t"}},
		want:  []string{"30/1 (was 3/1) renumbered", "item 30 (was 3) renumbered"},
	},
	"notice type": {
		edits: []edit{{"ra\t", "radio-astronomy notices only", "all earth notices"}},
		want:  []string{`notice type ra changed: condition [the type of notice (item 2) is "R"] -> [always]`},
	},
	"band and remark": {
		edits: []edit{{"28\t", "29.7", "29.8"}, {"144\t", "AMATEUR", "Amateur"}, {"435\t", "", ""}},
		want: []string{
			"Appendix 4 changed: Freq. To (MHz): 29.7 -> 29.8",
			"Appendix 4 reworded: Remarks: AMATEUR-SATELLITE -> Amateur-SATELLITE",
			"Appendix 4 removed: row",
		},
	},
	"row that an erratum would hide": {
		edits:   []edit{{"10.0 MHz", "MHz", "GHz"}},
		want:    []string{"Appendix 5 changed, meaning not verified: Highest Frequency for this Group: 10.0 MHz -> 10.0 GHz"},
		reviews: []string{"erratum Appendix 5 stops"},
	},
	"formula": {
		edits: []edit{{"Calculate the two test beamwidths (", "(0.9)", "(0.8)"}},
		want:  []string{"1035/4 affected: low 0.9 -> 0.8", "Appendix 6 changed: 0.9 -> 0.8"},
	},
}

func TestEachKindOfChange(t *testing.T) {
	for name, edition := range editions {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			after := edited(t, edition.edits...)
			report := Compare(original, after)
			if wrong := cmp.Diff(edition.want, entries(report)); wrong != "" {
				t.Errorf("changes (-want +got):\n%s", wrong)
			}
			if wrong := cmp.Diff(edition.reviews, reviews(report)); wrong != "" {
				t.Errorf("reviews (-want +got):\n%s", wrong)
			}
			if back := entries(Compare(after, original)); len(back) != len(edition.want) {
				t.Errorf("the other way round: %q", back)
			}
			if same := Compare(after, after); same.Differs() || len(same.Review) > 0 {
				t.Errorf("against itself: %+v", same)
			}
		})
	}
}

func TestChangesToAPendingRule(t *testing.T) {
	marked := *specData
	marked.Bindings.Bindings = slices.DeleteFunc(slices.Clone(marked.Bindings.Bindings), func(b specdata.Binding) bool { return b.Rule == "1010/7" })
	marked.Bindings.Pending = []specdata.Pending{{Pin: specdata.Pin{Rule: "1010/7"}, Reason: "not settled"}}
	for change, want := range map[edit][]string{
		{"1010\t", "be within", "be outside"}: {"1010/7 changed, meaning not verified: [within] -> [outside]", "pending rule 1010/7"},
		{"1010\t", "<p>7:", "<p>8:"}:          {"1010/8 (was 1010/7) renumbered", "sentence rule 1010/8 stops", "pending rule 1010/7"},
	} {
		report := Compare(must(Load(original.doc, &marked)), must(Load(edited(t, change).doc, &marked)))
		if wrong := cmp.Diff(want, append(entries(report), reviews(report)...)); wrong != "" {
			t.Errorf("changes and reviews (-want +got):\n%s", wrong)
		}
	}
}

func TestSentenceThatParsesInNeitherEdition(t *testing.T) {
	before := edited(t, edit{power, powerRule, "keep it gently under 40 (W)"})
	for sentence, want := range map[string]string{
		"keep it gently under 35 (W)":    "1670/2 changed: 40 -> 35",
		"keep it gently under -40 (W)":   "1670/2 changed: 40 -> -40",
		"keep it gently under 40 (F)":    "1670/2 changed: W -> F",
		"keep it gently over 40 (W)":     "1670/2 changed, meaning not verified: [under] -> [over]",
		"E: keep it gently under 40 (W)": "1670/2 reworded",
	} {
		if got := entries(Compare(before, edited(t, edit{power, powerRule, sentence}))); !slices.Equal(got, []string{want}) {
			t.Errorf("%s: got %q, want %q", sentence, got, want)
		}
	}
}

func TestReferencesToARenumberedItem(t *testing.T) {
	renumbered := edit{"1044\t", "1044", "1049"}
	for want, edits := range map[string][]edit{
		"1021/3 affected: it still refers to 1044, which is now 1049": {renumbered},
		"1021/3 reworded: its references follow the renumbering":      {renumbered, {"1021\t", "1044", "1049"}},
	} {
		if got := entries(Compare(original, edited(t, edits...))); !slices.Contains(got, want) {
			t.Errorf("%q is not in %q", want, got)
		}
	}
}

func TestAChangeOfScopeIsSaidInWords(t *testing.T) {
	before := original.corrected.Rule("1025/4")
	after := *before
	after.Scope = runtime.EachRow
	got := new(comparison).changedBehaviour(rulePair{Before: before, After: &after})
	if want := []string{"runs on [each row, and where there is none] -> [each row]"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAffectedRulesAreNamed(t *testing.T) {
	report := Compare(original, edited(t, edit{"1018\t", "\tra\t", "\tall\t"}, edit{"TA\t", "EA", "EB"}))
	if got, want := report.Items[0].Affects, []string{"1018/1", "1018/2", "1018/3"}; !slices.Equal(got, want) {
		t.Errorf("the item affects %q, want %q", got, want)
	}
	if got := report.Appendices[0].Affects; !slices.Contains(got, "1631/5") {
		t.Errorf("Appendix 7 affects %q, want 1631/5 among them", got)
	}
}

func TestExactlyTheEditedRulesAreNamed(t *testing.T) {
	var want []string
	for _, item := range original.doc.Items {
		for _, rule := range item.Rules {
			if strings.HasSuffix(rule.Text, "(W)") {
				want = append(want, fmt.Sprintf("%d/%s changed: W -> F", item.Number, rule.Number))
			}
		}
	}
	got := entries(Compare(original, load(strings.ReplaceAll(source, "(W)", "(F)"))))
	if wrong := cmp.Diff(want, got); wrong != "" || len(want) == 0 {
		t.Errorf("(-want +got):\n%s", wrong)
	}
}

func TestTheFormOfADocumentIsNoChange(t *testing.T) {
	for _, form := range documenttest.Forms() {
		if report := Compare(original, load(string(form.Render([]byte(source))))); report.Differs() || len(report.Review) > 0 {
			t.Errorf("%s:\n%s", form.Name, report.Text())
		}
	}
}

func TestADocumentWithALostRowIsRefused(t *testing.T) {
	doc := must(document.Parse("new.txt", []byte(strings.Replace(source, "\n3\tnotice", "\nx3\tnotice", 1))))
	if _, err := Load(doc, specData); err == nil || !strings.Contains(err.Error(), "new.txt:21: ") {
		t.Errorf("got %v, want an error that names line 21", err)
	}
}
