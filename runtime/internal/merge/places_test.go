package merge_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
	"github.com/srsval/srsval/runtime/validator"
)

// remove deletes the earth-station notices that meet a condition.
func remove(condition string) string {
	script := "create temp table gone as select ntc_id from notice where ntc_type not in ('G', 'N') and " + condition + ";"
	for _, table := range groupTables {
		script += "delete from " + table + " where grp_id in (select grp_id from grp where ntc_id in gone);"
	}
	for _, table := range noticeTables {
		script += "delete from " + table + " where ntc_id in gone;"
	}
	return script + "drop table gone;"
}

func each(format string, tables ...string) (script string) {
	for _, table := range tables {
		script += fmt.Sprintf(format, table)
	}
	return script
}

var (
	filingOnly, targetOnly = remove("act_code is not 'M'"), remove("act_code is 'M'")
	// corrupt makes a copy of the target that shows if any of it is read.
	corrupt = `update e_stn set ant_alt = 99999 where ntc_id in (select ntc_id from notice where act_code is not 'M');
		update e_ant set gain = 99 where ntc_id in (select ntc_id from notice where act_code is not 'M');
		create temp table theirs as select grp_id from grp join e_stn using (ntc_id) join notice using (ntc_id) where notice.act_code is not 'M';
		insert into hor_elev (ntc_id, azm, elev_ang) select ntc_id, 999, 99 from e_stn join notice using (ntc_id) where act_code is not 'M';
		insert into provn (grp_id, seq_no, coord_prov) select grp_id, 77, 'WRONG' from theirs;`
	upperTables = []string{"notice", "e_stn", "hor_elev", "geo", "non_geo", "pub_ssn"}
	lowerTables = append([]string{"e_ant_elev", "e_ant", "grp", "s_beam"}, groupTables...)
)

const version10 = `create table es_ctry as select ntc_id, ctry from e_stn where ctry is not null;
	alter table e_stn drop column ctry; delete from srs_ooak; insert into srs_ooak (version_no) values (10);`

// onModifications returns the findings of the notices, in full.
func onModifications(t *testing.T, notices []string, source string, options validator.Options) (lines []string) {
	t.Helper()
	findings, _ := validate(t, source, options)
	for _, f := range findings {
		if slices.Contains(notices, f.Notice) {
			lines = append(lines, fmt.Sprint(f.Rule, ":", severity(f), " ", f.Key, " ", f.Inherited, " ", f.Message))
		}
	}
	return lines
}

// dependsOnPlace is the one case in which the target's place matters. targets.txtar has both of its results.
const dependsOnPlace = "merge group M: a group that the target lacks gives nothing to inherit"

func TestEveryCaseGivesTheSameFindingsWhereverItsTargetIs(t *testing.T) {
	t.Parallel()
	for _, c := range cases.For(rules.Catalogue) {
		if !strings.HasSuffix(c.File, "/merge.jsonl") || c.Name == dependsOnPlace {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			together := runtest.SQLite(t, cases.Script(c.Base)+c.Changes())
			made := func(from, script string) string {
				copied := runtest.CopyOf(t, from)
				must(t, runtest.WriteTo(t, copied, "pragma journal_mode = off;"+script).Close())
				return copied
			}
			var notice string
			must(t, runtest.WriteTo(t, together, "").QueryRow("select ntc_id from notice where act_code = 'M'").Scan(&notice))
			one, filing, srs := []string{notice}, made(together, filingOnly), made(together, targetOnly)
			upper, lower := made(srs, each("drop table %s;", lowerTables...)), made(srs, each("drop table %s;", upperTables...))
			corruptCopy := made(srs, corrupt)
			want := onModifications(t, one, together, validator.Options{})
			for name, place := range map[string]struct {
				source  string
				options validator.Options
			}{
				"--notice":                       {together, validator.Options{Notices: one}},
				"--adm leaves out the target":    {made(together, "update notice set adm = 'ZZZ' where act_code is not 'M' and ntc_id < 900000000"), validator.Options{Administrations: []string{administration(t, together, notice)}}},
				"--srs":                          {filing, validator.Options{SRS: []string{srs}}},
				"--srs and --notice":             {filing, validator.Options{SRS: []string{srs}, Notices: one}},
				"--srs in parts by table":        {filing, validator.Options{SRS: []string{lower, upper}}},
				"--srs of version 10":            {filing, validator.Options{SRS: []string{made(srs, version10)}}},
				"a filing of version 10":         {made(filing, version10), validator.Options{SRS: []string{srs}}},
				"the first of two parts":         {filing, validator.Options{SRS: []string{srs, corruptCopy}}},
				"a whole part before split ones": {filing, validator.Options{SRS: []string{srs, made(upper, "drop table e_stn; drop table hor_elev"), made(corruptCopy, "drop table notice")}}},
				"--srs before the source":        {made(together, corrupt), validator.Options{SRS: []string{srs}}},
				"the source, when --srs has not": {together, validator.Options{SRS: []string{made(srs, filingOnly)}}},
			} {
				if got := onModifications(t, one, place.source, place.options); !slices.Equal(got, want) {
					t.Errorf("%s:\n got %q\nwant %q", name, got, want)
				}
			}
		})
	}
}

func administration(t *testing.T, source, notice string) (symbol string) {
	must(t, runtest.WriteTo(t, source, "").QueryRow("select adm from notice where ntc_id = "+notice).Scan(&symbol))
	return symbol
}

