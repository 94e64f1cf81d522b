package report

import (
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/validation"
)

func TestTheHeadlineAnswersTheFilersQuestion(t *testing.T) {
	type totals = engine.Summary
	noSRS := []engine.Unchecked{{Rule: "1011/3", Reason: reason.NoSatellites.Reason()}}
	noColumn := []engine.Unchecked{{Rule: "1643/3", Reason: reason.NoColumn.With(reason.Facts{Table: "grp", Column: "noise_t"})}}
	filer := config.Options{External: true}
	for _, c := range []struct {
		options    config.Options
		summary    totals
		unselected int
		want       string
	}{
		{filer, totals{Notices: 1, Unchecked: noSRS}, 0, "passed Nothing to correct"},
		{filer, totals{Notices: 1, Unmerged: 1}, 0, "passed Nothing to correct"},
		{filer, totals{Notices: 1, AcceptedFatal: 1}, 0, "passed Nothing new to correct"},
		{config.Options{Administrations: []string{"D"}}, totals{Notices: 1}, 0, "passed Nothing to correct in the selection"},
		{config.Options{Rules: []string{"1672/5"}}, totals{Notices: 1}, 0, "passed Nothing to correct in the selection"},
		{filer, totals{Notices: 1, Warnings: 1}, 0, "qualified Look at these first: 1 warning"},
		{filer, totals{Notices: 1, Warnings: 2, Advice: 2}, 0, "qualified Look at these first: 2 pieces of advice"},
		{filer, totals{Notices: 1, Fatal: 1, Warnings: 3, Advice: 1}, 0, "failed Do not send yet: 1 fatal finding, 2 warnings and 1 piece of advice"},
		{filer, totals{Notices: 1}, 1, "qualified Look at these first: 1 fatal finding outside the selection"},
		{filer, totals{Satellites: 1}, 0, "qualified Look at these first: nothing was validated"},
		{filer, totals{Notices: 1, Unchecked: noColumn}, 0, "qualified Look at these first: a gap in the filing kept rules from being checked"},
		{filer, totals{Notices: 1, Stopped: 1, AcceptedFatal: 1}, 0, "qualified Look at these first: a gap in the filing kept rules from being checked"},
		{filer, totals{Notices: 1, MissingTables: []string{"grp"}}, 0, "qualified Look at these first: the check is incomplete, since a required table is missing"},
		{filer, totals{Notices: 1, Fatal: 1, Warnings: 2}, 0, "failed Do not send yet: 1 fatal finding and 2 warnings"},
		{config.Options{External: true, SRS: []string{"srs.mdb"}}, totals{Notices: 1, Unmerged: 1}, 0, "qualified Look at these first: 1 modification checked without the target notice"},
		{config.Options{Strict: true}, totals{Notices: 1, Unchecked: noSRS}, 0, "qualified Needs a look: the check is incomplete, since --strict wants every rule checked"},
		{config.Options{}, totals{Notices: 1, Fatal: 1_002_003}, 0, "failed Needs correcting: 1,002,003 fatal findings"},
		{config.Options{FailOnWarnings: true}, totals{Notices: 1, Warnings: 2}, 0, "failed Needs correcting: 2 warnings, with --fail-on-warnings"},
	} {
		run := Run{Info: validation.Info{Options: c.options, Catalogue: rules.Catalogue}}
		if tone, text := run.Headline(validation.Summary{Summary: c.summary, UnselectedFatal: c.unselected}); string(tone)+" "+text != c.want {
			t.Errorf("got %s %s, want %s", tone, text, c.want)
		}
	}
}

func TestTheHeadlineCountsUnsettledWarningsAmongTheOthers(t *testing.T) {
	summary := validation.Summary{Summary: engine.Summary{Notices: 1, Unmerged: 1, Warnings: 3}}
	summary.Unsettled = 2
	const want = "Needs a look: 3 warnings; 2 of them would be fatal unless the target notice settles the matter"
	if _, text := (Run{Info: validation.Info{Catalogue: rules.Catalogue}}).Headline(summary); text != want {
		t.Errorf("got %s", text)
	}
}

func TestSeparateFilingsOfAnIncompleteRunAreNotGreen(t *testing.T) {
	whole := validation.Summary{Summary: engine.Summary{Notices: 1}}
	total := whole
	total.Filings, total.MissingParts = []validation.Filing{{Summary: whole}}, []string{"srs_part2of4.mdb"}
	if tone, text := (Run{Info: validation.Info{Catalogue: rules.Catalogue}}).Headline(total); tone != ToneQualified {
		t.Errorf("got %s %s", tone, text)
	}
}
