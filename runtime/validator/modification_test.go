package validator

import (
	"slices"
	"testing"
)

func TestAModificationIsCompleteOnlyWithItsTarget(t *testing.T) {
	const modification = `
insert into notice (ntc_id, act_code, tgt_ntc_id, d_rcv, st_cur, ntc_type, prov, ntf_rsn, ntf_occurs, adm, f_int_ext)
select 124500109, 'M', ntc_id, '2024-03-04', '20', ntc_type, prov, ntf_rsn, ntf_occurs, adm, f_int_ext from notice where ntc_id = 119500101;`
	validate := func(path string) ([]Finding, Summary) {
		run := mustOpen(t, path, Options{Notices: []string{"124500109"}})
		findings, err := collect(t.Context(), run)
		if err != nil {
			t.Fatal(err)
		}
		summary, _ := run.Summary()
		return findings, summary
	}

	path := changedSample(t, modification)
	findings, summary := validate(path)
	if want := []Modification{{Notice: "124500109", Target: "119500101", Merged: true, From: "source"}}; !slices.Equal(summary.Modifications, want) {
		t.Errorf("the modifications are %+v, want %+v", summary.Modifications, want)
	}
	if !slices.ContainsFunc(findings, func(f Finding) bool { return f.Rule == "1672/5" && f.Inherited }) {
		t.Errorf("the target's fault is not inherited: %+v", findings)
	}

	_, summary = validate(changedSample(t, modification+"insert into e_ant (ntc_id, emi_rcp, beam_name, act_code) values (124500109, 'R', 'KDN', 'S');"))
	if got := summary.Modifications[0].Removes; got != "receiving beam KDN" {
		t.Errorf("a modification that suppresses beam KDN removes %q", got)
	}

	findings, summary = validate(changedSample(t, modification+"update notice set tgt_ntc_id = 119500999 where ntc_id = 124500109;"))
	unsettled := len(slices.DeleteFunc(findings, func(f Finding) bool { return !f.TargetCouldSettle }))
	summary.Unchecked = nil
	if summary.Complete() || summary.UnmergedModifications != 1 || unsettled == 0 || summary.TargetCouldSettle != unsettled {
		t.Errorf("with %d findings that the target could settle, the summary is %+v", unsettled, summary)
	}
}
