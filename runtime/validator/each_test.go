package validator

import (
	"errors"
	"path/filepath"
	"slices"
	"testing"
)

func TestEachKeepsFilingsApart(t *testing.T) {
	sound, faulty, absent := changedSample(t, onlyWarnings), changedSample(t, ""), filepath.Join(t.TempDir(), "absent.mdb")
	if _, err := OpenParts(t.Context(), []string{sound, faulty}, Options{}); !errors.Is(err, ErrSeparateFilings) {
		t.Errorf("as parts, the files give %v", err)
	}
	verdictOf := map[string]Verdict{sound: VerdictPassed, faulty: VerdictFailed, absent: VerdictError}
	for _, files := range [][]string{{sound}, {sound, faulty}, {absent, sound}} {
		run, err := OpenParts(t.Context(), files, Options{Each: true})
		if err != nil {
			t.Fatal(err)
		}
		findings, _ := collect(t.Context(), run)
		summary, err := run.Summary()
		if err != nil || len(summary.Filings) != len(files) || summary.Passed() != (len(files) == 1) {
			t.Fatalf("%q: the summary is %+v, %v", files, summary, err)
		}
		for i, filing := range summary.Filings {
			own := slices.DeleteFunc(slices.Clone(findings), func(f Finding) bool { return f.Source != files[i] })
			if filing.Source != files[i] || filing.Verdict != verdictOf[files[i]] || (filing.Err != nil) != (files[i] == absent) ||
				filing.Summary.Passed() != (files[i] == sound) || len(own) != filing.Summary.Fatal+filing.Summary.Warnings {
				t.Errorf("%s has %d findings, and is %+v", files[i], len(own), filing)
			}
		}
	}
}

func TestAMissingTableOrUnreadDataIsNoPass(t *testing.T) {
	run := mustOpen(t, changedSample(t, onlyWarnings+"drop table emiss;"), Options{})
	if _, err := collect(t.Context(), run); err != nil {
		t.Fatal(err)
	}
	if summary, _ := run.Summary(); summary.Passed() || summary.Fatal > 0 || !slices.Equal(summary.MissingTables, []string{"emiss"}) {
		t.Errorf("without emiss, the summary is %+v", summary)
	}
	for _, mayHoldData := range []bool{false, true} {
		summary := Summary{Notices: 1, LeftOut: []LeftOut{{Name: "annex", MayHoldData: mayHoldData}}}
		if summary.Passed() == mayHoldData || summary.Complete() == mayHoldData {
			t.Errorf("%+v: passed is %v, and complete %v", summary.LeftOut, summary.Passed(), summary.Complete())
		}
	}
}
