package emit

import (
	"maps"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

func TestPairsAreSortedByTheirFirstSymbol(t *testing.T) {
	appendix := &rule.Appendix{Pairs: []runtime.Pair{{From: "UA", To: "EI"}, {From: "TC", To: "EV"}, {From: "TC", To: "EC"}}}
	want := map[string]any{"Pairs": []runtime.Pair{{From: "TC", To: "EV"}, {From: "TC", To: "EC"}, {From: "UA", To: "EI"}}}
	if diff := cmp.Diff(want, maps.Collect(appendixUses(appendix))); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
