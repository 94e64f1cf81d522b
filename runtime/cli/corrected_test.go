package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// correctedRules returns the rules of the baseline's entries that a run calls corrected.
func correctedRules(t *testing.T, source, baseline string, flags ...string) (rules []string) {
	t.Helper()
	got := reportAs(t, "jsonl", source, append(flags, "--baseline", baselineFile(t, baseline))...)
	lines := strings.Split(strings.TrimSpace(got.stdout), "\n")
	var summary struct {
		Stale []struct {
			Rule      string
			Corrected bool
		}
	}
	must(t, json.Unmarshal([]byte(lines[len(lines)-1]), &summary))
	for _, entry := range summary.Stale {
		if entry.Corrected {
			rules = append(rules, entry.Rule)
		}
	}
	return rules
}

const powersCorrected = "update emiss set pep_min = pep_max where grp_id = 119600001 and seq_no = 1"

func TestOnlyWhatWasCheckedAgainAndIsGoneIsCorrected(t *testing.T) {
	for name, test := range map[string]struct{ changes, want []string }{
		"nothing changed":          {nil, nil},
		"one value":                {[]string{powersCorrected}, []string{"1672/5"}},
		"another wrong value":      {[]string{"update emiss set pep_min = 22 where pep_min = 21"}, nil},
		"column gone":              {[]string{"alter table emiss drop column pep_max"}, nil},
		"table gone":               {[]string{"drop table emiss"}, nil},
		"notice's row gone":        {[]string{"delete from notice where ntc_id = 119500101"}, nil},
		"notice stopped":           {[]string{"update notice set prov = null where ntc_id = 119500101"}, nil},
		"notice suppressed":        {[]string{"update notice set act_code = 'S' where ntc_id = 119500101"}, nil},
		"group without its beam":   {[]string{"update grp set beam_name = 'NONE' where grp_id = 119600001"}, nil},
		"group without its notice": {[]string{"update grp set ntc_id = 7 where grp_id = 119600001"}, nil},
		"emissions without group":  {[]string{"delete from grp where grp_id = 119600001"}, nil},
		"another row is an orphan": {[]string{powersCorrected, "insert into emiss (grp_id, seq_no) values (7, 1)"}, []string{"1672/5"}},
		"another notice stopped":   {[]string{powersCorrected, "update notice set prov = null where ntc_id = 120500301"}, []string{"1672/5"}},
	} {
		t.Run(name, func(t *testing.T) {
			if got := correctedRules(t, twoStations(t, test.changes...), formatOne); !slices.Equal(got, test.want) {
				t.Errorf("corrected are %q, want %q", got, test.want)
			}
		})
	}
}

func TestAFindingOutsideTheSelectionIsNotCorrected(t *testing.T) {
	anySeverity := strings.ReplaceAll(formatOne, `severity = "W"`, "")
	if got := correctedRules(t, twoStations(t), anySeverity, "--severity", "fatal"); got != nil {
		t.Errorf("corrected are %q", got)
	}
}

func TestNothingIsCorrectedOrDroppedWhileAPartIsMissing(t *testing.T) {
	part := filepath.Join(t.TempDir(), "srs_part1of2.db")
	must(t, os.Rename(twoStations(t, powersCorrected), part))
	if got := correctedRules(t, part, formatOne); got != nil {
		t.Errorf("corrected are %q", got)
	}
	known := baselineFile(t, strings.ReplaceAll(formatOne, "120500301", "120500999"))
	srsval(t, "validate", part, "--baseline", known, "--write-baseline", known, "--reason", "new")
	wantText(t, string(contentOf(t, known)), `"agreed with BR"`, `"120500999"`)
}
