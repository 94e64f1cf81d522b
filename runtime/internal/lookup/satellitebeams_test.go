package lookup

import (
	"cmp"
	"slices"
	"testing"
)

func TestAppendDistinctKeepsEachValueInLittleRoomAndFewSteps(t *testing.T) {
	const values, rows = 1009, 50_000
	var list []int
	steps := 0
	compare := func(a, b int) int { steps++; return cmp.Compare(a, b) }
	for i := range rows {
		list = appendDistinct(list, i*37%values, compare)
	}
	room := cap(list)
	list = distinct(list, compare)
	if len(list) != values || !slices.IsSorted(list) || room > 4*values || steps > 100*rows {
		t.Errorf("%d of %d values, in room for %d, after %d comparisons", len(list), values, room, steps)
	}
}
