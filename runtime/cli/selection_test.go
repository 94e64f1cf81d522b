package cli

import (
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime/internal/sample"
)

// twoStations has a French station that fails 1672/5 (F) and 1044/2 (W), and a Swiss one that fails 1643/3 (F).
func twoStations(t testing.TB, changes ...string) string {
	path := t.TempDir() + "/srs.db"
	must(t, sample.Write(t.Context(), path, cases.Script("gso", "typical")+`
		update emiss set pep_min = 21 where grp_id = 119600001 and seq_no = 1;
		update e_ant set ant_diam = 41 where ntc_id = 119500101 and emi_rcp = 'R';
		update grp set noise_t = null where grp_id = 120600302;`+strings.Join(changes, ";")))
	return path
}

func TestSelection(t *testing.T) {
	source := twoStations(t, "update grp set observ_cls = 'A' where grp_id = 119600001")
	for flags, want := range map[string]struct {
		set    string
		status int
	}{
		"":                                      {"1044/2:W 1643/3:F 1672/5:F 9999/0:W", 1},
		"--adm sui":                             {"1643/3:F", 1},
		"--adm F,SUI":                           {"1044/2:W 1643/3:F 1672/5:F 9999/0:W", 1},
		"--adm G":                               {"", 3},
		"--rule 1672/5":                         {"1672/5:F", 1},
		"--rule 1672/5 --item E_ANT.ant_diam":   {"1044/2:W 1672/5:F", 1},
		"--item 1660":                           {"9999/0:W", 0},
		"--severity F":                          {"1643/3:F 1672/5:F", 1},
		"--severity warning --item 1044,1672":   {"1044/2:W", 0},
		"--severity warning --fail-on-warnings": {"1044/2:W 9999/0:W", 1},
		"--rule 1669/3 --fail-on-warnings":      {"", 0},
	} {
		got := validate(t, source, strings.Fields(flags)...)
		if !slices.Equal(got.set(), strings.Fields(want.set)) || got.status != want.status {
			t.Errorf("%s: %v and exit %d, want %v", flags, got.set(), got.status, want)
		}
	}
}

func TestWhatASelectionLeavesOutIsSaid(t *testing.T) {
	wantText(t, srsval(t, "validate", twoStations(t), "--adm", "F", "--severity", "warning").stdout,
		"--adm F --severity warning", "1 of other administrations left out", "Outside the selection, and not shown: 1 fatal, 0 warnings.")
}

func TestASelectionOfNothingIsRefused(t *testing.T) {
	source := twoStations(t)
	for _, flags := range [][]string{{"--rule", "1672/55"}, {"--rule", "167"}, {"--item", "emiss.nothing"}, {"--severity", "grave"}} {
		got := srsval(t, append([]string{"validate", source}, flags...)...)
		if wantText(t, got.stderr, flags[1]); got.status != 2 {
			t.Errorf("%v: exit %d", flags, got.status)
		}
	}
}
