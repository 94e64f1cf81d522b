package check

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/config"
)

func TestAnErrorCarriesItsRemedy(t *testing.T) {
	for _, c := range []struct {
		name, received, station, bandwidth, chosen, setting string
		needsMoreFiles                                      bool
	}{
		{name: "dates", received: "03/04/2019", setting: "date-order"},
		{name: "numbers", bandwidth: "1,234", setting: "decimal-mark"},
		{name: "text", station: "\xcc\xee\xf1\xea\xe2\xe0 \xd6\xe5\xed\xf2\xf0", setting: "encoding"},
		{name: "one table", chosen: "notice.csv", needsMoreFiles: true},
		{name: "misleading name", chosen: "--date-order, give the folder.mdb"},
	} {
		folder := t.TempDir()
		for name, content := range map[string]string{
			"notice.csv": "ntc_id;ntc_type;adm;ntf_rsn;d_rcv\n1;S;F;N;" + c.received,
			"e_stn.csv":  "ntc_id;stn_name\n1;" + c.station,
			"e_ant.csv":  "ntc_id;emi_rcp;beam_name\n1;E;UP",
			"grp.csv":    "grp_id;ntc_id;emi_rcp;beam_name;bdwdth\n1;1;E;UP;" + c.bandwidth,
		} {
			testenv.Must(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o666))
		}
		_, err := Run(t.Context(), Job{Filing: []string{filepath.Join(folder, c.chosen)}}, &config.Progress{})
		if err == nil || SettingFor(err) != c.setting || NeedsMoreFiles(err) != c.needsMoreFiles {
			t.Fatalf("%s: setting %q, needs more files %v: %v", c.name, SettingFor(err), NeedsMoreFiles(err), err)
		}
		if c.setting != "" {
			wantOnlyControls(t, err.Error())
		}
	}
}
