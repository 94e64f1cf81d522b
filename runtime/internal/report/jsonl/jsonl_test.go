package jsonl

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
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

func TestModificationsThatOutgrowMemoryAreAllInTheSummary(t *testing.T) {
	const count = 30000
	notice := &engine.Notice{ID: runtime.NumberCell(123500602), Modification: &engine.Modification{Target: runtime.NumberCell(118500601), From: "srs.mdb"}}
	lines := bytes.Split(reporttest.Whole(t, begin, slices.Repeat([]*engine.Notice{notice}, count)...), []byte("\n"))
	var summary struct{ Modifications []struct{ From string } }
	testenv.Must(t, json.Unmarshal(lines[1], &summary))
	if want := slices.Repeat([]struct{ From string }{{"srs"}}, count); !slices.Equal(summary.Modifications, want) {
		t.Errorf("the summary lists %d modifications, want %d from --srs", len(summary.Modifications), count)
	}
}
