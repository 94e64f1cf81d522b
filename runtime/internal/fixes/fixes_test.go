package fixes_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
	"github.com/srsval/srsval/runtime/validator"
)

func validate(t testing.TB, path string, options validator.Options) (findings []validator.Finding, summary validator.Summary) {
	t.Helper()
	options.AsOf, _ = time.Parse(time.DateOnly, cases.AsOf)
	run, err := validator.Open(t.Context(), path, options)
	if err != nil {
		t.Fatal(err)
	}
	for finding, err := range run.Findings(t.Context()) {
		if err != nil {
			t.Fatal(err)
		}
		findings = append(findings, finding)
	}
	summary, err = run.Summary()
	if err != nil {
		t.Fatal(err)
	}
	return findings, summary
}

func fixesOf(findings []validator.Finding) (fixes []*validator.Fix) {
	for _, finding := range findings {
		if finding.Fix != nil && !slices.Contains(fixes, finding.Fix) {
			fixes = append(fixes, finding.Fix)
		}
	}
	return fixes
}

const (
	noSatellites = "delete from geo; delete from non_geo; delete from notice where ntc_id > 900000000; delete from rf_sat;"
	uplink       = " where grp_id = 119600002"
)

// Each slip is made in a notice with no finding, so the right fix is the value that the notice had.
var slips = []struct{ name, base, change, want string }{
	{"type in lower case", "gso", "update notice set ntc_type = 's' where ntc_id < 900000000", "notice.ntc_type=S"},
	{"a satellite's type", "gso", "update notice set ntc_type = 'G' where ntc_id < 900000000", "notice.ntc_type=S"},
	{"a satellite's type in a filing alone", "gso", noSatellites + "update notice set ntc_type = 'G'", "notice.ntc_type=S"},
	{"another country, by the built-in table", "gso", "drop table rf_ctry; update e_stn set ctry = 'I'", "e_stn.ctry=F"},
	{"kHz for GHz", "gso", "update assgn set freq_sym = 'K', freq_mhz = null" + uplink, "assgn.freq_sym=G"},
	{"specific for typical", "typical", "update notice set ntc_type = 'S' where ntc_id < 900000000", "notice.ntc_type=T"},
	{"9.17 for 9.7A", "large", "update notice set prov = '9.17' where ntc_id < 900000000", "notice.prov=9.7A"},
	{"today's provision, not the old one", "gso", "update notice set prov = '9.17' where ntc_id < 900000000", "notice.prov=11.2"},
	{"a comma in the provision", "gso", "update notice set prov = '11,2' where ntc_id < 900000000", "notice.prov=11.2"},
	{"reason N for 9.7A", "large", "update notice set ntf_rsn = 'N' where ntc_id < 900000000", "notice.ntf_rsn=D"},
	{"US", "large", "update e_stn set ctry = 'US'", "e_stn.ctry=USA"},
	{"a country's name", "astronomy", "update e_stn set ctry = 'Brazil'", "e_stn.ctry=B"},
	{"CHE", "gso", "update provn set adm = 'CHE' where adm = 'SUI' and grp_id = 119600001", "provn.adm=SUI"},
	{"N for S", "ngso", "update e_stn set lat_ns = 'N'", "e_stn.lat_ns=S"},
	{"South", "ngso", "update e_stn set lat_ns = 'South'", "e_stn.lat_ns=S"},
	{"minutes against the decimal position", "gso", "update e_stn set lat_min = 50", "e_stn.lat_min=5"},
	{"a wrong azimuth", "gso", "update e_stn set azm_fr = 196.5", "e_stn.azm_fr=169.5"},
	{"a satellite in lower case", "ngso", "update e_stn set sat_name = 'ficta leo'", "e_stn.sat_name=FICTA-LEO"},
	{"O for 0 in a satellite", "gso", "update e_stn set sat_name = 'EXEMPLAR-1OE'", "e_stn.sat_name=EXEMPLAR-10E"},
	{"a letter lost in a satellite", "gso", "update e_stn set sat_name = 'EXMPLAR-10E'", "e_stn.sat_name=EXEMPLAR-10E"},
	{"a satellite with no rf_sat", "gso", "delete from rf_sat; update e_stn set sat_name = 'EXEMPLAR 10E'", "e_stn.sat_name=EXEMPLAR-10E"},
	{"letters swapped in a station", "gso", "update e_stn set stn_name = 'VALCLIAR'", "e_stn.stn_name=VALCLAIR"},
	{"Tx", "gso", "update e_ant set emi_rcp = 'Tx' where emi_rcp = 'E'", "e_ant.emi_rcp=E"},
	{"a beam that loses its groups", "gso", "update e_ant set beam_name = 'KU-P' where emi_rcp = 'E'", "e_ant.beam_name=KUP"},
	{"a group that loses its beam", "gso", "update grp set beam_name = 'KUPP'" + uplink, "grp.beam_name=KUP"},
	{"LHCP", "gso", "update grp set polar_type = 'LHCP'" + uplink, "grp.polar_type=CL"},
	{"none that puts a group under No. 4.4", "gso", "update grp set f_no_intfr = 'oui'" + uplink, ""},
	{"none that does so by letter case", "gso", "update grp set f_no_intfr = 'y'" + uplink, ""},
	{"No is not Y", "gso", "update grp set f_no_intfr = 'N'" + uplink, "grp.f_no_intfr="},
	{"noise on a transmitter", "gso", "update grp set noise_t = 150" + uplink, "grp.noise_t="},
	{"a width in MHz", "gso", "update grp set bdwdth = 72" + uplink, "grp.bdwdth=72000"},
	{"a width in Hz", "gso", "update grp set bdwdth = 72000000" + uplink, "grp.bdwdth=72000"},
	{"kHz for MHz", "ngso", "update assgn set freq_sym = 'K' where grp_id = 121600202", "assgn.freq_sym=M"},
	{"GHz", "gso", "update assgn set freq_sym = 'GHz'" + uplink, "assgn.freq_sym=G"},
	{"a decimal comma", "gso", "update emiss set pwr_ds_max = '-55,5'" + uplink, "emiss.pwr_ds_max=-55.5"},
	{"a unit after the number", "gso", "update emiss set pep_max = '23 dBW'" + uplink, "emiss.pep_max=23"},
	{"O in a designator", "gso", "update emiss set design_emi = '72mOg7w-'" + uplink, "emiss.design_emi=72M0G7W--"},
	{"a designator with no satellite", "gso", noSatellites + "update emiss set design_emi = '72M G7W'" + uplink, "emiss.design_emi=72M0G7W--"},
	{"a modification's own value", "mod", "update grp set polar_type = 'h' where grp_id = 123600601", "grp.polar_type=H"},
	{"a beam with its groups", "ngso", "update e_ant set beam_name = 'scmd' where emi_rcp = 'E'; update grp set beam_name = 'scmd' where grp_id = 121600201", "e_ant.beam_name=SCMD grp.beam_name=SCMD"},
	{"a frequency with its unit", "gso", "update assgn set freq_assgn = 14300, freq_sym = 'M'" + uplink, "assgn.freq_assgn=14.3 assgn.freq_sym=G"},
	{"a telescope's band in GHz", "astronomy", "update assgn set freq_assgn = 4.995, freq_sym = 'G' where grp_id = 122600402", "assgn.freq_assgn=4995 assgn.freq_sym=M"},
	{"azimuths from -180", "gso", "update e_stn set azm_fr = -190.5, azm_to = -190.2", "e_stn.azm_to=169.8 e_stn.azm_fr=169.5"},
	{"two numbers in each other's field", "gso", "update emiss set pep_max = pwr_ds_max, pwr_ds_max = pep_max" + uplink, "emiss.pep_max=23 emiss.pwr_ds_max=-55.5"},
	{"two symbols in each other's field", "gso", "update srv_cls set stn_cls = 'CP', nat_srv = 'TC'" + uplink, "srv_cls.stn_cls=TC srv_cls.nat_srv=CP"},
	{"two slips", "gso", "update e_stn set ctry = 'FR'; update srv_cls set nat_srv = 'cp'" + uplink, "e_stn.ctry=F srv_cls.nat_srv=CP"},

	{"none for a forgotten polarization", "gso", "update grp set polar_type = null" + uplink, ""},
	{"none for a power out of range", "gso", "update emiss set pep_max = 45" + uplink, ""},
	{"none for a minimum above the maximum", "gso", "update emiss set pep_min = 9 where grp_id = 119600001 and seq_no = 2", ""},
	{"none for a band that is a little narrow", "ngso", "update grp set bdwdth = 400 where grp_id = 121600201", ""},
	{"none for a band that lost a digit", "gso", "update grp set bdwdth = 8300" + uplink, ""},
	{"none for a telescope outside the usual bands", "astronomy", "update assgn set freq_assgn = 14995, freq_mhz = 14995 where grp_id = 122600402", ""},
	{"none for a telescope's stray digit", "astronomy", "update assgn set freq_assgn = 42995, freq_mhz = 42995 where grp_id = 122600402", ""},
	{"none from a gain that no dish vouches for", "ngso", "update e_ant set ant_diam = null, gain = 21.5 where emi_rcp = 'E'", ""},
	{"none that leaves the station abroad", "astronomy", "update e_stn set long_deg = 211, long_ew = 'E', long_dec = null", ""},
	{"none for a unit in one end of a range", "ngso", "update emiss set pwr_ds_min = -15.9 where grp_id = 121600201", ""},
	{"none for a planned lowest elevation", "gso", "update e_stn set elev_min = 5", ""},
	{"none for a second station on a site", "gso", "update e_stn set stn_name = 'VALCLAIR 2'", ""},
	{"none from a position that is in doubt", "gso", "update e_stn set lat_deg = 54, lat_dec = 54.0861", ""},
	{"none from a faulty altitude", "gso", "update e_stn set ant_alt = 160000", ""},
	{"none that ends the validation", "gso", "update notice set act_code = 's' where ntc_id < 900000000", ""},
	{"none that empties what a forgotten longitude needs", "gso", noSatellites + "update e_stn set long_nom = null", ""},
	{"none that makes a commitment of a cross", "gso", "update grp set f_no_intfr = 'x'" + uplink, ""},
	{"none that obtains an agreement", "gso", "update provn set agree_st = 'R'" + uplink, ""},
	{"none for a sister satellite", "ngso", "update e_stn set sat_name = 'FICTA-MEO'", ""},
	{"none for a site below sea level", "gso", "update e_stn set ant_alt = -4", ""},
	{"none that the satellite's filing refutes", "gso", "update e_stn set sat_name = 'EXEMPLAR 10E'; delete from s_beam where beam_name = 'KUP'", ""},
	{"none in a row that its key does not tell", "gso", "update emiss set seq_no = 1, design_emi = lower(design_emi) where grp_id = 119600001", ""},
	{"none in an inherited value", "mod", "delete from grp where grp_id = 123600603; delete from e_ant where ntc_id = 123500602 and emi_rcp = 'R'; update grp set polar_type = 'v' where grp_id = 118600602", ""},
}

