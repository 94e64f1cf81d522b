package cli

import (
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime/internal/maker"
)

func TestEachOfManyAssignmentsOverlapsOnce(t *testing.T) {
	t.Parallel()
	const added = 50_000
	for _, crowd := range []maker.Crowd{maker.EqualAssignments, maker.OverlappingAssignments} {
		got := srsval(t, validateArgs(sqliteFrom(t, crowd.Script(added)))...)
		overlaps, all := strings.Count(got.stdout, `"finding","rule":"1752/4"`), strings.Count(got.stdout, `"type":"finding"`)
		if overlaps != added || all > 4*added {
			t.Errorf("%s: %d overlaps among %d findings: %s", crowd.Name, overlaps, all, got.stderr)
		}
	}
}

func TestFindingsGrowNoFasterThanRows(t *testing.T) {
	t.Parallel()
	for _, crowd := range maker.Crowds {
		findings := func(rows int) int { return len(validate(t, sqliteFrom(t, crowd.Script(rows))).findings) }
		if few, many := findings(40), findings(400); few == 0 || many > 11*few {
			t.Errorf("%s: %d findings for 40 rows, and %d for 400", crowd.Name, few, many)
		}
	}
}
