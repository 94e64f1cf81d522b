package report

import (
	"slices"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation"
)

func TestEachKindOfReasonHasItsRemedy(t *testing.T) {
	const circular = `the circular "IFIC 3074" holds only a part of the SRS; give the whole SRS with --srs`
	for _, test := range []struct {
		reason, why string
		need        Need
	}{
		{"no table geo", "The SRS that was given has no table geo.", NeedSRS},
		{"no column geo.tol_east", "The SRS that was given has no column geo.tol_east.", NeedSRS},
		{"no table rf_sat", "BR's list of satellites is not in the SRS that was given.", NeedReference},
		{"no column adm in the built-in rf_ctry", "The built-in list of geographical areas has no column adm.", NeedReference},
		{circular, `The circular "IFIC 3074" holds only a part of the SRS.`, NeedSRS},
		{"the satellite's filing is a modification, and " + circular, `The satellite's filing is a modification, and the circular "IFIC 3074" holds only a part of the SRS.`, NeedSRS},
		{"the derived rf_sat is incomplete: " + circular, `BR's list of satellites could not be made whole from the SRS: the circular "IFIC 3074" holds only a part of the SRS.`, NeedSRS},
		{"no table rf_ssn, and none can be derived: no table pub_ssn in --srs", "BR's list of published special sections could not be made whole from the SRS: no table pub_ssn in the SRS.", NeedSRS},
		{"the derived rf_estn is incomplete: a notice that is being validated cannot vouch for itself", "", NeedReference},
		{"the derived rf_sat is incomplete: a part of the database is missing: b.mdb", "", NeedParts},
		{"parts of the database are missing: b.mdb; c.mdb", "Parts of the database are missing: b.mdb; c.mdb.", NeedParts},
		{`in table geo, the row with ntc_id 5 has long_nom "x", which is not a plain number`, `In the SRS, in table geo, the row with ntc_id 5 has long_nom "x", which is not a plain number.`, NeedRepair},
		{"the target notice was not found", "The notice that is being modified was not found.", NeedTarget},
		{"the notice names itself as its target", "The notice names itself as its target.", NeedCorrection},
		{"the satellite's filing has no such beam", "", NeedCorrection},
		{"the rule divides by a value that is 0", "", NeedCorrection},
		{"the rule takes the logarithm of a value that is not above 0", "", NeedCorrection},
		{"a value is too large to calculate with", "", NeedCorrection},
		{`no outline of area "XYZ"`, `There is no outline of the area "XYZ" in srsval.`, NeedNothing},
		{"pending: it is new", "This version of srsval does not run the rule: it is new.", NeedNothing},
		{"SRS version 10 dropped e_stn.f_pfd_se: gone", "SRS version 10 dropped e_stn.f_pfd_se: gone.", NeedNothing},
	} {
		why, remedy := explainReason(test.reason, circumstances{schema: rules.Catalogue.Schema, hasSRS: true})
		if remedy.Need != test.need || test.why != "" && why != test.why {
			t.Errorf("%s\n got %s: %s\nwant %s: %s", test.reason, remedy.Need, why, test.need, test.why)
		}
	}
}

func TestEveryReferenceTableHasAName(t *testing.T) {
	for _, reference := range rules.Catalogue.Schema.References {
		if lists[reference.Name].title == "" {
			t.Errorf("%s has no title in lists", reference.Name)
		}
	}
}

// The document makes 1000/2 a warning, and 1000/3 fatal for a modification or a suppression.
func TestAWarningThatIsSometimesFatalCouldBeFatal(t *testing.T) {
	var summary validation.Summary
	summary.Unchecked = []engine.Unchecked{{Rule: "1000/2", Reason: "no table rf_estn"}, {Rule: "1000/3", Reason: "no table rf_estn"}}
	var got []bool
	for _, gap := range (Run{Info: validation.Info{Catalogue: rules.Catalogue}}).GapsByRule(summary) {
		got = append(got, gap.CouldBeFatal())
	}
	if !slices.Equal(got, []bool{false, true}) {
		t.Errorf("could be fatal: %v", got)
	}
}