func TestSlips(t *testing.T) {
	numbers := map[string]string{"gso": "119500101", "ngso": "121505201", "typical": "120500301", "astronomy": "122500401", "large": "124505501", "mod": "123500602"}
	for _, slip := range slips {
		t.Run(slip.name, func(t *testing.T) {
			path := runtest.SQLite(t, cases.Script(slip.base)+slip.change)
			// With one notice, the store reads less of the SRS.
			for _, notices := range [][]string{nil, {numbers[slip.base]}} {
				findings, _ := validate(t, path, validator.Options{Suggest: true, Notices: notices})
				findings = slices.DeleteFunc(findings, func(f validator.Finding) bool { return f.Notice != numbers[slip.base] })
				var got []string
				for _, fix := range fixesOf(findings) {
					for _, change := range fix.Changes {
						got = lists.AppendNew(got, change.Table+"."+change.Field+"="+change.Value)
					}
				}
				if len(findings) == 0 || strings.Join(got, " ") != slip.want {
					t.Errorf("with notices %v, %d findings have the fixes %v, want %q", notices, len(findings), got, slip.want)
				}
			}
		})
	}
}

func TestAFixIsWorded(t *testing.T) {
	for change, want := range map[string]string{
		"update notice set adm = 'FRA' where ntc_id < 900000000":     `Change the notifying administration from "FRA" to F. This clears 10 findings.`,
		"update e_stn set lat_dec = null":                            "Change the decimal latitude from empty to 47.0861 degrees. This clears 1 finding.",
		"update srv_cls set stn_cls = 'tc' where grp_id < 900000000": `Change the class of station from "tc" to TC (fixed-satellite earth station) in 4 places. This clears 4 findings.`,
		"update assgn set freq_assgn = 14300, freq_sym = 'M'" + uplink: "BR takes this frequency in another unit. " +
			"Change the assigned frequency of group 119600002 from 14300 MHz to 14.3 GHz. This clears 1 finding.",
	} {
		findings, _ := validate(t, runtest.Station(t, change), validator.Options{Suggest: true})
		if fixes := fixesOf(findings); len(fixes) != 1 || fixes[0].Message != want {
			t.Errorf("%s: the fixes are %+v, want %q", change, lists.Map(fixes, func(fix *validator.Fix) string { return fix.Message }), want)
		}
	}
}

