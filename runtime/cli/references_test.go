package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

const (
	dropBuiltIn = "drop table rf_adm; drop table rf_ctry; drop table rf_polar"
	dropDerived = "drop table rf_sat; drop table rf_estn; drop table rf_ssn"
	published   = "insert into pub_ssn (ntc_id, seq_no, ssn_ref, ssn_no) values (900000001, 1, 'API/A', 9001), (900000001, 2, 'CR/C', 4001)"
)

// wantCited compares the findings of the rules that consult the tables, and looks for the caveat in each.
func wantCited(t *testing.T, got result, rules, want []string, caveat ...string) {
	t.Helper()
	got.findings = slices.DeleteFunc(got.findings, func(finding line) bool { return !slices.Contains(rules, finding.Rule) })
	if diff := cmp.Diff(want, got.set(), cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("findings (-want +got):\n%s", diff)
	}
	for _, finding := range got.findings {
		wantText(t, finding.Message, caveat...)
	}
}

var (
	builtInRules = []string{"7/2", "1002/2", "1002/4", "1623/2", "1640/2"}
	derivedRules = []string{"1000/2", "1000/3", "1010/6", "1011/2", "1012/3", "1012/4", "1612/3"}
)

func uncheckedAmong(got result, rules []string) []string {
	return slices.DeleteFunc(slices.Clone(rules), func(rule string) bool { return got.reasonFor(rule) == "" })
}

func TestFindingsSayThatATableIsBuiltIn(t *testing.T) {
	for change, want := range map[string][]string{
		"":                                 nil,
		"update notice set adm = 'FRA'":    {"1002/4:W", "7/2:F"},
		"update provn set adm = 'HWA'":     {"1623/2:F"},
		"update e_stn set ctry = 'FRA'":    {"1002/2:F"},
		"update e_stn set ctry = 'REU'":    nil,
		"update e_stn set ctry = 'ATA'":    nil,
		"update e_stn set ctry = 'HWA'":    {"1002/4:W"},
		"update e_stn set ctry = 'XSP'":    {"1002/4:W"},
		"update grp set polar_type = 'RH'": {"1640/2:F"},
	} {
		t.Run(change, func(t *testing.T) {
			got := validate(t, database(t, "gso", dropBuiltIn, change))
			if unchecked := uncheckedAmong(got, builtInRules); len(unchecked) > 0 {
				t.Errorf("not checked: %v", unchecked)
			}
			wantCited(t, got, builtInRules, want, "built in", "unofficial", "2026-12", "--ref")
		})
	}
}

func TestAGivenTableOverridesTheBuiltInOne(t *testing.T) {
	filing, own := database(t, "gso", dropBuiltIn), database(t, "gso", "delete from rf_adm where adm = 'F'")
	for _, flag := range []string{"--ref", "--srs"} {
		got := validate(t, filing, flag, own)
		if !slices.Equal(got.set(), []string{"7/2:F"}) || strings.Contains(got.findings[0].Message, "built in") {
			t.Errorf("with %s: %+v", flag, got.findings)
		}
	}
	blank := validate(t, database(t, "gso", "update rf_adm set adm = ' '"))
	if len(blank.findings) > 0 || blank.reasonFor("7/2") != "" {
		t.Errorf("a table of blank rows did not count as absent: %+v", blank)
	}
	misnamed := validate(t, database(t, "gso", "alter table rf_adm rename adm to symbol"))
	wantText(t, misnamed.reasonFor("7/2"), "no column rf_adm.adm")
}

