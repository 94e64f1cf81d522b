package maker_test

import (
	"path/filepath"
	"testing"

	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

func TestAMadeDatabaseHasOnlyTheFaultsThatWerePutIn(t *testing.T) {
	t.Parallel()
	source := filepath.Join(t.TempDir(), "made.db")
	totals, err := maker.SQLite(t.Context(), maker.Shape{Seed: 7, Stations: 500, Faulty: 0.1, Satellites: 7, Bulk: 2}, source)
	if err != nil {
		t.Fatal(err)
	}
	got := runtest.Validate(t, source)
	faulty := map[string]bool{}
	for _, finding := range got.Findings {
		faulty[finding.Notice] = true
	}
	if len(faulty) != totals.Faulty || totals.Faulty == 0 || got.Summary.Notices != 500 || len(got.Summary.Unchecked) > 0 {
		t.Errorf("%d notices have findings, want %d: %+v", len(faulty), totals.Faulty, got.Summary)
	}
	var modifications, partial int
	err = runtest.WriteTo(t, source, "").QueryRow(`select count(*), sum(ntc_id in (select ntc_id from e_ant where gain is null))
		from notice where act_code = 'M' and tgt_ntc_id in (select ntc_id from notice)`).Scan(&modifications, &partial)
	if err != nil || modifications < 175 || modifications > 225 || partial < modifications/2 {
		t.Errorf("%d modifications, %d of them partial; want about 200, most of them partial (%v)", modifications, partial, err)
	}
}