const reverseDownlink = "update e_ant set emi_rcp = 'E' where beam_name = 'KDN'; update grp set emi_rcp = 'E' where beam_name = 'KDN' and grp_id < 900000000"

func TestAWrongDirectionIsWorded(t *testing.T) {
	const want = "Beam KDN is marked as transmitting, but has the values of the other direction. Change the direction of beam KDN from E to R (receiving). "
	findings, _ := validate(t, runtest.Station(t, reverseDownlink), validator.Options{Suggest: true})
	if fixes := fixesOf(findings); len(fixes) != 1 || !strings.HasPrefix(fixes[0].Message, want) {
		t.Errorf("the fixes are %+v, want %q", lists.Map(fixes, func(fix *validator.Fix) string { return fix.Message }), want)
	}
}

func TestTheCauseLeadsAMessage(t *testing.T) {
	for change, want := range map[string]string{
		"update grp set polar_type = 'H' where grp_id = 119600004":  "The slip may be in the linear polarization angle or in the polarization type: check both. ",
		"update grp set bdwdth = 72" + uplink:                       "The likely slip is in the assigned bandwidth. ",
		"update notice set ntc_type = 'T' where ntc_id < 900000000": "The likely slip is in the type of notice. ",
		reverseDownlink: "The likely slip is in the beam direction. ",
	} {
		findings, _ := validate(t, runtest.Station(t, change), validator.Options{Suggest: true})
		findings = slices.DeleteFunc(findings, func(f validator.Finding) bool { return f.Fix != nil && f.Field == f.Fix.Changes[0].Field })
		if len(findings) == 0 {
			t.Errorf("%s has no finding on another field", change)
		}
		for _, f := range findings {
			if !strings.HasPrefix(f.Message, want) || strings.Contains(f.Message, "Remove") || strings.Contains(f.Message, "Give") {
				t.Errorf("%s: %s says %q, want %q and no other advice", change, f.Rule, f.Message, want)
			}
		}
	}
}

