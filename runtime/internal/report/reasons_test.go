package report

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/lookup"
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

// allRemedies returns what a run says when every kind of reason, and all that qualifies a verdict, comes up.
func allRemedies(options config.Options) (sentences []string) {
	s := validation.Summary{MissingParts: []string{"b.mdb"}, Unsettled: 1}
	s.Summary = engine.Summary{Notices: 1, Fatal: 1, InternalFatal: 1, Unmerged: 1, Stopped: 1, MissingTables: []string{"grp"}}
	for kind := range reason.Kinds() {
		for _, table := range []string{"grp", "geo", "rf_sat", "rf_status", "rf_polar"} {
			one := kind.With(reason.Facts{Table: table, Cause: reason.NoTable.With(reason.Facts{Table: "geo"})})
			derived := reason.NotDerived.With(reason.Facts{Table: "rf_sat", Cause: one})
			s.Unchecked = append(s.Unchecked, engine.Unchecked{Rule: "1011/3", Reason: one}, engine.Unchecked{Rule: "1011/2", Reason: derived})
			sentences = append(sentences, ReferenceFacts([]lookup.Origin{{Table: "rf_sat", From: "a.mdb", Lack: one}})[0].Value)
		}
	}
	run := Run{Info: validation.Info{Options: options, Catalogue: rules.Catalogue}}
	for _, entry := range run.UncheckedByRule(s) {
		sentences = append(sentences, entry.WithRemedy())
		if !options.InPage {
			sentences = append(sentences, entry.Reason)
		}
	}
	for _, fact := range run.Facts() {
		sentences = append(sentences, fact.Label+" "+fact.Value)
	}
	_, headline := run.Headline(s)
	return slices.Concat(sentences, run.DigestLines(s), run.Reminders(s), []string{headline})
}

func TestNoSentenceAsksForWhatWasJustDone(t *testing.T) {
	request := regexp.MustCompile(`(?i)\bgive [^.]*(--srs|--ref|Add SRS files|Add reference tables)|again with --external|choose "Filer's view"`)
	for _, inPage := range []bool{false, true} {
		if !slices.ContainsFunc(allRemedies(config.Options{InPage: inPage}), request.MatchString) {
			t.Errorf("in the page: %v: nothing is asked for although nothing was given", inPage)
		}
		for _, sentence := range allRemedies(config.Options{InPage: inPage, External: true, SRS: []string{"a.mdb"}, Ref: []string{"tables"}}) {
			if request.MatchString(sentence) {
				t.Error(sentence)
			}
		}
	}
}

func TestThePageNamesNoFlagOrCommand(t *testing.T) {
	for _, given := range [][]string{nil, {"a.mdb"}} {
		for _, sentence := range allRemedies(config.Options{InPage: true, SRS: given, Ref: given}) {
			if strings.Contains(sentence, "--") || strings.Contains(sentence, "`") {
				t.Error(sentence)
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
