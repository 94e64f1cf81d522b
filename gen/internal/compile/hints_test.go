package compile_test

import (
	"testing"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/specdata"
)

// withHint compiles the document with a further hint on 1672/5, which has the given keys.
func withHint(t *testing.T, keys string) compile.Result {
	t.Helper()
	const pin = "[[hint]]\nrule = '1672/5'\nitem = 'emiss.pep_min'\nsentence = 'value must be less than or equal to item {emiss.pep_max}'\n"
	return compileEdited(t, map[string]string{specdata.AmendmentsFile: pin + keys})
}

func TestAHintMayReplaceAMessageAndItsHeading(t *testing.T) {
	result := withHint(t, "about = 'powers'\nreplaces = true\ntext = 'the gain is {e_ant.gain}'")
	wantSilence(t, result)
	rule := result.Model.Rule("1672/5")
	if rule.About != "powers" || len(rule.Hints) != 1 {
		t.Fatalf("the heading is %q, and the hints are %+v", rule.About, rule.Hints)
	}
	if hint := rule.Hints[0]; !hint.Replaces || len(hint.Values) != 1 || hint.Values[0].String() != "e_ant.gain" {
		t.Errorf("the hint is %+v", hint)
	}
}

func TestAHintWithAValueOutOfSightIsLeftOut(t *testing.T) {
	result := withHint(t, "text = 'the frequency is {assgn.freq_assgn}'")
	wantParts(t, result.Notes, "cannot see a field assgn.freq_assgn")
	if hints := result.Model.Rule("1672/5").Hints; hints != nil {
		t.Errorf("the hints are %+v", hints)
	}
}

func TestAReplacingHintMustNotHoldThroughARewording(t *testing.T) {
	wantParts(t, withHint(t, "says = 'less than'\nreplaces = true\ntext = 'too high'").Problems, "remove its says")
}
