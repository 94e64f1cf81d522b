package cli

import (
	"os"
	"path/filepath"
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

// formatOne is a baseline as the first release wrote it. It must open in every later one.
const formatOne = `format = 1
rules_sha256 = "0123456789abcdef"

[[accept]]
rule = "1672/5"
ntc_id = 119500101
field = "emiss.pep_min"
key = "grp_id=119600001, seq_no=1"
severity = "F"
reason = "agreed with BR"

[[accept]]
rule = "1044/2"
ntc_id = "119500101"
field = "e_ant.ant_diam"
key = "emi_rcp=R, beam_name=KDN"
severity = "W"
reason = "it is that large"

[[accept]]
rule = "1643/3"
ntc_id = "120500301"
field = "grp.noise_t"
key = "grp_id=120600302"
reason = "to be measured"
`

func baselineFile(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "known.toml")
	must(t, os.WriteFile(path, []byte(content), 0o644))
	return path
}
