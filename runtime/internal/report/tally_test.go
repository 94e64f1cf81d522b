package report

import (
	"strconv"
	"testing"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

func TestATallyCountsEverythingInBoundedMemory(t *testing.T) {
	const notices = 3 * maxAdministrations
	finding := engine.Finding{Rule: engine.Duplicate, Severity: runtime.Fatal}
	var tally Tally
	for i := range notices {
		tally.Add(&engine.Notice{Administration: strconv.Itoa(i), Findings: []engine.Finding{finding, finding}})
	}
	totals := tally.ByAdministration()
	others := AdministrationTotal{Name: otherAdministrations, Counts: Counts{Fatal: 4 * maxAdministrations}, Notices: 2 * maxAdministrations, Failing: 2 * maxAdministrations}
	if len(totals) != maxAdministrations+1 || *totals[0] != others {
		t.Errorf("there are %d totals, and the first is %+v", len(totals), totals[0])
	}
	if rule := tally.ByRule()[0]; rule.Fatal != 2*notices || rule.Notices != notices {
		t.Errorf("the rule's total is %+v", rule)
	}
}

func TestARuleOnSeveralFieldsHasNoSubject(t *testing.T) {
	var tally Tally
	for _, step := range []struct {
		column *runtime.Column
		want   string
	}{
		{srs.EmissPepMinColumn, "Minimum peak power"}, {srs.EmissPepMinColumn, "Minimum peak power"}, {srs.EmissPepMaxColumn, ""}, {srs.EmissPepMinColumn, ""},
	} {
		tally.Add(&engine.Notice{Findings: []engine.Finding{{Rule: engine.Duplicate, Table: srs.EmissTable, Item: &runtime.Item{Column: step.column}}}})
		if got := tally.ByRule()[0].Subject; got != step.want {
			t.Errorf("after %s the subject is %q, want %q", step.column, got, step.want)
		}
	}
}
