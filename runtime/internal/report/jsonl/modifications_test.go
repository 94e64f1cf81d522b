package jsonl

import (
	"bytes"
	"encoding/json"
	"slices"
	"testing"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report/reporttest"
)

func TestModificationsThatOutgrowMemoryAreAllInTheSummary(t *testing.T) {
	const count = 30000
	notice := &engine.Notice{ID: runtime.NumberCell(123500602), Modification: &engine.Modification{Target: runtime.NumberCell(118500601), From: "srs.mdb"}}
	lines := bytes.Split(reporttest.Whole(t, begin, slices.Repeat([]*engine.Notice{notice}, count)...), []byte("\n"))
	var summary struct{ Modifications []struct{ From string } }
	reporttest.NoError(t, json.Unmarshal(lines[1], &summary))
	if want := slices.Repeat([]struct{ From string }{{"srs"}}, count); !slices.Equal(summary.Modifications, want) {
		t.Errorf("the summary lists %d modifications, want %d from --srs", len(summary.Modifications), count)
	}
}
