package gen

import (
	"bytes"
	"slices"
	"strings"
	"testing"
)

// movedCountry puts item 1002 where version 10 of the SRS has it.
var movedCountry = rewording{"1002\t", "\te_stn\t", "\tes_ctry\t"}

const toVersion10 = `; create table es_ctry (ntc_id integer, ctry varchar(3));
	insert into es_ctry select ntc_id, ctry from e_stn where ctry is not null;
	alter table e_stn drop column ctry;`

// tryMovedCountry requires the same findings about the country before and after the move, from databases of both layouts.
func tryMovedCountry(t *testing.T, present, edited string) {
	const modification = " where ntc_id = 123500602"
	for name, test := range map[string]struct {
		base, sql string
		// more is run on version 10, and the test is then for that layout alone.
		more, want string
	}{
		"clean":                       {"gso", "", "", ""},
		"missing":                     {"gso", "update e_stn set ctry = null", "", "1002/3.1:F"},
		"unknown":                     {"gso", "update e_stn set ctry = 'QQQ'", "", "1002/2:F"},
		"another's, and far away":     {"gso", "update e_stn set ctry = 'AUS'", "", "1002/4:W 1010/7:W"},
		"of a typical station":        {"typical", "update e_stn set ctry = 'SUI'", "", "1002/3.2:F"},
		"none for a typical station":  {"typical", "", "", ""},
		"restated":                    {"mod", "", "", ""},
		"not restated, but inherited": {"mod", "update e_stn set ctry = null" + modification, "", "6/4:W"},
		"inherited, and unknown":      {"mod", "update e_stn set ctry = 'QQQ'; update e_stn set ctry = null" + modification, "", "1002/2:F 6/4:W"},
		"inherited, and far away":     {"mod", "update e_stn set ctry = 'AUS'; update e_stn set ctry = null" + modification, "", "1002/4:W 1010/7:W 6/4:W"},
		"a second that is unknown":    {"gso", "", "insert into es_ctry values (119500101, 'QQQ')", "1002/2:F"},
		"inside one of two":           {"gso", "", "insert into es_ctry values (119500101, 'AUS')", "1002/4:W"},
		"outside both of two":         {"gso", "update e_stn set ctry = 'AUS'", "insert into es_ctry values (119500101, 'CAN')", "1002/4:W 1010/7:W"},
	} {
		layouts := map[string]string{"version 10": test.sql + toVersion10 + test.more}
		if test.more == "" {
			layouts["version 9"] = test.sql
		}
		for layout, sql := range layouts {
			source := database(t, test.base, sql)
			var flags []string
			if test.base == "mod" {
				flags = []string{"--notice", "123500602"}
			}
			for edition, program := range map[string]string{"present": present, "new": edited} {
				about := slices.DeleteFunc(strings.Fields(findings(t, program, source, flags...)), func(finding string) bool {
					return !strings.HasPrefix(finding, "1002/") && !strings.HasPrefix(finding, "1010/") && !strings.HasPrefix(finding, "6/")
				})
				if got := strings.Join(about, " "); got != test.want {
					t.Errorf("%s, in %s: the %s edition finds %q, want %q", name, layout, edition, got, test.want)
				}
			}
		}
	}
	if report := validateWith(t, edited, gsoNotice(t, ""), "jsonl"); bytes.Contains(report, []byte(`"rule":"1002/`)) {
		t.Errorf("version 9 leaves a rule of the moved item unchecked:\n%s", report)
	}
	if report := validateWith(t, edited, gsoNotice(t, "alter table e_stn drop column ctry"), "jsonl"); !bytes.Contains(report, []byte(`"rule":"1002/3.1"`)) || bytes.Contains(report, []byte(`"type":"finding"`)) {
		t.Errorf("without the country in either place, 1002/3.1 should be listed as not checked:\n%s", report)
	}
}
