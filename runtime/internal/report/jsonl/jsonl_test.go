package jsonl

import (
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime/internal/report/reporttest"
)

func TestAFindingIsOneLineWithNumbersForItsKeys(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(string(reporttest.Whole(t, begin, reporttest.Notice("<a>\nb", 1)))), "\n")
	if len(lines) != 3 {
		t.Fatalf("want a run, a finding and a summary: %q", lines)
	}
	for _, want := range []string{`"ntc_id":119500101,`, `"grp_id":119600001,`, `"key":{"seq_no":1}`, `"value":"-12.5"`, `"message":"<a>\nb"`} {
		if !strings.Contains(lines[1], want) {
			t.Errorf("%s lacks %s", lines[1], want)
		}
	}
}

func TestAFullDiskIsAnError(t *testing.T) { reporttest.FullDisk(t, Format) }