func TestTablesAreDerivedFromTheSRS(t *testing.T) {
	const noDecimals = "update e_stn set long_dec = null, lat_dec = null"
	const suppressed = "update notice set act_code = 'S'"
	for _, c := range []struct {
		name, filing    string
		parts           []string
		want, unchecked []string
	}{
		{name: "clean", parts: []string{""}},
		{name: "no --srs", unchecked: []string{"1000/2", "1010/6", "1011/2", "1012/4", "1612/3"}},
		{name: "unknown satellite", filing: "update e_stn set sat_name = 'OTHER'", parts: []string{""}, want: []string{"1011/2:F"}},
		{name: "no longitude", filing: "update e_stn set long_nom = null", parts: []string{""}, want: []string{"1012/3:F"}},
		{name: "other longitude", parts: []string{"update geo set long_nom = 11"}, want: []string{"1012/4:F"}},
		{name: "not geostationary", filing: "update e_stn set sat_name = 'FICTA-LEO'", parts: []string{""}, want: []string{"1012/4:F"}},
		{name: "unknown station", filing: "update notice set act_code = 'M'; update e_stn set stn_name = 'NEW'", parts: []string{""}, want: []string{"1000/2:W", "1000/3:F"}},
		{name: "unpublished section", filing: "update gpub set pub_no = 7", parts: []string{""}, want: []string{"1612/3:F"}},
		{name: "decimal position far away", parts: []string{"update e_stn set lat_dec = 48"}, want: []string{"1010/6:W"}},
		{name: "degrees near", parts: []string{noDecimals}},
		{name: "degrees far away", parts: []string{noDecimals + ", long_ew = 'W'"}, want: []string{"1010/6:W"}},
		{name: "decimals unset", parts: []string{"update e_stn set long_dec = 0, lat_dec = 0"}},
		{name: "no decimal column", parts: []string{"alter table e_stn drop long_dec; update e_stn set lat_ns = 'S'"}, want: []string{"1010/6:W"}},
		{name: "no position columns", parts: []string{"alter table e_stn drop long_dec; alter table e_stn drop lat_deg"}, unchecked: []string{"1010/6"}},
		{name: "union of parts", parts: []string{"delete from geo where long_nom = 10; drop table e_stn; delete from pub_ssn where seq_no = 1", "drop table non_geo; delete from pub_ssn where seq_no = 2"}},
		{name: "suppressions in another part", parts: []string{"drop table notice", suppressed + " where ntc_id = 900000001; drop table geo"}, want: []string{"1011/2:F"}},
		{name: "only suppressions", parts: []string{suppressed}, unchecked: []string{"1000/2", "1010/6", "1011/2", "1012/4"}},
		{name: "found without non_geo", parts: []string{"drop table non_geo; update geo set long_nom = 11"}, want: []string{"1012/4:F"}},
		{name: "not found without geo", parts: []string{"drop table geo"}, unchecked: []string{"1011/2", "1012/4"}},
		{name: "not found in an emptied geo", parts: []string{"delete from geo"}, unchecked: []string{"1011/2", "1012/4"}},
		{name: "a part without names", parts: []string{"delete from geo where long_nom = 10", "alter table geo drop sat_name"}, unchecked: []string{"1011/2", "1012/4"}},
		{name: "no publications", parts: []string{"delete from pub_ssn"}, unchecked: []string{"1612/3"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			var flags []string
			for _, change := range c.parts {
				flags = append(flags, "--srs", database(t, "gso", dropDerived, published, change))
			}
			got := validate(t, database(t, "gso", dropDerived, published, c.filing), flags...)
			if diff := cmp.Diff(c.unchecked, uncheckedAmong(got, derivedRules), cmpopts.EquateEmpty()); diff != "" {
				t.Errorf("not checked (-want +got):\n%s", diff)
			}
			wantCited(t, got, derivedRules, c.want, "is derived from", "--ref")
		})
	}
}

func TestAStationDoesNotVouchForItself(t *testing.T) {
	srs := database(t, "mod", dropDerived, published, "update e_stn set lat_dec = 52 where ntc_id = 118500601")
	link := filepath.Join(t.TempDir(), "link.db")
	must(t, os.Link(srs, link))
	for _, name := range []string{srs, link} {
		got := validate(t, srs, "--srs", name)
		if diff := cmp.Diff([]string{"1000/2", "1000/3", "1010/6"}, uncheckedAmong(got, derivedRules)); diff != "" {
			t.Errorf("not checked (-want +got):\n%s", diff)
		}
		wantText(t, got.reasonFor("1000/2"), "cannot vouch for itself")
	}
	// Its target, which is not validated here, has it elsewhere.
	wantCited(t, validate(t, srs, "--srs", srs, "--notice", "123500602"), derivedRules, []string{"1010/6:W"}, "derived from e_stn")
}
