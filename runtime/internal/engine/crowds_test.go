package engine_test

import (
	"testing"

	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

func TestEachOfManyAssignmentsOverlapsOnce(t *testing.T) {
	t.Parallel()
	const added = 50_000
	for _, crowd := range []maker.Crowd{maker.EqualAssignments, maker.OverlappingAssignments} {
		got := runtest.Validate(t, runtest.SQLite(t, crowd.Script(added)))
		overlaps, all := got.Count("1752/4"), len(got.Findings)
		if overlaps != added || all > 4*added {
			t.Errorf("%s: %d overlaps among %d findings", crowd.Name, overlaps, all)
		}
	}
}

func TestFindingsGrowNoFasterThanRows(t *testing.T) {
	t.Parallel()
	for _, crowd := range maker.Crowds {
		findings := func(rows int) int { return len(runtest.Validate(t, runtest.SQLite(t, crowd.Script(rows))).Findings) }
		if few, many := findings(40), findings(400); few == 0 || many > 11*few {
			t.Errorf("%s: %d findings for 40 rows, and %d for 400", crowd.Name, few, many)
		}
	}
}

func TestEachOfManyEmissionsSeesItsOwnGroupsClasses(t *testing.T) {
	t.Parallel()
	const added = 40
	// Both groups are in 13.75-14 GHz, where class TC needs the least power; only the second keeps that class.
	more := func(group string) string {
		return "insert into emiss (grp_id, seq_no, design_emi) select " + group + ", 10 + i, '1M00G7W--' from counter;"
	}
	script := maker.Crowd{}.Script(added) + more("119600001") + more("119600002") + `
		update assgn set freq_assgn = 13.8, freq_mhz = 13800 where grp_id in (119600001, 119600002);
		update srv_cls set stn_cls = 'TD' where grp_id = 119600001`
	got := runtest.Validate(t, runtest.SQLite(t, script))
	if count := got.Count("1672/6"); count != added {
		t.Errorf("%d findings of 1672/6, want %d", count, added)
	}
}
