package validator

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheOptionEncoding(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"notice.csv": "ntc_id,ntc_type,d_rcv\n1,S,13/03/19\n",
		"e_stn.csv":  "ntc_id,stn_name\n1,\xb1\xb1\xbe\xa9\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for encoding, want := range map[string]string{"": "code page", "chinese simplified": "the option Encoding"} {
		if _, err := Open(t.Context(), folder, Options{Encoding: encoding}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: %v", encoding, err)
		}
	}
	run, err := Open(t.Context(), folder, Options{Encoding: "gbk"})
	if err != nil {
		t.Fatal(err)
	}
	var station string
	for finding, err := range run.Findings(t.Context()) {
		station = finding.Station
		if err != nil {
			t.Fatal(err)
		}
	}
	if assumed := run.Assumptions(); station != "北京" || len(assumed) != 1 || !strings.Contains(assumed[0], "century") {
		t.Errorf("station %q, assumed %q", station, assumed)
	}
}
