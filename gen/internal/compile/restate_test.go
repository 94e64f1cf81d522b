package compile_test

import (
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

var refused = change{"1034", "", `3: C: a dish (item 1044) of "1 m" or so can't have more than 50 (F)`}

// restatementOf fills in the entry that the stop prints.
func restatementOf(t *testing.T, read string) map[string]string {
	t.Helper()
	problems := compileEdited(t, nil, refused).Problems
	if len(problems) != 1 {
		t.Fatal(printed(problems))
	}
	fill := strings.NewReplacer("read = ''", "read = '"+read+"'", `reason = ""`, `reason = "BR means at most 1 m."`)
	return map[string]string{specdata.RestatementsFile: fill.Replace(problems[0].Entry)}
}

func TestTheEntryThatAProblemPrintsRestatesItsRule(t *testing.T) {
	entry := restatementOf(t, "if item {e_ant.ant_diam} is at most 1, then this item must be at most 50")
	plain := compileEdited(t, nil, change{"1034", "", "3: C: if item 1044 is at most 1, then this item must be at most 50 (F)"}).Model.Rule("1034/3")
	result := compileEdited(t, entry, refused, change{"1034", " 3: C:", " 4: C:"})
	wantSilence(t, result)
	rule := result.Model.Rule("1034/4")
	if rule.Status != runtime.Generated || rule.Severity != runtime.Fatal || rule.Reading() != plain.Reading() || !strings.Contains(rule.Printed, "or so") {
		t.Errorf("%s %s rule, printed as %q, reads %q", rule.Status, rule.Severity, rule.Printed, rule.Reading())
	}

	problems := compileEdited(t, entry, refused, change{"1034", "more than 50", "more than 55"}).Problems
	wantParts(t, problems, "rule 1034/3: a restatement no longer applies", "more than 55")
	if len(problems) != 1 {
		t.Errorf("one change gives:\n%s", printed(problems))
	}
}

func TestAFaultyRestatementIsRefused(t *testing.T) {
	for read, want := range map[string]string{
		"":                                 "needs the printed sentence, what to read",
		"this item must be modest":         "rule 1034/3: as restated: ",
		"this item must be at most 50 (W)": "must leave out the letter, the severity",
	} {
		wantParts(t, compileEdited(t, restatementOf(t, read), refused).Problems, want)
	}
}