func TestAMistypedTargetIsProved(t *testing.T) {
	const mistype = "update notice set tgt_ntc_id = 118500610 where ntc_id = 123500602;"
	for change, want := range map[string]int{
		mistype: 1,
		// The station's other notice lacks the group that is modified, so it is not the target.
		mistype + "update grp set tgt_grp_id = 118600777 where grp_id = 123600601": 0,
	} {
		path := runtest.SQLite(t, cases.Script("mod")+change)
		for _, notices := range [][]string{nil, {"123500602"}} {
			findings, _ := validate(t, path, validator.Options{Advice: true, Suggest: true, Notices: notices})
			fixes := fixesOf(findings)
			if len(findings) == 0 || len(fixes) != want || want > 0 && fixes[0].Changes[0].Value != "118500601" {
				t.Errorf("%s, with notices %v: the findings are %+v, want %d fixes", change, notices, findings, want)
			}
		}
	}
}

// withRows returns the sample station with more rows in a table, one for each i from 3.
func withRows(t *testing.T, rows int, insert string) string {
	return runtest.Station(t, fmt.Sprintf("with recursive n(i) as (select 3 union all select i + 1 from n where i < %d) insert into %s from n", rows+2, insert))
}

func TestOneSlipInManyRowsIsOneFix(t *testing.T) {
	const rows = 250
	for insert, changes := range map[string]int{
		"gpub (grp_id, seq_no, pub_ref, pub_no) select 119600001, i, 'cr/c', 4001":                                   rows,
		"emiss (grp_id, seq_no, design_emi, c_to_n, pep_max, pwr_ds_max) select 119600003, i, '36M0G7W--', 12, 0, 0": 2 * rows,
	} {
		findings, summary := validate(t, withRows(t, rows, insert), validator.Options{Suggest: true})
		if fixes := fixesOf(findings); len(fixes) != 1 || len(fixes[0].Changes) != changes || summary.FixSearchCut != 0 {
			t.Errorf("%s: %d findings have %d fixes, and the search was cut in %d notices", insert, len(findings), len(fixes), summary.FixSearchCut)
		}
	}
}

func TestTheBoundIsSaid(t *testing.T) {
	for values, rows := range map[string]int{"'CR/C', i || 'O'": 1200, "'cr/c', 4001": 501} {
		path := withRows(t, rows, "gpub (grp_id, seq_no, pub_ref, pub_no) select 119600001, i, "+values)
		findings, summary := validate(t, path, validator.Options{Suggest: true})
		if summary.FixSearchCut != 1 {
			t.Errorf("%s: with %d findings, the search was cut in %d notices", values, len(findings), summary.FixSearchCut)
		}
		for _, fix := range fixesOf(findings) {
			if len(fix.Changes) > 500 {
				t.Errorf("%s: a fix has %d changes", values, len(fix.Changes))
			}
		}
	}
}
