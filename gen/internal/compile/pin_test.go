package compile_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
)

var (
	mend1643 = change{"1643", `must not be provided if item 1030 = "R"`, `must not be provided if item 1030 = "E"`}
	pending  = map[string]string{specdata.BindingsFile: `
[[pending]]
rule = "1672/5"
item = "emiss.pep_min"
sentence = "value must be less than or equal to item {emiss.pep_max}"
reason = "Invented."
`}
)

func TestAnEntryNeverMovesToAnotherRule(t *testing.T) {
	for name, test := range map[string]struct {
		changes []change
		stop    string
	}{
		"erratum, to a like sentence": {
			[]change{mend1643, {"1643", "", `7: C: this item must not be provided if item 2 = "R" (F)`}},
			"rule 1643/4: an erratum no longer applies",
		},
		"erratum, to a like sentence at its number": {
			[]change{{"1643", `must not be provided if item 1030 = "R"`, `must not be provided if item 2 = "R"`}},
			"rule 1643/4: an erratum no longer applies",
		},
		"erratum, to the old values beside the mended rule": {
			[]change{mend1643, {"1643", "", `7: C: this item must not be provided if item 1030 = "R" (F)`}},
			"errata.toml for 1643/4 could now belong to 1643/4 or 1643/7",
		},
		"erratum, past a changed number": {[]change{{"1044", "4.5 meters; refer", "5.5 meters; refer"}}, "rule 1044/4: an erratum no longer applies"},
		"erratum, past a changed symbol": {[]change{{"1641", `must not be = "L"`, `must not be = "M"`}}, "rule 1641/3: an erratum no longer applies"},
		"erratum, to another row": {
			[]change{{"10.0 MHz", "10.0 MHz", "10.0 MHz\t500 kHz\n10.0 GHz"}}, "Appendix 5: an erratum no longer applies",
		},
		"added rule, beside the printed one": {
			[]change{{"9999", "", "2: the value should not be provided for other Notice Types (W)"}}, "rule 9999/2: an erratum no longer applies",
		},
		"amendment, to the old values beside the changed rule": {
			[]change{{"1753", "between 27.5", "between 9"}, {"1753", "", "4: must be a numeric value between 27.5 (inclusive) and 400000 (inclusive) (W)"}},
			"amendments.toml for 1753/2 could now belong to 1753/2 or 1753/4",
		},
		"selector, to a new rule with its words": {
			[]change{{"1", "numeric value between", "between"}, {"1", "", "7: must be a numeric value (W)"}},
			"readings.toml for 1/2 could now belong to 1/2 or 1/7",
		},
		"pending mark, past a rewording": {[]change{{"1672", "less than or equal to item", "less than item"}}, "rule 1672/5: a pending mark no longer applies"},
		"binding, past a number it does not pass": {
			[]change{{"1003", "0E and 180E", "0E and 170E"}}, "rule 1003/5: a rule with a hand-written check was reworded",
		},
		"binding, past another rule's id": {
			[]change{{"1016", "rule 1011/3", "rule 1011/2"}}, "rule 1016/6: a rule with a hand-written check was reworded",
		},
	} {
		t.Run(name, func(t *testing.T) {
			result := compileEdited(t, pending, test.changes...)
			wantParts(t, result.Problems, test.stop)
			if rule := result.Model.Rule("1643/7"); rule != nil && rule.Errata != nil {
				t.Errorf("the new rule is read as %s", rule.Text)
			}
		})
	}
}

func TestRenumberingIsFree(t *testing.T) {
	result := compileEdited(t, pending,
		change{"1643", " 4: C:", " 7: C:"},
		change{"1672", "5: C:", "9: C:"},
		change{"1", " 2: must", " 2: must be a numeric value (W) 2.1: must"},
		change{"1631", "2: ", "2.1: "},
		change{"1011", "3: E:", "4: E:"}, change{"1016", "rule 1011/3", "rule 1011/4"}, change{"1031", "rule 1011/3", "rule 1011/4"},
	)
	wantSilence(t, result)
	rule := result.Model.Rule
	for what, followed := range map[string]bool{
		"erratum":      strings.Contains(rule("1643/7").Text, `"E"`),
		"pending mark": rule("1672/9").Status == runtime.Pending,
		"selector":     rule("1/2.1").Internal && !rule("1/2").Internal,
		"hint":         rule("1631/2.1").Hints != nil,
		"binding":      rule("1011/4").Status == runtime.Extended && rule("1016/6").Status == runtime.Extended,
	} {
		if !followed {
			t.Errorf("the %s did not follow its rule", what)
		}
	}
}

func TestAHintInDoubtIsLeftOut(t *testing.T) {
	result := compileEdited(t, nil, change{"1631", "must be one of", "must be"}, change{"1631", "", `9: the symbol must be one of "TC" or "TD" (W)`})
	wantParts(t, result.Notes, "could now belong to 1631/2 or 1631/9")
	if result.Model.Rule("1631/9").Hints != nil {
		t.Error("the new rule took the hint")
	}
}

func TestAMarkWithOnlyANumberHoldsAndIsNoted(t *testing.T) {
	result := compileEdited(t, map[string]string{specdata.BindingsFile: "[[pending]]\nrule = '1672/5'\nreason = 'Invented.'"})
	wantParts(t, result.Notes, "has no sentence", "sentence = 'value must be less than or equal to item {emiss.pep_max}'")
	if status := result.Model.Rule("1672/5").Status; status != runtime.Pending {
		t.Errorf("the rule is %s", status)
	}
}

func TestTheFirstReleasesSpecIsToldWhatItLacks(t *testing.T) {
	data, err := specdata.Load(os.DirFS(filepath.Join(testenv.Root(t), "testdata", "released", "0.1.0", "spec")))
	if err != nil {
		t.Fatal(err)
	}
	doc, err := document.Parse("rules", spectest.Document())
	if err != nil {
		t.Fatal(err)
	}
	result := compile.Compile(doc, data)
	if result.Problems != nil {
		t.Error(printed(result.Problems))
	}
	wantParts(t, result.Notes, "amendments.toml: the file is absent", "no receipt", "no [modification]", "no [[partly_listed]]", "no [[consulted]]", "no [[dropped]]", "rule 1003/5: its binding has {*}")
}