// partial leaves of the base's modification one beam and one group, which inherit all but a bandwidth
// that is too narrow for the target's emission.
var partial = each("delete from %s where grp_id between 123600601 and 123600603;", groupTables...) + `
	delete from grp where grp_id in (123600602, 123600603); delete from e_ant where ntc_id = 123500602 and emi_rcp = 'R';
	update grp set bdwdth = 9000, polar_type = null where grp_id = 123600601; update e_ant set gain = null where ntc_id = 123500602;
	update e_stn set long_nom = null, ant_alt = null where ntc_id = 123500602;`

func TestAPartialModificationAgainstAnUnusualTarget(t *testing.T) {
	t.Parallel()
	const narrow = "1669/3.3:F"
	anotherNotice := "update notice set ntc_id = 117500601 where ntc_id = 118500601;" + each("update %s set ntc_id = 117500601 where ntc_id = 118500601;", noticeTables[1:]...)
	for name, c := range map[string]struct {
		filing string
		// srs has the changes of each part.
		srs []string
		// want has all the fatal findings, and the warnings that must be there.
		want, unchecked, checked []string
	}{
		"as it is": {srs: []string{""}, want: []string{narrow}},
		"group numbers that both use": {
			filing: "update grp set grp_id = 118600602 where grp_id = 123600601; insert into assgn (grp_id, seq_no, freq_sym, freq_assgn, freq_mhz) values (118600602, 1, 'G', 14.2, 14200)",
			srs:    []string{""}, want: []string{narrow},
		},
		"group numbers that another part uses": {
			srs: []string{"delete from provn where grp_id = 118600601", anotherNotice + "update provn set adm = 'QQQ'"}, want: []string{narrow},
		},
		"several modifications": {
			filing: `insert into notice (ntc_id, ntc_type, prov, ntf_rsn, ntf_occurs, act_code, tgt_ntc_id, adm, d_rcv, f_int_ext, st_cur)
				select ntc_id + 1, ntc_type, prov, ntf_rsn, ntf_occurs, act_code, tgt_ntc_id, adm, d_rcv, f_int_ext, st_cur from notice where act_code = 'M'`,
			srs: []string{"update e_ant set gain = 71 where emi_rcp = 'R'"}, want: []string{narrow, "1034/2:W", "1034/2:W"},
		},
		"no table of emissions": {srs: []string{"drop table emiss"}, want: []string{"1640/1:W", "1034/1:W"}},
		"no table of groups":    {srs: []string{"drop table grp"}, want: []string{"1640/1:W", "1034/1:W"}},
		"no table of beams":     {srs: []string{"drop table e_ant"}, want: []string{"1640/1:W", "1034/1:W"}, unchecked: []string{"1031/3"}},
		"no table of stations":  {srs: []string{"drop table e_stn"}, want: []string{"1640/1:W", "1034/1:W"}},
		"no gain":               {srs: []string{"alter table e_ant drop column gain"}, want: []string{narrow}, unchecked: []string{"1034/1"}},
		"no group numbers":      {srs: []string{"alter table grp drop column grp_id"}, want: []string{"1640/1:W"}},
		"no satellite name":     {srs: []string{"alter table e_stn drop column sat_name"}, want: []string{narrow}, unchecked: []string{"1012/3"}},
		"elevations that may be for another satellite": {
			srs:  []string{"alter table e_stn drop column sat_name; insert into e_ant_elev (ntc_id, azm, elev_ang) values (118500601, 0, 5)"},
			want: []string{narrow}, unchecked: []string{"1061/2"},
		},
		"a column that version 10 dropped": {
			srs: []string{version10 + "alter table e_stn drop column f_pfd_se"}, want: []string{narrow}, checked: []string{"1021/2"},
		},
		"the target's second area": {
			filing: "update e_stn set ctry = null", srs: []string{version10 + "insert into es_ctry values (118500601, 'QQ')"}, want: []string{narrow, "1002/2:F"},
		},
		"an area of its own": {srs: []string{version10 + "insert into es_ctry values (118500601, 'QQ')"}, want: []string{narrow}},
		"an area of its own and no station": {
			filing: version10 + "update es_ctry set ctry = 'QQ'; delete from e_stn", srs: []string{""}, want: []string{narrow, "1002/2:F"},
		},
		"a satellite notice":                {filing: "update notice set tgt_ntc_id = 900000001 where act_code = 'M'", srs: []string{""}, want: []string{"1640/1:W", "1034/1:W", "1031/3:F", "10/2:F"}},
		"a filing with no action of groups": {filing: "alter table grp drop column act_code", srs: []string{""}, unchecked: []string{"1640/1"}},
		"a filing with no target of groups": {filing: "alter table grp drop column tgt_grp_id", srs: []string{"update grp set polar_type = 'Q' where grp_id = 118600601"}, unchecked: []string{"1640/1"}},
		"a filing with no action of beams":  {filing: "alter table e_ant drop column act_code", srs: []string{""}, want: []string{narrow}, unchecked: []string{"1034/1"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var options validator.Options
			for _, change := range c.srs {
				options.SRS = append(options.SRS, runtest.SQLite(t, cases.Script("mod")+targetOnly+change))
			}
			findings, unchecked := validate(t, runtest.SQLite(t, cases.Script("mod")+partial+filingOnly+c.filing), options)
			var got []string
			for _, f := range findings {
				if found := f.Rule + ":" + severity(f); f.Severity == validator.Fatal || slices.Contains(c.want, found) {
					got = append(got, found)
				}
			}
			slices.Sort(got)
			if !slices.Equal(got, slices.Sorted(slices.Values(c.want))) {
				t.Errorf("the findings are %v, want %v", got, c.want)
			}
			if len(without(c.unchecked, unchecked)) > 0 || len(without(c.checked, unchecked)) < len(c.checked) {
				t.Errorf("%v were not checked; want %v among them, and not %v", unchecked, c.unchecked, c.checked)
			}
		})
	}
}
