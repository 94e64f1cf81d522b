package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/validation"
)

func TestEachKindOfReasonHasItsRemedy(t *testing.T) {
	type facts = reason.Facts
	circular := reason.Circular.With(facts{Source: `"IFIC 3074"`})
	derived := func(table string, cause runtime.Reason) runtime.Reason {
		return reason.DerivedInPart.With(facts{Table: table, Cause: cause})
	}
	for _, test := range []struct {
		reason runtime.Reason
		why    string
		need   reason.Need
	}{
		{reason.NoTable.With(facts{Table: "geo"}), "The SRS that was given has no table geo.", reason.NeedSRS},
		{reason.NoColumn.With(facts{Table: "geo", Column: "tol_east"}), "The SRS that was given has no column geo.tol_east.", reason.NeedSRS},
		{reason.NoTable.With(facts{Table: "rf_sat"}), "BR's list of satellites is not in the SRS that was given.", reason.NeedReference},
		{reason.NoBuiltInColumn.With(facts{Table: "rf_ctry", Column: "adm"}), "The built-in copy of BR's list of countries and geographical areas has no column adm.", reason.NeedReference},
		{circular, `The circular "IFIC 3074" holds only a part of the SRS.`, reason.NeedSRS},
		{derived("rf_sat", circular), `BR's list of satellites could not be made whole from the SRS: the circular "IFIC 3074" holds only a part of the SRS.`, reason.NeedSRS},
		{derived("rf_estn", reason.OwnEvidence.Reason()), "", reason.NeedReference},
		{derived("rf_sat", reason.MissingPart.With(facts{Detail: "b.mdb"})), "", reason.NeedParts},
		{reason.MissingParts.With(facts{Detail: "b.mdb; c.mdb"}), "Parts of the database are missing: b.mdb; c.mdb.", reason.NeedParts},
		{reason.BadValue.With(facts{Table: "geo", Detail: `ntc_id 5 has long_nom "x"`}), `In the SRS, in table geo, the row with ntc_id 5 has long_nom "x".`, reason.NeedRepair},
		{reason.TargetNotFound.Reason(), "The notice that is being modified was not found.", reason.NeedTarget},
		{reason.OwnTarget.Reason(), "The notice names itself as its target.", reason.NeedCorrection},
		{reason.NoSatelliteBeam.Reason(), "", reason.NeedCorrection},
		{runtime.Const(1).DividedBy(runtime.Const(0)).Reason(), "The rule divides by a value that is 0.", reason.NeedCorrection},
		{runtime.Const(0).Decibels().Reason(), "", reason.NeedCorrection},
		{runtime.Const(1e300).Times(runtime.Const(1e300)).Reason(), "", reason.NeedCorrection},
		{reason.NoOutline.With(facts{Detail: `"XYZ"`}), `There is no outline of the area "XYZ" in srsval.`, reason.NeedNothing},
		{runtime.Postponed("it is new").Reason(), "This version of srsval does not run the rule: it is new.", reason.NeedNothing},
		{runtime.NotChecked("no table geo").Reason(), "No table geo.", reason.NeedNothing},
	} {
		why, remedy := explainReason(test.reason, circumstances{schema: rules.Catalogue.Schema, hasSRS: true})
		if remedy.Need != test.need || test.why != "" && why != test.why {
			t.Errorf("%s\n got %s: %s\nwant %s: %s", test.reason, remedy.Need, why, test.need, test.why)
		}
	}
}

// awkwardNames read like parts of reasons, or like the marks in their templates.
var awkwardNames = []string{
	"copy of the database.db", "cannot vouch for itself.mdb", "a; give b.db", "--srs", "no table grp", "pending: x",
	"$table ${cause} $5.db", "100%s.db", "two\nlines", "\xff\x00", "gare de l'Est: n° 2",
}

func TestANameChangesNoRemedy(t *testing.T) {
	withSRS := circumstances{schema: rules.Catalogue.Schema, hasSRS: true}
	for _, name := range awkwardNames {
		noColumn := reason.NoColumn.With(reason.Facts{Table: "geo", Column: "sat_name"})
		cause := reason.LackInPart.With(reason.Facts{Source: name, Cause: noColumn})
		why, remedy := explainReason(reason.NotDerived.With(reason.Facts{Table: "rf_sat", Cause: cause}), withSRS)
		want := "BR's list of satellites could not be made whole from the SRS: no column geo.sat_name in " + name + "."
		if remedy.Need != reason.NeedSRS || why != want {
			t.Errorf("file %q: need %s, %q", name, remedy.Need, why)
		}
		why, remedy = explainReason(reason.MissingPart.With(reason.Facts{Detail: name}), withSRS)
		if remedy.Need != reason.NeedParts || !strings.Contains(why, name) {
			t.Errorf("part %q: need %s, %q", name, remedy.Need, why)
		}
		schema := &runtime.Schema{Tables: []*runtime.Table{{Name: name, Title: "feed"}}}
		why, remedy = explainReason(reason.NoTable.With(reason.Facts{Table: name}), circumstances{schema: schema})
		if remedy != (Remedy{Need: reason.NeedExport, Name: name}) || why != "The filing has no table of feeds ("+name+")." {
			t.Errorf("table %q: %#v, %q", name, remedy, why)
		}
	}
}

func TestARemedyAsksForNothingThatWasGiven(t *testing.T) {
	for _, test := range []struct {
		reason  runtime.Reason
		request string
	}{
		{reason.NoTable.With(reason.Facts{Table: "geo"}), "Give the whole SRS"},
		{reason.NoSatellites.Reason(), "Give the whole SRS"},
		{reason.Unmerged.Reason(), "give the SRS"},
		{reason.EmptyTable.With(reason.Facts{Table: "rf_status"}), "give --ref"},
	} {
		for _, given := range []bool{false, true} {
			_, remedy := explainReason(test.reason, circumstances{schema: rules.Catalogue.Schema, hasSRS: given, hasRef: given})
			if strings.Contains(remedy.String(), test.request) == given {
				t.Errorf("%s, with --srs and --ref given: %v: %s", test.reason, given, remedy)
			}
		}
	}
}

func TestEachNeedHasItsOwnRemedy(t *testing.T) {
	needs := map[string]reason.Need{}
	for _, need := range reason.Needs {
		text := Remedy{Need: need, Name: "grp"}.String()
		if other, taken := needs[text]; taken {
			t.Errorf("%s has the remedy of %s: %s", need, other, text)
		}
		needs[text] = need
	}
}

// The document makes 1000/2 a warning, and 1000/3 fatal for a modification or a suppression.
func TestAWarningThatIsSometimesFatalCouldBeFatal(t *testing.T) {
	var summary validation.Summary
	summary.Unchecked = []engine.Unchecked{{Rule: "1000/2", Reason: reason.NoTable.With(reason.Facts{Table: "rf_estn"})}, {Rule: "1000/3", Reason: reason.NoTable.With(reason.Facts{Table: "rf_estn"})}}
	var got []bool
	for _, entry := range (Run{Info: validation.Info{Catalogue: rules.Catalogue}}).UncheckedByRule(summary) {
		got = append(got, entry.CouldBeFatal())
	}
	if !slices.Equal(got, []bool{false, true}) {
		t.Errorf("could be fatal: %v", got)
	}
}
